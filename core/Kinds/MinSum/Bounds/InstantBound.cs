using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum.Bounds;

/// <summary>A bound that takes no longer than sorting the jobs.</summary>
internal sealed class InstantBound(string name, Func<BoundStep> step) : IBound
{
    private const double Rounding = 1e-12;

    public string Name => name;

    public double Share => 0;

    /// <summary>A formula's value, lowered by more than its rounding can have raised it.</summary>
    public static InstantBound Of(string name, Func<double> value) => new(name, () => new BoundStep(Safe(value()), Finished: true));

    public static double Safe(double value) => value - (Rounding * Math.Abs(value));

    /// <summary>The step that proves a plan optimal.</summary>
    public static BoundStep Proof(Plan plan, long nodes = 0) => new(plan.Cost, Finished: true) { Found = plan, Nodes = nodes };

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget) => step();
}
