using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// The plan that a local search stands on. A change to its order or hints is tried by running the line from just before it,
/// with rules of thumb for cleanings and groups, and is given up as soon as it looks too dear.
/// </summary>
internal sealed partial class IncrementalEvaluator
{
    private readonly FillingLine _line;
    private readonly Lot[] _lots;
    private readonly int _capacities;
    private readonly int[] _placeOf;
    private readonly int[][] _lotsOfRepeat;

    // Entry i is the state before place i. The trial's entries are valid from the place where it began.
    private readonly Moment[] _kept;
    private readonly Moment[] _tried;
    private readonly Group[] _keptGroups;
    private readonly Group[] _triedGroups;
    private readonly (long Trial, long At)[] _repeats;
    private readonly bool _dated;
    private readonly int _placesAhead;
    private readonly long _longestRepeatGap;
    private readonly long _lastRelease;
    private long _trial;

    // The trial has run the places before this one. The rest is the kept plan, moved in time.
    private int _ranUntil;

    public IncrementalEvaluator(FillingLine line)
    {
        (_line, _lots, _capacities) = (line, line.Lots, line.Capacities.Length);
        (Order, Trial, _placeOf) = (new int[line.Count], new int[line.Count], new int[line.Count]);
        (CleaningHints, GroupHints) = (new Hint[line.Count], new Hint[line.Slots]);
        (_kept, _tried) = (new Moment[line.Count + 1], new Moment[line.Count + 1]);
        (_keptGroups, _triedGroups) = (new Group[(line.Count + 1) * _capacities], new Group[(line.Count + 1) * _capacities]);
        (_repeats, _usualGroups) = (new (long, long)[line.Repeats.Length], new Hint[line.Slots]);
        var repeats = Enumerable.Range(0, line.Count).ToLookup(lot => _lots[lot].Repeat);
        _lotsOfRepeat = [.. line.Repeats.Select((_, repeat) => repeats[repeat].ToArray())];
        _kept[0] = new Moment { CleanedAt = -line.SinceLast, Reach = -1 };
        for (var capacity = 0; capacity < _capacities; capacity++)
            _keptGroups[capacity] = line.Capacities[capacity].AtStart;

        _dated = line.CountsLateness || line.Orders.Uses(Features.Releases);
        (_longestRepeatGap, _lastRelease) =
            (line.Repeats.Select(rule => rule.Gap).Append(0).Max(), _lots.Select(lot => lot.Release).Append(0).Max());
        var longestGap = line.Capacities.Select(rule => rule.Gap).Append(_longestRepeatGap).Max();
        _placesAhead = _dated
            ? line.Count
            : (int)Math.Min(line.Count, 6 + (longestGap * line.Count / Math.Max(1, line.Orders.TotalDuration)));
    }

    public int[] Order { get; }

    /// <summary>The order to try. Between trials it equals <see cref="Order"/>.</summary>
    public int[] Trial { get; }

    /// <summary>By lot: whether to clean before it.</summary>
    public Hint[] CleaningHints { get; }

    /// <summary>By slot: whether to wait for a new group.</summary>
    public Hint[] GroupHints { get; }

    public double Cost { get; private set; }

    /// <summary>Lots run in all trials so far.</summary>
    public long LotsRun { get; private set; }

    public int PlaceOf(int lot) => _placeOf[lot];

    public bool CleansAt(int place) => _kept[place + 1].Cleans;

    /// <summary>Whether the lot at a place costs a wait, or a cleaning that is dearer than the cheapest.</summary>
    public bool WastesTimeAt(int place) => _kept[place + 1].Waste > _kept[place].Waste;

    /// <summary>Stands on an order, with the hints that give the decisions, if any are given.</summary>
    public void Load(int[] order, Decisions? decisions = null)
    {
        order.CopyTo(Trial, 0);
        for (var lot = 0; lot < _lots.Length; lot++)
            CleaningHints[lot] = decisions is null ? Hint.None : HintFor(decisions.CleansBefore[lot]);
        for (var slot = 0; slot < GroupHints.Length; slot++)
            GroupHints[slot] = decisions is null ? Hint.None : HintFor(decisions.Opens[slot]);
        Run(0, order.Length, double.PositiveInfinity, long.MaxValue / 2);
        Keep(0);
    }

    /// <summary>
    /// Whether a change from one place to just before another, which adds so much to the changeovers, deserves a trial.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsPromising(int first, int next, long addedChangeovers, double tolerance) =>
        Room(first, next, addedChangeovers, tolerance) >= 0;

    /// <summary>Keeps the change if it costs at most the tolerance; otherwise puts <see cref="Trial"/> back.</summary>
    public bool Try(int first, int next, long addedChangeovers, double tolerance)
    {
        var from = first;
        while (from > 0 && _kept[from].Reach >= first)
            from--;
        if (Run(from, next, tolerance, Room(from, next, addedChangeovers, tolerance)))
        {
            Keep(from);
            return true;
        }
        Order.AsSpan(first, next - first).CopyTo(Trial.AsSpan(first));
        return false;
    }

    /// <summary>With a cleaning in every wait that is long enough, which <see cref="ToPlan"/> thins out.</summary>
    public Decisions ToDecisions()
    {
        var decisions = new Decisions(_line, [.. Order]);
        for (var place = 0; place < Order.Length; place++)
        {
            var (lot, moment) = (Order[place], _kept[place + 1]);
            (decisions.CleansBefore[lot], decisions.Stops[lot]) = (moment.Cleans, moment.Stops);
            var start = moment.Now - _line.Span(_lots[lot], moment.Stops);
            for (var slot = 0; slot < _lots[lot].Capacities.Length; slot++)
            {
                decisions.Opens[_lots[lot].FirstSlot + slot] =
                    _keptGroups[(place * _capacities) + _lots[lot].Capacities[slot]].NextAt <= start;
            }
        }
        return decisions;
    }

    public Plan ToPlan() => Tidying.Tidy(ToDecisions());

    // The ticks that cleanings and waits may add inside the changed stretch, guessing that the change saves one cheap
    // cleaning and all the waste near it. With dates there is no such guess.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Room(int first, int next, long addedChangeovers, double tolerance) => _dated
        ? long.MaxValue / 2
        : unchecked((long)Math.Min(1e15, tolerance * Ticks.PerMinute / (_line.Orders.Objective.Makespan + 1e-12)) - addedChangeovers
            + _line.CheapestCleaning + _kept[Math.Min(_lots.Length, next + _placesAhead)].Waste - _kept[first].Waste);

    /// <summary>The line after a lot.</summary>
    private struct Moment
    {
        public long Now;
        public long CleanedAt;
        public double Lateness;

        /// <summary>The weights of the late lots so far.</summary>
        public double LateWeight;

        /// <summary>What waits and cleanings add to this lot and its changeover.</summary>
        public long Added;

        /// <summary>The sum so far of what was added beyond the cheapest cleanings.</summary>
        public long Waste;

        /// <summary>The last place that any rule of thumb has looked at so far.</summary>
        public int Reach;
        public int Stops;
        public bool Cleans;
        public bool FollowsHint;
    }
}
