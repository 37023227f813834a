using Lineup.Core.Kinds.CoilCoating.Annealing;
using Lineup.Core.Solving.Paths;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>What the searches work out once for an instance, when first needed, and share between islands.</summary>
internal sealed class SearchTables(CoilLine line)
{
    private readonly Lazy<TankLanes> _lanes = new(() => new TankLanes(line));
    private readonly Lazy<ArcCosts> _arcs = new(() => new ArcCosts(line));
    private readonly Lazy<int[][]> _classicOrders =
        new(() => [.. ClassicStarts.Of(line.Transitions, line.Orders.Pinned).Select(line.Allowed)]);

    public TankLanes Lanes => _lanes.Value;

    public ArcCosts ArcCosts => _arcs.Value;

    public int[][] ClassicOrders => _classicOrders.Value;
}
