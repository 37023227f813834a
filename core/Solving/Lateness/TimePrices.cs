namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// Lets jobs overlap, but charges for the line's time: each ends when its lateness and charges are least. A real schedule
/// uses no moment twice, so the jobs' total, less the price of all time, is a bound for any prices that are not negative.
/// </summary>
internal sealed class TimePrices
{
    private const double RoundingShare = 1e-11;
    private readonly Claim[] _claims;
    private readonly double _origin;
    private readonly double _width;
    private readonly double _perTick;
    private readonly double[] _prices;
    private readonly double[] _pricesBefore;

    /// <param name="line">The line.</param>
    /// <param name="periods">Equal parts of the least makespan, each with one price. Later time is free.</param>
    public TimePrices(RelaxedLine line, int periods)
    {
        (_claims, _origin) = ([.. line.Claims.Where(claim => claim.Weight > 0)], line.Origin);
        // A whole width keeps every moment at which a job's cost bends a whole tick.
        _width = ((line.LeastMakespan - line.Origin) / periods) + 1;
        (_perTick, _prices, _pricesBefore, Excess) =
            (1 / _width, new double[periods + 1], new double[periods + 1], new double[periods]);
    }

    /// <summary>For each period, how many times over the jobs last claimed it, less one.</summary>
    public double[] Excess { get; }

    /// <summary>Job ends priced so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Weighted lateness, in ticks, that the free jobs cannot avoid, from the price of each whole period.</summary>
    public double Bound(ReadOnlySpan<double> prices)
    {
        prices.CopyTo(_prices);
        for (var period = 0; period < prices.Length; period++)
            _pricesBefore[period + 1] = _pricesBefore[period] + prices[period];
        Array.Fill(Excess, -1);
        var total = 0.0;
        foreach (var claim in _claims)
        {
            var (end, cost) =
                BestEnd(claim with { EarliestEnd = claim.EarliestEnd - (long)_origin, Due = claim.Due - (long)_origin });
            total += cost;
            var begin = end - claim.Length;
            var first = (int)Math.Min(begin * _perTick, Excess.Length);
            for (var period = first; period < Excess.Length && period * _width < end; period++)
                Excess[period] += (Math.Min(end, (period + 1) * _width) - Math.Max(begin, period * _width)) * _perTick;
        }
        return total - _pricesBefore[^1] - (RoundingShare * (total + (_pricesBefore[^1] * (1 + (_claims.Length / 100.0)))));
    }

    // The cost is linear between the moments at which the job turns late, or either of its ends meets a period's edge.
    private (double End, double Cost) BestEnd(Claim claim)
    {
        var (best, least) = (0.0, double.PositiveInfinity);
        Try(claim.EarliestEnd);
        Try(Math.Max(claim.EarliestEnd, claim.Due));
        foreach (var offset in (ReadOnlySpan<long>)[0, claim.Length])
        {
            var edge = Math.Ceiling((claim.EarliestEnd - offset) / _width);
            for (var end = (edge * _width) + offset; edge <= Excess.Length && claim.LatenessAt(end) < least; edge++, end += _width)
                Try(end);
        }
        return (best, least);

        void Try(double end)
        {
            Steps++;
            if (claim.LatenessAt(end) + (PriceUpTo(end) - PriceUpTo(end - claim.Length)) is var cost && cost < least)
                (best, least) = (end, cost);
        }
    }

    private double PriceUpTo(double moment)
    {
        var periods = moment * _perTick;
        var whole = periods < Excess.Length ? unchecked((int)periods) : Excess.Length;
        return _pricesBefore[whole] + (_prices[whole] * (periods - whole));
    }
}
