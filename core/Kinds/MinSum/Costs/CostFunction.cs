namespace Lineup.Core.Kinds.MinSum.Costs;

/// <summary>How a cost bends. A linear one is both convex and concave.</summary>
[Flags]
internal enum Shape
{
    Irregular = 0,
    Convex = 1,
    Concave = 2,
    Linear = Convex | Concave,
}

/// <summary>What one unit of weight costs when its job completes at a given minute. It never decreases.</summary>
internal abstract class CostFunction
{
    /// <summary>The shape from minute 0 on.</summary>
    public abstract Shape Shape { get; }

    /// <summary>If the cost is a constant plus rising powers of time, their exponents.</summary>
    public virtual double[]? Exponents => null;

    public abstract double At(double minutes);
}

/// <summary>A cost that grows by the same factor every minute.</summary>
internal sealed class ExponentialCost(double growth) : CostFunction
{
    public double Base => growth;

    public override Shape Shape => Shape.Convex;

    public override double At(double minutes) => Math.Pow(growth, minutes);
}

/// <summary>Vehicle refuelling. It is concave only from the smallest consumption on, so it claims no shape.</summary>
internal sealed class RefuellingCost(double smallestConsumption) : CostFunction
{
    public override Shape Shape => Shape.Irregular;

    public override double[] Exponents { get; } = [-1];

    public override double At(double minutes) => (1 / smallestConsumption) - (1 / minutes);
}
