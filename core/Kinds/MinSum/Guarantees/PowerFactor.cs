namespace Lineup.Core.Kinds.MinSum.Guarantees;

/// <summary>Closed forms that enclose a power's factor and its worst case (thesis §2.2.3). Some hold from degree 4 only.</summary>
internal sealed record ExplicitBounds(
    double? FactorAtLeast, double FactorAtMost, double Asymptote, double PAtLeast, double PAtMost);

/// <summary>Corollary 2.11: the tight factor of Smith's rule for the cost t^k.</summary>
internal static class PowerFactor
{
    /// <returns>The factor, and the share p of the total time that the worst case has in its one long job.</returns>
    public static (double Factor, double P) Of(double k)
    {
        // The ratio's derivative changes its sign just once, and that past one half (Lemma 2.14).
        double low = 0.5, high = 1;
        for (var halving = 0; halving < 60; halving++)
        {
            var middle = (low + high) / 2;
            var slope = 1 - Math.Pow(1 - middle, k) - (k * Math.Pow(middle, k) * ((k * middle) + Math.Pow(1 - middle, k)));
            (low, high) = (slope > 0) == (k > 1) ? (middle, high) : (low, middle);
        }
        var ratio = (((k + 1) * low) + Math.Pow(1 - low, k + 1)) / (1 + (k * Math.Pow(low, k + 1)));
        return (k > 1 ? ratio : 1 / ratio, low);
    }

    /// <summary>Lemmas 2.14 and 2.15, and below degree 4 Corollary 2.2. Null for a concave power.</summary>
    public static ExplicitBounds? BoundsOf(double k)
    {
        if (k <= 1)
            return null;
        var (asymptote, mostP) = (Math.Pow(k, (k - 1) / (k + 1)), Math.Pow(k, -2 / (k + 1)));
        if (k < 4)
            return new(null, k, asymptote, 0.5, mostP);
        var shrink = Math.Pow(k * k / ((k * k) + 1), 1 / (k + 1));
        var stretch = 1 + (1 / ((k * Math.Pow((k * k) + 1, k / (k + 1))) + (k * k)));
        return new(shrink * asymptote, stretch * asymptote, asymptote, shrink * mostP, mostP);
    }
}
