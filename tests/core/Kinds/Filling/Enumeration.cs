using Lineup.Core.Kinds.Filling;
using Lineup.Core.Model;

namespace Lineup.Core.Tests.Kinds.Filling;

/// <summary>
/// Tries every schedule in whole minutes, straight from the rules: any wait, a cleaning or none in each gap, a stop after any
/// minute of a lot, and any cut into groups. It shares none of the product's arguments about which of these are needless.
/// </summary>
internal sealed class Enumeration
{
    private const int LongestWait = 24;
    private readonly OrderBook _orders;
    private readonly FillingRules _rules;
    private readonly int[] _prefix;
    private readonly Dictionary<string, double> _seen = [];
    private double _best;

    private Enumeration(Instance instance, int[] prefix, double ceiling) =>
        (_orders, _rules, _prefix, _best) = (instance.Problem.Orders, instance.Line().Rules, prefix, ceiling);

    private int Interval => _rules.Cleaning is null ? 10_000 : Minutes(_rules.Cleaning.Interval);

    private int CleaningTime => Minutes(_rules.Cleaning?.Duration ?? 0);

    /// <summary>The least cost of a schedule that starts with the prefix, or the ceiling if none is below it.</summary>
    public static double Best(Instance instance, int[] prefix, double ceiling)
    {
        var all = new Enumeration(instance, prefix, ceiling);
        var groups = all._rules.Capacities.Select(rule => rule.Open is { } open
            ? new Run((int)open.Volume, Minutes(open.StartedAt), Minutes(open.EndedAt))
            : null);
        int[] repeats = [.. all._rules.RepeatGaps.Select(rule => Minutes(rule.ReadyAt))];
        all.Visit(new State([], 0, -Minutes(all._rules.Cleaning?.SinceLast ?? 0), repeats, [.. groups], 0));
        return all._best;
    }

    private static int Minutes(long ticks) => (int)(ticks / Ticks.PerMinute);

    private void Visit(State state)
    {
        int[] left = [.. Enumerable.Range(0, _orders.Count).Except(state.Done)];
        var cost = (_orders.Objective.Makespan * (state.Now + left.Sum(lot => Minutes(_orders.Jobs[lot].Duration))))
            + (_orders.Objective.Lateness * (state.Lateness + left.Sum(
                lot => Lateness(lot, state.Now + Minutes(_orders.Jobs[lot].Duration)))));
        if (cost >= _best - 1e-9)
            return;
        if (left.Length == 0)
        {
            _best = cost;
            return;
        }
        var key = $"{string.Join(' ', left)}|{state.Done.LastOrDefault()}|{state.Now}|{state.CleanedAt}|"
            + $"{string.Join(' ', state.RepeatAt.Select(at => Math.Max(at, state.Now)))}|"
            + $"{string.Join(' ', state.Groups.Select(run => $"{run?.Volume},{run?.Start},{run?.End}"))}";
        if (_seen.TryGetValue(key, out var before) && before <= state.Lateness)
            return;
        _seen[key] = state.Lateness;

        foreach (var lot in state.Done.Length < _prefix.Length ? [_prefix[state.Done.Length]] : left)
        {
            var previous = state.Done.Length == 0 ? _rules.Previous : _rules.Products[state.Done[^1]];
            var first = state.Now + Changeover(previous, _rules.Products[lot]);
            var duration = Minutes(_orders.Jobs[lot].Duration);
            for (var start = Math.Max(first, Minutes(_orders.Jobs[lot].Release)); start <= first + LongestWait; start++)
            {
                if (cost + (_orders.Objective.Makespan * (start - state.Now)) >= _best)
                    break;
                var ends = Ends(start, state.CleanedAt, duration);
                if (_rules.Cleaning is not null && start - state.Now >= CleaningTime)
                    ends.UnionWith(Ends(start, start, duration));
                foreach (var (end, cleanedAt) in ends)
                    RunLot(state, lot, start, end, cleanedAt);
            }
        }
    }

    private double Lateness(int lot, int end) =>
        _orders.Jobs[lot].Due is { } due ? _orders.Jobs[lot].Weight * Math.Max(0, end - Minutes(due)) : 0;

    private int Changeover(Product? from, Product to) => Minutes(from is null ? 0
        : from.Base != to.Base ? _rules.Changeovers.Product
        : from.Flavor != to.Flavor ? _rules.Changeovers.Sort
        : from.Article != to.Article ? _rules.Changeovers.Packaging : 0);

    private HashSet<(int End, int CleanedAt)> Ends(int now, int cleanedAt, int left, int stopsLeft = 3)
    {
        HashSet<(int, int)> ends = now + left - cleanedAt <= Interval ? [(now + left, cleanedAt)] : [];
        for (var piece = 0; _rules.Cleaning is { InterruptsLots: true } && stopsLeft > 0 && piece <= left
            && now + piece - cleanedAt <= Interval; piece++)
        {
            ends.UnionWith(Ends(now + piece + CleaningTime, now + piece + CleaningTime, left - piece, stopsLeft - 1));
        }

        return ends;
    }

    private void RunLot(State state, int lot, int start, int end, int cleanedAt)
    {
        int[] repeatAt = [.. state.RepeatAt];
        foreach (var (index, rule) in _rules.RepeatGaps.Index().Where(each => each.Item.Article == _rules.Products[lot].Article))
        {
            if (start < repeatAt[index])
                return;
            repeatAt[index] = end + Minutes(rule.Gap);
        }
        IEnumerable<Run?[]> choices = [[]];
        foreach (var (index, rule) in _rules.Capacities.Index())
        {
            var runs = rule.Bases.Contains(_rules.Products[lot].Base)
                ? Runs(rule, state.Groups[index], (int)_rules.Volumes[lot], start, end)
                : [state.Groups[index]];
            choices = choices.SelectMany(_ => runs, (earlier, run) => (Run?[])[.. earlier, run]);
        }
        foreach (var groups in choices)
            Visit(new State([.. state.Done, lot], end, cleanedAt, repeatAt, groups, state.Lateness + Lateness(lot, end)));
    }

    private static Run?[] Runs(CapacityRule rule, Run? last, int volume, int start, int end)
    {
        Run?[] runs =
        [
            last is null || start >= last.End + Minutes(rule.Gap) + (rule.GapPerVolume * last.Volume)
                ? new Run(volume, start, end)
                : null,
            last is null ? null : new Run(last.Volume + volume, last.Start, end),
        ];
        return Array.FindAll(runs, run => run is not null && start >= Minutes(rule.ReadyAt)
            && (rule.ByVolume ? run.Volume : end - run.Start) <= rule.Limit);
    }

    private sealed record Run(int Volume, int Start, int End);

    private sealed record State(int[] Done, int Now, int CleanedAt, int[] RepeatAt, Run?[] Groups, double Lateness);
}
