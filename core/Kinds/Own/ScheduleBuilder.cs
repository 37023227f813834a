using System.Runtime.CompilerServices;
using Lineup.Core.Kinds.Own;
using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core;

/// <summary>The schedule that an <see cref="AllocationRule"/> writes, one task after the other.</summary>
/// <remarks>
/// It runs the jobs in the given order, and adds transitions, waits and closed time itself. A transition comes right
/// after the job before it, ahead of the rule's pauses. Pauses are rounded up to 0.001 minutes. Under a calendar, a stoppage
/// goes on after closed time, and a cleaning waits for an opening that it fits.
/// </remarks>
public sealed class ScheduleBuilder
{
    private const double LatestMinute = (double)Limits.Minutes * Limits.LineJobs;
    private readonly OwnLine _line;
    private readonly ForwardPass _pass;
    private readonly bool _hasTransitions;
    private int[] _order = [];
    private int _place;
    private Draft? _draft;

    internal ScheduleBuilder(OwnLine line) =>
        (_line, _pass, _hasTransitions) =
            (line, new(line.Clock), line.Transitions is not null || line.Orders.TransitionCosts is not null);

    /// <summary>Minutes from the start to the end of what is written so far, the transition to the next job included.</summary>
    public double Now => Ticks.ToMinutes(_pass.Now);

    /// <summary>
    /// Whether causes and reasons are kept. During the search they are not, so build costly texts only when this is true.
    /// </summary>
    public bool KeepsCauses => _draft is not null;

    internal long Paused { get; private set; }

    /// <summary>Runs the next job of the order, as soon as its release, its hard rules and the calendar allow.</summary>
    /// <returns>The minute at which it ends.</returns>
    /// <exception cref="InvalidOperationException">Every job has run.</exception>
    public double RunNextJob()
    {
        if (_place == _order.Length)
            throw _line.Misuse($"ran more than the {_order.Length} jobs of the order. Call RunNextJob once for each job.");
        var end = _pass.Run(_order[_place++]);
        Transition();
        return Ticks.ToMinutes(end);
    }

    /// <summary>Adds a <c>stoppage</c>, such as a setup, unless it takes no time.</summary>
    /// <exception cref="InvalidOperationException">The minutes are not from 0 to 1,000,000.</exception>
    public void Stoppage(double minutes, string? cause = null) =>
        _pass.Setup(TaskTypes.Stoppage, Pause(TaskTypes.Stoppage, minutes), cause);

    /// <summary>Adds a <c>cleaning</c>, unless it takes no time.</summary>
    /// <exception cref="InvalidOperationException">The minutes are not from 0 to 1,000,000.</exception>
    public void Cleaning(double minutes, string? cause = null) => _pass.Clean(Pause(TaskTypes.Cleaning, minutes), cause);

    /// <summary>Adds a <c>wait</c> up to this minute from the start, unless it has passed.</summary>
    /// <exception cref="InvalidOperationException">The minute is not a number, or beyond any plan.</exception>
    public void WaitUntil(double minute, string? cause = null)
    {
        if (!(minute <= LatestMinute))
            throw _line.Misuse($"waits until minute {Wording.Number(minute)}. To refuse an order, call Forbid.");
        _pass.WaitUntil(TicksIn(Math.Max(0, minute)), cause);
    }

    /// <summary>
    /// Says that the line cannot run this order. Go on with the remaining jobs, and call it for each fault: the search
    /// finds its way by their number.
    /// </summary>
    public void Forbid(string reason)
    {
        _pass.Forbid();
        _draft?.Forbid(_order, _place, reason);
    }

    /// <summary>Rounds up, but not floating-point noise, of which large values have more.</summary>
    internal static long TicksIn(double minutes) => (long)Math.Ceiling((minutes * Ticks.PerMinute * (1 - 1e-14)) - 1e-6);

    internal void Begin(int[] order, Draft? draft)
    {
        (_order, _draft, _place, Paused) = (order, draft, 0, 0);
        _pass.Restart(draft?.Timeline);
        Transition();
    }

    internal Totals End() => _place == _order.Length
        ? _pass.Totals
        : throw _line.Misuse($"ran {_place} of {_order.Length} jobs, so {_line.Orders.Jobs[_order[_place]].Id} is lost. "
            + "Call RunNextJob once for each job, also after Forbid.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Pause(string type, double minutes)
    {
        if (minutes is not (>= 0 and <= Limits.Minutes))
            throw BadPause(type, minutes);
        var ticks = TicksIn(minutes);
        Paused += ticks;
        return ticks;
    }

    private InvalidOperationException BadPause(string type, double minutes) =>
        _line.Misuse($"gave a {type} of {Wording.Number(minutes)} minutes. Give from 0 to {Limits.Minutes}, or call Forbid.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Transition()
    {
        if (_hasTransitions && _place < _order.Length && !_pass.Transition(_order[_place]))
            _draft?.Forbid(_order, _place, "no transition");
    }
}
