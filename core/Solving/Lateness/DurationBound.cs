using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// An instant bound from the jobs alone: their durations, the waits for releases, and lateness that no order avoids.
/// </summary>
[Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class DurationBound(OrderBook orders) : IBound
{
    public string Name => "duration";

    public double Share => 0;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var line = new RelaxedLine(orders, LeastGaps.None(orders.Count));
        var lateness = line.PinnedLateness + RelaxedLine.QuickLateness(line.Claims, line.Origin);
        return new BoundStep(orders.Objective.Of(line.LeastMakespan, lateness), Finished: true);
    }
}
