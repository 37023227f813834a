using System.Runtime.CompilerServices;
using Lineup.Core.Kinds.Own;
using Lineup.Core.Model;

namespace Lineup.Core;

/// <summary>The schedule that an <see cref="AllocationRule"/> writes, one task after the other.</summary>
/// <remarks>
/// It runs the jobs in the given order, and adds transitions and waits for releases itself. A transition comes right
/// after the job before it, ahead of the rule's pauses. Pauses are rounded up to 0.001 minutes.
/// </remarks>
public sealed class ScheduleBuilder
{
    private const double LatestMinute = (double)Limits.Minutes * Limits.LineJobs;
    private readonly OwnLine _line;
    private readonly TransitionTable? _table;
    private readonly JobTimes[] _jobs;
    private int[] _order = [];
    private int _place;
    private long _now;
    private Draft? _draft;

    internal ScheduleBuilder(OwnLine line) => (_line, _table, _jobs) = (line, line.Transitions?.Table, line.Times);

    /// <summary>Minutes from the start to the end of what is written so far, the transition to the next job included.</summary>
    public double Now => Ticks.ToMinutes(_now);

    /// <summary>
    /// Whether causes and reasons are kept. During the search they are not, so build costly texts only when this is true.
    /// </summary>
    public bool KeepsCauses => _draft is not null;

    internal double Lateness { get; private set; }

    internal long Paused { get; private set; }

    internal int Forbidden { get; private set; }

    /// <summary>Runs the next job of the order, as soon as it is released.</summary>
    /// <returns>The minute at which it ends.</returns>
    /// <exception cref="InvalidOperationException">Every job has run.</exception>
    public double RunNextJob()
    {
        if (_place == _order.Length)
            throw _line.Misuse($"ran more than the {_order.Length} jobs of the order. Call RunNextJob once for each job.");
        var index = _order[_place++];
        ref readonly var job = ref _jobs[index];
        _draft?.Run(index);
        var end = _now = Math.Max(_now, job.Release) + job.Duration;
        Lateness += job.Weight * Math.Max(0, end - job.Due);
        if (_table is not null && _place < _order.Length)
            Transition(_table[index, _order[_place]]);
        return Ticks.ToMinutes(end);
    }

    /// <summary>Adds a <c>stoppage</c>, such as a setup, unless it takes no time.</summary>
    /// <exception cref="InvalidOperationException">The minutes are not from 0 to 1,000,000.</exception>
    public void Stoppage(double minutes, string? cause = null) => Pause(TaskTypes.Stoppage, minutes, cause);

    /// <summary>Adds a <c>cleaning</c>, unless it takes no time.</summary>
    /// <exception cref="InvalidOperationException">The minutes are not from 0 to 1,000,000.</exception>
    public void Cleaning(double minutes, string? cause = null) => Pause(TaskTypes.Cleaning, minutes, cause);

    /// <summary>Adds a <c>wait</c> up to this minute from the start, unless it has passed.</summary>
    /// <exception cref="InvalidOperationException">The minute is not a number, or beyond any plan.</exception>
    public void WaitUntil(double minute, string? cause = null)
    {
        if (!(minute <= LatestMinute))
            throw _line.Misuse($"waits until minute {Wording.Number(minute)}. To refuse an order, call Forbid.");
        _now = Math.Max(_now, TicksIn(Math.Max(0, minute)));
        _draft?.Timeline.Pause(TaskTypes.Wait, _now - _draft.Timeline.Now, cause);
    }

    /// <summary>
    /// Says that the line cannot run this order. Go on with the remaining jobs, and call it for each fault: the search
    /// finds its way by their number.
    /// </summary>
    public void Forbid(string reason)
    {
        Forbidden++;
        _draft?.Forbid(_order, _place, reason);
    }

    /// <summary>Rounds up, but not floating-point noise, of which large values have more.</summary>
    internal static long TicksIn(double minutes) => (long)Math.Ceiling((minutes * Ticks.PerMinute * (1 - 1e-14)) - 1e-6);

    internal void Begin(int[] order, Draft? draft)
    {
        (_order, _draft, _place, _now, Lateness, Paused, Forbidden) = (order, draft, 0, 0, 0, 0, 0);
        if (_table is not null && order.Length > 0)
            Transition(_table[_table.Start, order[0]]);
    }

    /// <summary>The makespan, in ticks.</summary>
    internal long End() => _place == _order.Length
        ? _now
        : throw _line.Misuse($"ran {_place} of {_order.Length} jobs, so {_line.Orders.Jobs[_order[_place]].Id} is lost. "
            + "Call RunNextJob once for each job, also after Forbid.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pause(string type, double minutes, string? cause)
    {
        if (minutes is not (>= 0 and <= Limits.Minutes))
            throw BadPause(type, minutes);
        var ticks = TicksIn(minutes);
        (_now, Paused) = (_now + ticks, Paused + ticks);
        _draft?.Timeline.Pause(type, ticks, cause);
    }

    private InvalidOperationException BadPause(string type, double minutes) =>
        _line.Misuse($"gave a {type} of {Wording.Number(minutes)} minutes. Give from 0 to {Limits.Minutes}, or call Forbid.");

    private void Transition(int ticks)
    {
        if (ticks == TransitionTable.Forbidden)
        {
            Forbid("no transition");
            return;
        }
        _now += ticks;
        _draft?.Timeline.Pause(TaskTypes.Transition, ticks);
    }
}
