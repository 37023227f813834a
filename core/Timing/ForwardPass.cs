using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Timing;

/// <summary>
/// Runs an order on the clock, task by task, and adds up what it costs and which hard rules it misses. With a timeline it
/// writes the tasks too, so a plan's price and its schedule cannot differ. The order may lack jobs.
/// </summary>
internal sealed class ForwardPass
{
    private const long NotRun = -1;
    private readonly LineClock _clock;
    private readonly OrderBook _orders;
    private readonly JobTiming[] _jobs;
    private readonly TransitionLookup _transitions;
    private readonly TransitionLookup? _costs;
    private readonly long[]? _ends;
    private Timeline? _timeline;
    private Moment _at;
    private int _previous;
    private double _lateness;
    private long _setupTime, _cost, _violation;

    public ForwardPass(LineClock clock, Timeline? timeline = null)
    {
        (_clock, _orders, _jobs) = (clock, clock.Orders, clock.Jobs);
        (_transitions, _costs) = (_orders.Transitions.Lookup, _orders.TransitionCosts?.Lookup);
        _ends = _orders.Uses(Features.Precedence) ? new long[_orders.Count] : null;
        Restart(timeline);
    }

    public long Now => _at.Now;

    /// <summary>A task after the last job, such as a wheel's closing transition, must end within the calendar too.</summary>
    public Totals Totals => new(_at.Now, _lateness, _setupTime, _cost,
        _violation > 0 ? _violation : Math.Max(0, _at.Now - _orders.Calendar.LastMoment));

    /// <summary>Runs a whole order that has transitions and, if given, a stoppage before each place.</summary>
    public static Totals Over(LineClock clock, ReadOnlySpan<int> order, ReadOnlySpan<long> stoppages = default,
        Timeline? timeline = null)
    {
        var pass = new ForwardPass(clock, timeline);
        for (var place = 0; place < order.Length; place++)
        {
            pass.Transition(order[place]);
            if (!stoppages.IsEmpty)
                pass.Setup(TaskTypes.Stoppage, stoppages[place]);
            pass.Run(order[place]);
        }
        if (clock.Orders.Closed && order.Length > 1)
            pass.Transition(order[0], "back to the first job");
        return pass.Totals;
    }

    public void Restart(Timeline? timeline = null)
    {
        (_timeline, _at, _previous, _lateness, _setupTime, _cost, _violation) =
            (timeline, _clock.Start, _jobs.Length, 0, 0, 0, 0);
        _ends?.AsSpan().Fill(NotRun);
    }

    /// <summary>Makes and charges the transition from the last job. A forbidden one is a violation, and takes no time.</summary>
    /// <returns>Whether it is allowed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Transition(int job, string? cause = null)
    {
        var ticks = _transitions[_previous, job];
        Charge(job);
        if (ticks == TransitionTable.Forbidden)
            Forbid();
        else
            Setup(TaskTypes.Transition, ticks, cause);
        return ticks != TransitionTable.Forbidden;
    }

    /// <summary>Charges the cost of going from the last job to this one, for a kind that times the changeover itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Charge(int job) => _cost += _costs?[_previous, job] ?? 0;

    public void Forbid() => _violation += Totals.BrokenPair;

    /// <summary>A transition or stoppage, which pauses while the line is closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Setup(string type, long ticks, string? cause = null)
    {
        _clock.Advance(ref _at, ticks);
        _setupTime += ticks;
        _timeline?.Pause(type, ticks, cause);
    }

    /// <summary>A cleaning, which waits for an opening that it fits.</summary>
    public void Clean(long ticks, string? cause = null)
    {
        if (_at.Now + ticks > _at.ClosesAt && ticks > 0)
        {
            WaitUntil(_orders.Calendar.EarliestStart(_at.Now, ticks, pauses: false),
                "the cleaning does not fit before the line closes");
        }
        Setup(TaskTypes.Cleaning, ticks, cause);
    }

    public void WaitUntil(long moment, string? cause)
    {
        if (moment <= _at.Now)
            return;
        _at = _clock.At(moment);
        _timeline?.WaitUntil(moment, cause);
    }

    /// <summary>Runs a job as early as its rules allow, and gives its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Run(int job, IReadOnlyDictionary<string, int>? tanks = null)
    {
        ref readonly var timing = ref _jobs[job];
        var notBefore = _ends is null ? 0 : AfterPredecessors(job);
        if (_timeline is not null)
            Write(_timeline, job, notBefore, tanks);
        _clock.Run(ref _at, 0, timing, notBefore);
        (_previous, _lateness) = (job, _lateness + timing.LatenessAt(_at.Now));
        _violation += timing.ViolationAt(_at.Now);
        _ends?[job] = _at.Now;
        return _at.Now;
    }

    private long AfterPredecessors(int job)
    {
        foreach (var later in _clock.Precedences.Successors[job])
            _violation += _ends![later.Job] == NotRun ? 0 : Totals.BrokenPair;
        var moment = 0L;
        foreach (var earlier in _clock.Precedences.Predecessors[job])
            moment = _ends![earlier.Job] == NotRun ? moment : Math.Max(moment, _ends[earlier.Job] + earlier.Gap);
        return moment;
    }

    private void Write(Timeline timeline, int index, long notBefore, IReadOnlyDictionary<string, int>? tanks)
    {
        var (job, timing) = (_orders.Jobs[index], _jobs[index]);
        if (notBefore > timing.Release)
        {
            var awaited = job.After.First(link => _ends![link.Job] != NotRun && _ends[link.Job] + link.Gap == notBefore);
            timeline.WaitUntil(notBefore, $"after {_orders.Jobs[awaited.Job].Id}");
        }
        timeline.WaitUntil(timing.Release, job.FixedStart == timing.Release ? "fixed start" : job.ReleaseCause);
        timeline.WaitUntil(_clock.StartOf(_at.Now, 0, timing, notBefore), $"{job.Id} does not fit before the line closes");
        timeline.Run(job.Id, job.Duration, tanks);
    }
}
