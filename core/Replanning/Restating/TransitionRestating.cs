using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Makes an instance allow transitions that were shorter than its rules say, or forbidden.</summary>
internal static class TransitionRestating
{
    /// <param name="orders">The jobs that <paramref name="transitions"/> is for.</param>
    /// <param name="transitions">The true ones.</param>
    /// <param name="slots">What ran.</param>
    /// <param name="line">Takes the changes.</param>
    /// <param name="cleaningStandsIn">Whether a cleaning stands for a transition, also for a forbidden one.</param>
    public static void Restate(OrderBook orders, TransitionModel transitions, Slot[] slots, LineRestating line,
        bool cleaningStandsIn = false)
    {
        string? before = null;
        foreach (var slot in slots)
        {
            var (earlier, from, to) = (before, before is null ? orders.Count : orders.IndexOf[before], orders.IndexOf[slot.Job]);
            var (needed, setup) = (transitions.Between(from, to), slot.Setup());
            var spent = cleaningStandsIn ? setup.Max(step => (long?)step.Length) ?? 0 : slot.TimeIn(TaskTypes.Transition);
            var isForbidden = needed == TransitionTable.Forbidden;
            if (isForbidden ? !(cleaningStandsIn && setup.Exists(step => step.Type == TaskTypes.Cleaning)) : spent < needed)
            {
                var broken = isForbidden
                    ? "is forbidden"
                    : $"takes {Wording.Minutes(needed)} minutes, not {Wording.Minutes(spent)}";
                line.Restate(
                    new(slot.Job, "transition", needed - spent > Breach.Drift,
                        $"{slot.Job} ran after {earlier ?? "the start"}, though that transition {broken}."),
                    () => Allow(earlier, from, to, slot.Job, spent));
            }
            before = slot.Job;
        }

        // A rule gives 0 when a job lacks its attribute, and the earlier job is over.
        void Allow(string? earlier, int from, int to, string job, long spent)
        {
            var table = line.Line()["transitions"]!;
            if (table["matrix"] is { } matrix)
            {
                (earlier is null ? table["fromStart"] : matrix[line.IndexOf(earlier)])![line.IndexOf(job)] = LineBook.Minutes(
                    spent);
                return;
            }
            var product = earlier is null ? line.Line()["previous"]! : line.Job(earlier);
            foreach (var (_, rule) in transitions.Rules.Index().Where(each => transitions.ByRule(each.Index, from, to) > 0))
                (product["attributes"] ??= new JsonObject())[rule.Attribute] = null;
        }
    }
}
