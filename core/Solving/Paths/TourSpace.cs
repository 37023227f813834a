namespace Lineup.Core.Solving.Paths;

/// <summary>The graphs that the islands of one instance share, each made on first use.</summary>
internal sealed class TourSpace
{
    private const long AssignmentSteps = 50_000_000;
    private const int FewestNodes = 150;
    private readonly Lazy<Neighbours>[] _views;

    public TourSpace(Func<TourGraph> graph)
    {
        var whole = new Lazy<TourGraph>(graph);
        var twins = new Lazy<int[][]>(() => Twins.Of(whole.Value));
        _views = [.. Enumerable.Range(0, 3).Select(level => new Lazy<Neighbours>(() => View(level)))];

        Neighbours View(int level)
        {
            var nodes = level switch { 0 => FewestNodes, 1 => Math.Max(FewestNodes, twins.Value.Length) * 3, _ => whole.Value.Size };
            var bundled = Twins.Bundle(whole.Value, twins.Value, nodes);
            return level > 0 && bundled.Size == _views![level - 1].Value.Graph.Size
                ? _views[level - 1].Value
                : new Neighbours(bundled, AssignmentSteps);
        }
    }

    /// <summary>
    /// Successive populations see identical jobs bundled tightly, loosely and not at all, so no order is out of reach.
    /// </summary>
    public Neighbours For(int population) => _views[population % _views.Length].Value;
}
