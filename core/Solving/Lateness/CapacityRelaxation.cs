using Lineup.Core.Solving.Lagrangian;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// The Lagrangian relaxation of the line's capacity. Jobs may overlap, but each pays the multipliers of the periods that it
/// uses, and ends when that and its lateness cost least. A real schedule uses no moment twice, so the jobs' total, less all
/// multipliers, is a bound for any multipliers that are not negative.
/// </summary>
internal sealed class CapacityRelaxation : ILagrangianRelaxation
{
    private const double RoundingShare = 1e-11;
    private readonly Claim[] _claims;
    private readonly int _periods;
    private readonly double _origin;
    private readonly double _width;
    private readonly double _perTick;
    private readonly double[] _multipliers;
    private readonly double[] _sumBefore;

    /// <param name="line">The line.</param>
    /// <param name="periods">Equal parts of the least makespan, each with one multiplier. Later time is free.</param>
    public CapacityRelaxation(RelaxedLine line, int periods)
    {
        (_claims, _origin) = ([.. line.Claims.Where(claim => claim.Weight > 0)], line.Origin);
        // A whole width keeps every moment at which a job's cost bends a whole tick.
        _width = ((line.LeastEnd - line.Origin) / periods) + 1;
        (_periods, _perTick, _multipliers, _sumBefore) = (periods, 1 / _width, new double[periods + 1], new double[periods + 1]);
    }

    public bool RelaxesInequalities => true;

    /// <summary>Job ends priced so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Weighted lateness, in ticks, that the free jobs cannot avoid.</summary>
    /// <param name="multipliers">One for each whole period.</param>
    /// <param name="subgradient">Gets for each period how many times over the jobs claim it, less one.</param>
    public double Solve(double[] multipliers, double[] subgradient)
    {
        multipliers.CopyTo(_multipliers, 0);
        for (var period = 0; period < _periods; period++)
            _sumBefore[period + 1] = _sumBefore[period] + multipliers[period];
        Array.Fill(subgradient, -1);
        var total = 0.0;
        foreach (var claim in _claims)
        {
            var (end, cost) =
                BestEnd(claim with { EarliestEnd = claim.EarliestEnd - (long)_origin, Due = claim.Due - (long)_origin });
            total += cost;
            var begin = end - claim.Length;
            var first = (int)Math.Min(begin * _perTick, _periods);
            for (var period = first; period < _periods && period * _width < end; period++)
                subgradient[period] += (Math.Min(end, (period + 1) * _width) - Math.Max(begin, period * _width)) * _perTick;
        }
        return total - _sumBefore[^1] - (RoundingShare * (total + (_sumBefore[^1] * (1 + (_claims.Length / 100.0)))));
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
            for (var end = (edge * _width) + offset; edge <= _periods && claim.LatenessAt(end) < least; edge++, end += _width)
                Try(end);
        }
        return (best, least);

        void Try(double end)
        {
            Steps++;
            if (claim.LatenessAt(end) + (SumUpTo(end) - SumUpTo(end - claim.Length)) is var cost && cost < least)
                (best, least) = (end, cost);
        }
    }

    private double SumUpTo(double moment)
    {
        var periods = moment * _perTick;
        var whole = periods < _periods ? unchecked((int)periods) : _periods;
        return _sumBefore[whole] + (_multipliers[whole] * (periods - whole));
    }
}
