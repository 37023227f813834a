using Lineup.Core.Model;

namespace Lineup.Core.Checking;

/// <summary>Checks that a schedule has each transition in full, by the rules as given and not by the search's table.</summary>
internal static class TransitionCheck
{
    public static void Check(OrderBook orders, Result result, Violations violations)
    {
        int? first = null;
        var (previous, spent) = (orders.Count, 0.0);
        foreach (var task in WholeTask.Join(result.Tasks))
        {
            if (task.Type == "transition")
                spent += task.Length;
            if (task.Type != "job")
                continue;
            var job = orders.IndexOf[task.Job!];
            Require(previous, job, spent);
            (first, previous, spent) = (first ?? job, job, 0);
        }
        if (orders.Closed && first is not null && orders.Count > 1)
            Require(previous, first.Value, spent);

        void Require(int from, int to, double minutes)
        {
            var ticks = orders.Transitions.Between(from, to);
            var pair = $"{(from == orders.Count ? "the start" : orders.Jobs[from].Id)} to {orders.Jobs[to].Id}";
            if (ticks == TransitionTable.Forbidden)
            {
                violations.Add("forbidden-pair", $"Going from {pair} is forbidden.");
            }
            else if (minutes < Ticks.ToMinutes(ticks) - Violations.Slack)
            {
                violations.Add("transition",
                    $"The transition from {pair} takes {Ticks.ToMinutes(ticks)} minutes, not {minutes}.");
            }
        }
    }
}
