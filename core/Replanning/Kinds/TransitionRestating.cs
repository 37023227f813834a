using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Makes an instance allow transitions that were shorter than its rules say, or forbidden.</summary>
internal static class TransitionRestating
{
    public static void Restate(OrderBook orders, TransitionModel transitions, Slot[] slots, JsonObject instance, List<string> notes)
    {
        var from = orders.Count;
        foreach (var slot in slots)
        {
            var (to, spent) = (orders.IndexOf[slot.Job], slot.TimeIn(TaskTypes.Transition));
            if (transitions.Between(from, to) is var needed && spent < needed)
            {
                Allow(transitions, instance, from, to, spent);
                var broken = needed == TransitionTable.Forbidden
                    ? "is forbidden"
                    : $"takes {Restatement.Minutes(needed)} minutes, not {Restatement.Minutes(spent)}";
                var before = from == orders.Count ? "the start" : orders.Jobs[from].Id;
                notes.Add($"{slot.Job} ran after {before}, though that transition {broken}. It is restated.");
            }
            from = to;
        }
    }

    // A rule gives 0 when a job lacks its attribute, and the earlier job is over.
    private static void Allow(TransitionModel transitions, JsonObject instance, int from, int to, long spent)
    {
        var (line, isFirst) = (instance["line"]!, from == transitions.Count);
        if (line["transitions"]!["matrix"] is { } matrix)
        {
            (isFirst ? line["transitions"]!["fromStart"] : matrix[from])![to] = LineBook.Minutes(spent);
            return;
        }
        var earlier = (isFirst ? line["previous"] : instance["jobs"]![from])!;
        foreach (var (_, rule) in transitions.Rules.Index().Where(each => transitions.ByRule(each.Index, from, to) > 0))
            (earlier["attributes"] ??= new JsonObject())[rule.Attribute] = null;
    }
}
