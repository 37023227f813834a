using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// Looks for the best <see cref="TimePrices"/> by the volume algorithm: steps from the best prices along a running mean of
/// the excess demand. It starts with a few long periods, and halves them whenever it has settled. It is kept between slices.
/// </summary>
internal sealed class PriceAscent
{
    private const int MostPeriods = 1024;
    private const int Patience = 15;
    private const double FirstStride = 0.2;
    private const double LastStride = 2e-4;
    private const double Novelty = 0.05;

    public double[] Prices { get; set; } = new double[4];

    /// <summary>Empty until the prices have been tried at their present number of periods.</summary>
    public double[] Direction { get; set; } = [];

    /// <summary>The bound that <see cref="Prices"/> give.</summary>
    public double Level { get; set; }

    /// <summary>The best bound so far on the free jobs' weighted lateness, in ticks.</summary>
    public double Best { get; set; }

    public double Stride { get; set; } = FirstStride;

    public int Failures { get; set; }

    public bool Finished { get; set; }

    public void Climb(RelaxedLine line, Budget budget)
    {
        var reachable = Math.Min(line.LatenessOf(line.Claims), line.LatenessOf(line.Claims.OrderBy(claim => claim.Due)));
        Best = Math.Max(Best, RelaxedLine.QuickLateness(line.Claims, line.Origin));
        var market = new TimePrices(line, Prices.Length);
        while (!(Finished |= Best >= reachable) && !budget.IsOver)
        {
            var steps = market.Steps;
            Step(market, reachable);
            budget.Spend((market.Steps - steps + 100) * 1e-8);
            Best = Math.Max(Best, line.RoundUp(Level));
            if (Stride >= LastStride)
                continue;
            Finished = Prices.Length >= Math.Min(MostPeriods, 8 * line.Claims.Length);
            (Prices, Direction, Stride) = ([.. Prices.SelectMany(price => new[] { price / 2, price / 2 })], [], FirstStride / 10);
            market = new TimePrices(line, Prices.Length);
        }
    }

    private void Step(TimePrices market, double reachable)
    {
        if (Direction.Length == 0)
        {
            (Level, Direction) = (market.Bound(Prices), [.. market.Excess]);
            return;
        }
        var squares = Prices.Zip(Direction, (price, slope) => price > 0 || slope > 0 ? slope * slope : 0).Sum();
        var step = Stride * Math.Max(0, reachable - Level) / Math.Max(squares, 1e-3);
        double[] trial = [.. Prices.Zip(Direction, (price, slope) => Math.Max(0, price + (step * slope)))];
        var level = market.Bound(trial);
        for (var period = 0; period < Direction.Length; period++)
            Direction[period] += Novelty * (market.Excess[period] - Direction[period]);

        if (level > Level + (1e-6 * Math.Abs(Level)))
            (Failures, Stride) = (0, Math.Min(Stride * 1.1, 2));
        else if (++Failures >= Patience)
            (Failures, Stride) = (0, Stride * 0.66);
        if (level > Level)
            (Prices, Level) = (trial, level);
    }
}
