namespace Lineup.Core.Solving.Bounds;

/// <summary>
/// A power of ten that makes factors whole, as those that people type are. Sums of their products with ticks are then exact,
/// so ties are true ties, and a bound can be rounded up.
/// </summary>
internal sealed class WholeFactors
{
    /// <summary>Whole numbers up to here, and sums of a few, are exact as doubles.</summary>
    public const double MostExact = 1L << 50;

    private const double MostScale = 1e6;

    public WholeFactors(IReadOnlyCollection<double> factors)
    {
        for (Scale = 1; Scale <= MostScale; Scale *= 10)
        {
            AreWhole = factors.Select(factor => factor * Scale)
                .All(scaled => scaled < MostExact && Math.Abs(scaled - Math.Round(scaled)) <= 1e-15 * scaled);
            if (AreWhole)
                return;
        }
        Scale = 1;
    }

    public double Scale { get; }

    public bool AreWhole { get; }

    public static long Divisor(long one, long other)
    {
        while (other != 0)
            (one, other) = (other, one % other);
        return Math.Abs(one);
    }

    public double Of(double factor) => AreWhole ? Math.Round(factor * Scale) : factor;
}
