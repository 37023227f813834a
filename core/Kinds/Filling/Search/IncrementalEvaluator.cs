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
    private readonly (long Trial, long At)[] _ends;
    private readonly Objective _objective;
    private readonly bool _hasPlantRules;
    private readonly long _longGap;
    private readonly int _placesAhead;
    private readonly long _longestLag;

    // From this moment on, the rest of a plan can be moved in time without a change.
    private readonly long _shiftsFrom;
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

        var orders = line.Orders;
        (_objective, _ends) = (orders.Objective, new (long, long)[line.Precedences is null ? 0 : line.Count]);
        _hasPlantRules = orders.Uses(~Features.Dates);
        _longGap = orders.Uses(Features.Transitions) ? line.CleaningTime : line.ProductChange;
        var links = orders.Jobs.SelectMany(job => job.After, (_, link) => link.Gap);
        _longestLag = line.Repeats.Select(rule => rule.Gap).Concat(links).Append(0).Max();
        _shiftsFrom = orders.Uses(Features.Calendar | Features.LatestEnd | Features.FixedStart)
            ? LineCalendar.Never
            : _lots.Select(lot => lot.Release).Append(0).Max();
        var longestGap = line.Capacities.Select(rule => rule.Gap).Append(_longestLag).Max();
        _placesAhead = orders.Uses(Features.Releases | Features.FixedStart | Features.Calendar)
            ? line.Count
            : (int)Math.Min(line.Count, 6 + (longestGap * line.Count / Math.Max(1, orders.TotalDuration)));
    }

    /// <summary>What the search charges beside the objective. It takes effect with the next <see cref="Load"/>.</summary>
    public Penalties Penalties { get; set; }

    public int[] Order { get; }

    /// <summary>The order to try. Between trials it equals <see cref="Order"/>.</summary>
    public int[] Trial { get; }

    /// <summary>By lot: whether to clean before it.</summary>
    public Hint[] CleaningHints { get; }

    /// <summary>By slot: whether to wait for a new group.</summary>
    public Hint[] GroupHints { get; }

    /// <summary>The objective with the <see cref="Penalties"/>.</summary>
    public double Cost { get; private set; }

    /// <summary>What plans are compared by. The setup time leaves out cleanings that only fill a wait.</summary>
    public (long Violation, double Cost, long SetupTime) Rank => (_kept[^1].Violation,
        _objective.Of(_kept[^1].Now, _kept[^1].Lateness, _kept[^1].SetupTime, _kept[^1].TransitionCost), _kept[^1].SetupTime);

    /// <summary>Lots run in all trials so far.</summary>
    public long LotsRun { get; private set; }

    public int PlaceOf(int lot) => _placeOf[lot];

    public bool CleansAt(int place) => _kept[place + 1].Cleans;

    /// <summary>
    /// Whether the lot at a place costs a wait or a cleaning that is dearer than the cheapest, or misses a hard rule.
    /// </summary>
    public bool WastesTimeAt(int place) =>
        _kept[place + 1].Waste > _kept[place].Waste || _kept[place + 1].Violation > _kept[place].Violation;

    /// <summary>Stands on an order, with the hints that give the decisions, if any are given.</summary>
    public void Load(int[] order, Decisions? decisions = null)
    {
        order.CopyTo(Trial, 0);
        for (var lot = 0; lot < _lots.Length; lot++)
            CleaningHints[lot] = decisions is null ? Hint.None : HintFor(decisions.CleansBefore[lot]);
        for (var slot = 0; slot < GroupHints.Length; slot++)
            GroupHints[slot] = decisions is null ? Hint.None : HintFor(decisions.Opens[slot]);
        Run(0, order.Length, double.PositiveInfinity, double.PositiveInfinity);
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
            ref readonly var moment = ref _kept[place + 1];
            var start = _line.HasCalendar ? moment.Start : moment.Now - _line.Span(_lots[Order[place]], moment.Stops);
            decisions.Take(Order[place], new(start, moment.Now, moment.CleanedAt, moment.Stops, moment.Cleans, moment.Form),
                _keptGroups.AsSpan(place * _capacities, _capacities));
        }
        return decisions;
    }

    public Plan ToPlan() => Tidying.Tidy(ToDecisions());

    // What the changed stretch may cost, in thousandths of the objective. The guess is that the change saves one cheap cleaning,
    // all the waste near it, and all lateness and penalties from there on.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Room(int first, int next, long addedChangeovers, double tolerance)
    {
        ref readonly var before = ref _kept[first];
        var saved = unchecked(
            _line.CheapestCleaning - addedChangeovers + _kept[Math.Min(_lots.Length, next + _placesAhead)].Waste - before.Waste);
        var room = (tolerance * Ticks.PerMinute) + (_objective.Makespan * ClockTimeOf(saved))
            + (_objective.Lateness * (_kept[^1].Lateness - before.Lateness));
        return _hasPlantRules
            ? room + _kept[Math.Min(_lots.Length, next + 1)].Charges - before.Charges + ChargesToSaveAfter(_kept[next])
            : room;
    }

    // Open time that is saved may bring the end forward past closed time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ClockTimeOf(long saved) =>
        _line.HasCalendar && saved > 0
            ? _kept[^1].Now - _line.Orders.Calendar.MomentAfter(Math.Max(0, _kept[^1].OpenTime - saved))
            : saved;

    private double ChargesToSaveAfter(in Moment moment) =>
        _kept[^1].Penalty - moment.Penalty + (_objective.SetupTime * _line.CleaningTime);

    /// <summary>The line after a lot. Sums are those of all lots so far.</summary>
    private struct Moment
    {
        public long Now;
        public long OpenTime;
        public long CleanedAt;
        public double Lateness;

        /// <summary>The weights of the late lots.</summary>
        public double LateWeight;

        /// <summary>The open time that waits and cleanings add to this lot and its changeover.</summary>
        public long Added;

        /// <summary>The sum of what was added beyond the cheapest cleanings.</summary>
        public long Waste;
        public long SetupTime;
        public long TransitionCost;
        public long Violation;

        /// <summary>The charge for the violation, in thousandths of the objective.</summary>
        public double Penalty;

        /// <summary>The penalty, with the objective's terms for setup time and transition costs.</summary>
        public double Charges;

        /// <summary>The lot's start; kept up only under a calendar.</summary>
        public long Start;

        /// <summary>The last place that any rule of thumb has looked at so far.</summary>
        public int Reach;
        public int Stops;
        public bool Cleans;

        /// <summary>Whether the cleaning before the lot is there only because it costs nothing.</summary>
        public bool FillsWait;
        public bool FollowsHint;
        public SetupForm Form;
    }
}

/// <summary>What a search adds to the objective, in thousandths of it.</summary>
/// <param name="PerTick">For each tick by which a hard rule is missed.</param>
/// <param name="PerLot">For each lot that misses one, so that a small miss never pays.</param>
/// <param name="PerSetupTick">
/// Far too little to outweigh the objective, so that it only decides between plans of one cost.
/// </param>
internal readonly record struct Penalties(double PerTick, double PerLot, double PerSetupTick = 0);
