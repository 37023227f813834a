using Lineup.Core.Kinds.Filling;
using Lineup.Core.Model;

namespace Lineup.Core.Tests.Kinds.Filling;

/// <summary>
/// Tries every schedule in whole minutes, straight from the rules: any waits, changeovers and cleanings in each gap, a stop after
/// any minute of a lot, and any cut into groups. It shares none of the product's arguments about which of these are needless.
/// </summary>
internal sealed class Enumeration
{
    private const int LongestGap = 28;
    private readonly OrderBook _orders;
    private readonly FillingRules _rules;
    private readonly int[] _prefix;
    private readonly (int From, int To)[] _openings;
    private readonly Dictionary<string, double> _seen = [];
    private readonly Dictionary<(int, int, int, bool), List<Outcome>> _gaps = [];
    private readonly Dictionary<(int, int, int), List<Outcome>> _runs = [];
    private double _best;

    private Enumeration(Instance instance, int[] prefix, double ceiling)
    {
        (_orders, _rules, _prefix, _best) = (instance.Problem.Orders, instance.Line().Rules, prefix, ceiling);
        _openings = [.. _orders.Calendar.Openings.Take(50).Select(opening => (Minutes(opening.From), Minutes(opening.To)))];
    }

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
        all.Visit(new State([], 0, -Minutes(all._rules.Cleaning?.SinceLast ?? 0), repeats, new int[all._orders.Count],
            [.. groups], 0));
        return all._best;
    }

    private static int Minutes(long ticks) => (int)Math.Min(1_000_000, ticks / Ticks.PerMinute);

    private bool IsOpen(int from, int to) => Array.Exists(_openings, opening => opening.From <= from && to <= opening.To);

    private double LeastCost(double spent, int now, int[] left) => spent
        + (_orders.Objective.Makespan * (now + left.Sum(lot => Minutes(_orders.Jobs[lot].Duration))))
        + left.Sum(lot => Lateness(lot, now + Minutes(_orders.Jobs[lot].Duration)));

    private void Visit(State state)
    {
        int[] left = [.. Enumerable.Range(0, _orders.Count).Except(state.Done)];
        if (LeastCost(state.Spent, state.Now, left) is var cost && cost >= _best - 1e-9)
            return;
        if (left.Length == 0)
        {
            _best = cost;
            return;
        }
        var key = $"{string.Join(' ', left)}|{state.Done.LastOrDefault()}|{state.Now}|{state.CleanedAt}|"
            + $"{string.Join(' ', state.RepeatAt.Concat(state.ReadyAt).Select(at => Math.Max(at, state.Now)))}|"
            + $"{string.Join(' ', state.Groups.Select(run => $"{run?.Volume},{run?.Start},{run?.End}"))}";
        if (_seen.TryGetValue(key, out var before) && before <= state.Spent)
            return;
        _seen[key] = state.Spent;
        foreach (var lot in state.Done.Length < _prefix.Length ? [_prefix[state.Done.Length]] : left)
        {
            if (_orders.Jobs[lot].After.All(link => state.Done.Contains(link.Job)))
                TryNext(state, lot, left);
        }
    }

    private void TryNext(State state, int lot, int[] left)
    {
        var (job, last) = (_orders.Jobs[lot], state.Done.Length == 0 ? _orders.Count : state.Done[^1]);
        var listed = _orders.Transitions.Between(last, lot);
        var changeover =
            Math.Max(Changeover(last == _orders.Count ? _rules.Previous : _rules.Products[last], _rules.Products[lot]),
            listed == TransitionTable.Forbidden ? 0 : Minutes(listed));
        var charged =
            state.Spent + (_orders.Objective.TransitionCost * (_orders.TransitionCosts?.Between(last, lot) ?? 0) / 1000);
        foreach (var (start, cleanedAt, setup) in Gaps(state.Now, state.CleanedAt, changeover,
            listed == TransitionTable.Forbidden))
        {
            if (start < Math.Max(Minutes(job.Release), state.ReadyAt[lot])
                || (job.FixedStart is { } exact && start != Minutes(exact))
                || LeastCost(charged + (_orders.Objective.SetupTime * setup), start, left) >= _best - 1e-9)
            {
                continue;
            }
            foreach (var run in Ends(lot, start, cleanedAt)
                .Where(run => job.LatestEnd is not { } latest || run.At <= Minutes(latest)))
            {
                RunLot(state, lot, start, run,
                    charged + (_orders.Objective.SetupTime * (setup + run.Setup)) + Lateness(lot, run.At));
            }
        }
    }

    private double Lateness(int lot, int end) =>
        _orders.Jobs[lot].Due is { } due ? _orders.Objective.Lateness * _orders.Jobs[lot].Weight * Math.Max(0, end - Minutes(due))
            : 0;

    private int Changeover(Product? from, Product to) => Minutes(from is null ? 0
        : from.Base != to.Base ? _rules.Changeovers.Product
        : from.Flavor != to.Flavor ? _rules.Changeovers.Sort
        : from.Article != to.Article ? _rules.Changeovers.Packaging : 0);

    // Every moment at which the next lot can start, with the last cleaning then and the least setup time for that.
    private List<Outcome> Gaps(int now, int cleanedAt, int changeover, bool mustClean)
    {
        if (_gaps.TryGetValue((now, cleanedAt, changeover, mustClean), out var known))
            return known;
        Dictionary<(int At, int CleanedAt, bool Changed, bool Clean), int> reached = [];
        Go(now, cleanedAt, changeover == 0, !mustClean, 0);
        return _gaps[(now, cleanedAt, changeover, mustClean)] = Undominated(reached
            .Where(each => each.Key is { Changed: true, Clean: true } && IsOpen(each.Key.At, each.Key.At))
            .Select(each => new Outcome(each.Key.At, each.Key.CleanedAt, each.Value)));

        void Go(int at, int cleaned, bool changed, bool clean, int setup)
        {
            var key = (at, Math.Max(cleaned, at - Interval - 1), changed, clean);
            if (at > now + LongestGap || (reached.TryGetValue(key, out var least) && least <= setup))
                return;
            reached[key] = setup;
            Go(at + 1, cleaned, changed, clean, setup);
            var end = at;
            for (var work = changeover; work > 0 && end <= now + LongestGap; end++)
                work -= IsOpen(end, end + 1) ? 1 : 0;
            if (!changed && end - cleaned <= Interval)
                Go(end, cleaned, true, clean, setup + changeover);
            foreach (var length in _rules.Cleaning is null ? [] : (int[])[CleaningTime, Math.Max(CleaningTime, changeover)])
            {
                if (IsOpen(at, at + length))
                    Go(at + length, at + length, changed || length >= changeover, true, setup + length);
            }
        }
    }

    // Every end of a lot, with the last cleaning then and the least time of stops for that.
    private List<Outcome> Ends(int lot, int start, int cleanedAt)
    {
        if (_runs.TryGetValue((lot, start, cleanedAt), out var known))
            return known;
        Dictionary<(int At, int CleanedAt, int Left), int> reached = [];
        Go(start, cleanedAt, Minutes(_orders.Jobs[lot].Duration), 0);
        return _runs[(lot, start, cleanedAt)] = Undominated(reached.Where(each => each.Key.Left == 0)
            .Select(each => new Outcome(each.Key.At, each.Key.CleanedAt, each.Value * CleaningTime)));

        void Go(int at, int cleaned, int left, int stops)
        {
            if (reached.TryGetValue((at, cleaned, left), out var least) && least <= stops)
                return;
            reached[(at, cleaned, left)] = stops;
            if (left > 0 && IsOpen(at, at + 1) && at + 1 - cleaned <= Interval)
                Go(at + 1, cleaned, left - 1, stops);
            if (_rules.Cleaning is { InterruptsLots: true } && stops < 4 && IsOpen(at, at + CleaningTime))
                Go(at + CleaningTime, at + CleaningTime, left, stops + 1);
            if (!IsOpen(at, at + 1) && _orders.MayPause(lot)
                && Array.FindIndex(_openings, each => each.From > at) is >= 0 and var next)
            {
                Go(_openings[next].From, cleaned, left, stops);
            }
        }
    }

    // At one moment, a later cleaning for no more setup time is never worse.
    private List<Outcome> Undominated(IEnumerable<Outcome> outcomes) =>
    [
        .. outcomes.Where(each => each.At - each.CleanedAt <= Interval).GroupBy(each => (each.At, each.Setup))
            .Select(alike => alike.MaxBy(each => each.CleanedAt)).OrderBy(each => (each.At, each.Setup)),
    ];

    // A group whose gap is over holds nothing back, since the next lot may begin a new one.
    private Run? StillHolding(Run? run, int capacity, int now) => run is not null && _rules.Capacities[capacity] is var rule
        && now < run.End + Minutes(rule.Gap) + (rule.GapPerVolume * run.Volume) ? run : null;

    private void RunLot(State state, int lot, int start, Outcome run, double spent)
    {
        int[] repeatAt = [.. state.RepeatAt];
        foreach (var (index, rule) in _rules.RepeatGaps.Index().Where(each => each.Item.Article == _rules.Products[lot].Article))
        {
            if (start < repeatAt[index])
                return;
            repeatAt[index] = run.At + Minutes(rule.Gap);
        }
        int[] readyAt = [.. state.ReadyAt.Select((at, later) =>
            _orders.Jobs[later].After.Where(link => link.Job == lot).Select(link => run.At + Minutes(link.Gap)).Append(at)
                .Max())];
        IEnumerable<Run?[]> choices = [[]];
        foreach (var (index, rule) in _rules.Capacities.Index())
        {
            var runs = rule.Bases.Contains(_rules.Products[lot].Base)
                ? Runs(rule, state.Groups[index], (int)_rules.Volumes[lot], start, run.At)
                : [state.Groups[index]];
            choices = choices.SelectMany(_ => runs, (earlier, each) => (Run?[])[.. earlier, each]);
        }
        foreach (var groups in choices)
        {
            Run?[] holding = [.. groups.Select((group, capacity) => StillHolding(group, capacity, run.At))];
            Visit(new State([.. state.Done, lot], run.At, run.CleanedAt, repeatAt, readyAt, holding, spent));
        }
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

    private sealed record State(int[] Done, int Now, int CleanedAt, int[] RepeatAt, int[] ReadyAt, Run?[] Groups, double Spent);

    private readonly record struct Outcome(int At, int CleanedAt, int Setup);
}
