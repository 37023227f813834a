using Lineup.Core.Checking;
using Lineup.Core.Model;
using static Lineup.Core.Checking.Violations;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Checks a schedule against a filling line's rules as given. It shares nothing with allocation.</summary>
internal sealed class FillingCheck(OrderBook orders, FillingRules rules, Result result, Violations violations)
{
    private const decimal VolumeSlack = 0.000001m;
    private readonly double[] _start = new double[orders.Count];
    private readonly double[] _end = new double[orders.Count];
    private readonly List<WholeTask> _tasks = WholeTask.Join(result.Tasks);
    private readonly int[] _order = [.. result.Sequence.Select(id => orders.IndexOf[id])];

    public double Run()
    {
        var objective = LineCheck.Check(orders, result, violations, maySplit: true);
        CheckGaps();
        CheckCleanings();
        CheckRepeatGaps();
        var groups = (result.Groups ?? []).ToLookup(group => group.Capacity);
        foreach (var rule in rules.Capacities)
            CheckCapacity(rule, [.. groups[rule.Name].Select(group => group.Jobs)]);
        return objective;
    }

    private static double Minutes(long ticks) => Ticks.ToMinutes(ticks);

    private static double GapAfter(CapacityRule rule, decimal volume) => Minutes(rule.Gap) + (double)(rule.GapPerVolume * volume);

    private void CheckGaps()
    {
        var last = -1;
        List<WholeTask> between = [];
        foreach (var task in _tasks)
        {
            if (task.Type != TaskTypes.Job)
            {
                between.Add(task);
                continue;
            }
            var lot = orders.IndexOf[task.Job!];
            if (lot == last)
            {
                CheckInterruption(task.Job!, between);
            }
            else
            {
                CheckChangeover(last < 0 ? orders.Count : last, lot, between);
                _start[lot] = task.Start;
            }
            (_end[lot], last) = (task.End, lot);
            between.Clear();
        }
    }

    private void CheckInterruption(string id, List<WholeTask> between)
    {
        if (rules.Cleaning is not { InterruptsLots: true } cleaning)
        {
            violations.Add("split", $"{id} runs in more than one piece, but cleanings may not interrupt lots.");
        }
        else if (between is not [{ Type: TaskTypes.Cleaning } stop]
            || Math.Abs(stop.Length - Minutes(cleaning.Duration)) > Slack)
        {
            violations.Add("split",
                $"{id} must stop for exactly one cleaning of {Minutes(cleaning.Duration)} minutes at a time, with no wait.");
        }
    }

    private void CheckChangeover(int last, int lot, List<WholeTask> between)
    {
        var (before, after, times) =
            (last == orders.Count ? rules.Previous : rules.Products[last], rules.Products[lot], rules.Changeovers);
        var needed = before is null ? 0
            : before.Base != after.Base ? times.Product
            : before.Flavor != after.Flavor ? times.Sort
            : before.Article != after.Article ? times.Packaging
            : 0;
        if (orders.Transitions.Between(last, lot) is var listed and not TransitionTable.Forbidden)
        {
            needed = Math.Max(needed, listed);
        }
        else if (!between.Exists(task => task.Type == TaskTypes.Cleaning))
        {
            var from = last == orders.Count ? "the start" : orders.Jobs[last].Id;
            violations.Add("forbidden-pair",
                $"Going from {from} to {orders.Jobs[lot].Id} is allowed only with a cleaning between.");
        }
        var longest = between.Where(task => task.Type is TaskTypes.Transition or TaskTypes.Cleaning)
            .Max(task => task.Length as double?) ?? 0;
        if (longest < Minutes(needed) - Slack)
        {
            violations.Add(
                "transition", $"The changeover before {orders.Jobs[lot].Id} takes {Minutes(needed)} minutes, not {longest}.");
        }
    }

    private void CheckCleanings()
    {
        if (rules.Cleaning is not { } cleaning)
        {
            foreach (var task in _tasks.Where(task => task.Type == TaskTypes.Cleaning))
                violations.Add("cleaning", $"There is a cleaning at minute {task.Start}, but the line has no cleaning rule.");
            return;
        }
        var dueAt = Minutes(cleaning.Interval - cleaning.SinceLast);
        foreach (var task in _tasks.Where(task => task.Type != TaskTypes.Wait))
        {
            if (task.Type == TaskTypes.Cleaning)
            {
                var (length, needed) = (task.Length, Minutes(cleaning.Duration));
                if (length < needed - Slack)
                    violations.Add("cleaning", $"The cleaning at minute {task.Start} takes {needed} minutes, not {length}.");
                dueAt = task.End + Minutes(cleaning.Interval);
            }
            else if (task.End > dueAt + Slack)
            {
                violations.Add("cleaning",
                    $"{task.Job ?? $"A {task.Type}"} runs until minute {task.End}, but a cleaning is due at {dueAt}.");
            }
        }
    }

    private void CheckRepeatGaps()
    {
        var lotsOf = _order.ToLookup(lot => rules.Products[lot].Article);
        foreach (var rule in rules.RepeatGaps)
        {
            var readyAt = Minutes(rule.ReadyAt);
            foreach (var lot in lotsOf[rule.Article])
            {
                var (id, start) = (orders.Jobs[lot].Id, _start[lot]);
                if (start < readyAt - Slack)
                {
                    violations.Add("repeat-gap",
                        $"{id} starts at minute {start}, but {rule.Article} may run again only at {readyAt}.");
                }

                readyAt = _end[lot] + Minutes(rule.Gap);
            }
        }
    }

    private void CheckCapacity(CapacityRule rule, IReadOnlyList<string>[] groups)
    {
        var members = _order.Where(lot => rule.Bases.Contains(rules.Products[lot].Base)).Select(lot => orders.Jobs[lot].Id);
        if (groups.Any(group => group.Count == 0) || !groups.SelectMany(group => group).SequenceEqual(members))
        {
            violations.Add(
                "groups", $"The groups of {rule.Name} must hold each lot of its bases once, in order, and none may be empty.");
            return;
        }
        var (readyAt, open) = (Minutes(rule.ReadyAt), rule.Open);
        foreach (var group in groups)
        {
            int[] lots = [.. group.Select(id => orders.IndexOf[id])];
            var (start, volume) = (_start[lots[0]], lots.Sum(lot => rules.Volumes[lot]));
            if (start < readyAt - Slack)
            {
                violations.Add("capacity-gap",
                    $"The group of {group[0]} starts at minute {start}, but {rule.Name} is ready only at {readyAt}.");
            }

            // Lots that start before the open group's gap is over can only have joined it.
            if (open is not null && start < Minutes(open.EndedAt) + GapAfter(rule, open.Volume) - Slack)
                (start, volume) = (Minutes(open.StartedAt), volume + open.Volume);
            var elapsed = _end[lots[^1]] - start;
            if (rule.ByVolume ? volume > rule.Limit + VolumeSlack : elapsed > Minutes(Ticks.FromMinutes(rule.Limit)) + Slack)
            {
                var size = rule.ByVolume ? (double)volume : elapsed;
                violations.Add("capacity",
                    $"The group of {group[0]} comes to {size}, past the limit of {(double)rule.Limit} of {rule.Name}.");
            }
            (readyAt, open) = (_end[lots[^1]] + GapAfter(rule, volume), null);
        }
    }
}
