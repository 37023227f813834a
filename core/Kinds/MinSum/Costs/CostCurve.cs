namespace Lineup.Core.Kinds.MinSum.Costs;

/// <summary>The cost function seen through the speeds: what a unit of weight costs once so much work is done.</summary>
/// <param name="function">The cost of a minute.</param>
/// <param name="speeds">The minute of an amount of work.</param>
/// <param name="leastWork">No job ends sooner, and the function need not be defined before it.</param>
internal sealed class CostCurve(CostFunction function, SpeedProfile speeds, long leastWork = 0)
{
    public CostFunction Function => function;

    public SpeedProfile Speeds => speeds;

    public Shape Shape { get; } = function.Shape & speeds.Shape;

    /// <summary>A steady speed only scales each power, so the exponents survive it.</summary>
    public double[]? Exponents { get; } = speeds.Shape == Shape.Linear ? function.Exponents : null;

    public bool IsQuadratic => Exponents is [2];

    /// <summary>The logarithm of an exponential cost's growth in one tick of work; null for any other curve.</summary>
    public double? GrowthRate { get; } = function is ExponentialCost exponential && speeds.Shape == Shape.Linear
        ? Math.Log(exponential.Base) * speeds.MinuteOf(1)
        : null;

    public double At(long work) => function.At(speeds.MinuteOf(Math.Max(work, leastWork)));
}
