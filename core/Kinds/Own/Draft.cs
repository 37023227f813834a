using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.Own;

/// <summary>What a rule did along one order, in full: kept for results and checks, never during the search.</summary>
internal sealed class Draft(OrderBook orders)
{
    public Timeline Timeline { get; } = new(orders.Calendar);

    /// <summary>Each place at which the order is forbidden, in words.</summary>
    public List<string> Forbidden { get; } = [];

    public void Forbid(int[] order, int place, string reason)
    {
        var from = place == 0 ? "the start" : orders.Jobs[order[place - 1]].Id;
        var to = place == order.Length ? "the end" : orders.Jobs[order[place]].Id;
        Forbidden.Add($"{from} → {to} ({reason})");
    }
}
