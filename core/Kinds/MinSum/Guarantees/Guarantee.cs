using System.Text.Json;

namespace Lineup.Core.Kinds.MinSum.Guarantees;

/// <summary>How much worse than the optimum Smith's rule can be for a cost function. The answer of <c>guarantee</c>.</summary>
/// <param name="Shape"><c>linear</c>, <c>convex</c> or <c>concave</c>.</param>
/// <param name="Basis">The statement of the thesis that gives the factor.</param>
internal sealed record Guarantee(string Shape, string Basis)
{
    /// <summary>The tight factor; null if there is none.</summary>
    public double? Factor { get; init; }

    public bool Unbounded => Factor is null;

    /// <summary>The exponent that decides, for a power or a convex polynomial.</summary>
    public double? Degree { get; init; }

    /// <summary>The factor for the L_k norm: its root of that degree.</summary>
    public double? NormFactor => Factor is { } factor && Degree is { } degree ? Math.Pow(factor, 1 / degree) : null;

    /// <summary>The share of the total duration that the worst case has in long jobs.</summary>
    public double? P { get; init; }

    public ExplicitBounds? Bounds { get; init; }

    /// <summary>The ratio that <see cref="Instance"/> has. Infinitely many short jobs would be needed to close the rest.</summary>
    public double? Attained { get; init; }

    public JsonElement? Instance { get; init; }
}
