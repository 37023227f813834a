using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Timing;

/// <summary>A changed order as far as it has been run: where the line is, and the penalised cost so far.</summary>
internal struct Trial
{
    public Moment At;
    public double Cost;
}

/// <summary>
/// The times of one line's order with running sums, from which a search prices a move: it runs the jobs at the move's cuts,
/// and <see cref="Estimate"/> shifts the pieces between them in constant time. Costs are the objective without its makespan,
/// in weighted ticks, plus a penalty for missed hard rules.
/// </summary>
internal sealed class TimedSequence
{
    private readonly LineClock _clock;
    private readonly LineCalendar _calendar;
    private readonly Objective _objective;
    private readonly Sums[] _before;

    public TimedSequence(LineClock clock)
    {
        (_clock, _calendar, _objective) = (clock, clock.Orders.Calendar, clock.Orders.Objective);
        (_before, SetupWeight) = (new Sums[clock.Jobs.Length + 1], _objective.SetupTime);
        _before[0].At = clock.Start;
    }

    /// <summary>The cost of a tick of violation. Time the order anew after a change.</summary>
    public double Penalty { get; set; } = 1;

    /// <summary>The cost of a tick of setup, which a search may raise above the objective's to guide itself.</summary>
    public double SetupWeight { get; set; }

    /// <summary>The sums over the jobs before a place.</summary>
    public ref readonly Sums this[int place] => ref _before[place];

    /// <summary>Times the job at a place, behind those before it.</summary>
    /// <param name="place">From 0.</param>
    /// <param name="job">The job.</param>
    /// <param name="arc">What lies between it and the job before.</param>
    /// <param name="notBefore">When its predecessors let it start.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int place, in JobTiming job, in Arc arc, long notBefore = 0)
    {
        var at = _before[place].At;
        _clock.Run(ref at, unchecked(arc.Setup + arc.Delay), job, notBefore);
        Record(place, job, arc, at, job.ViolationAt(at.Now));
    }

    /// <summary>As <see cref="Set"/>, for a job that its kind has timed, and found to miss its rules by this much.</summary>
    public void Record(int place, in JobTiming job, in Arc arc, in Moment end, long violation)
    {
        unchecked
        {
            ref var before = ref _before[place];
            ref var sums = ref _before[place + 1];
            sums = before;
            sums.At = end;
            sums.OpenedAt = end.ClosesAt == before.At.ClosesAt ? before.OpenedAt : _calendar.OpeningAt(end.Now).From;
            sums.SetupTime += arc.Setup;
            sums.TransitionCost += arc.Cost;
            sums.Violation += violation + arc.Violation;
            sums.ArcCost += CostOf(arc);
            if (end.OpenTime - before.At.OpenTime - arc.Setup - arc.Delay - job.Duration is var waited and > 0)
            {
                sums.Waited += waited;
                sums.WaitedForRelease += end.Now - job.Duration <= job.Release ? waited : 0;
            }
            if (end.Now > job.Due)
            {
                sums.Lateness += job.LatenessAt(end.Now);
                Charge(ref sums, _objective.Lateness * job.Weight, end.Now - job.Due);
            }
            if (violation > 0)
                Charge(ref sums, Penalty, violation);
        }
    }

    public Totals TotalsOf(int count)
    {
        ref var sums = ref _before[count];
        return new(sums.At.Now, sums.Lateness, sums.SetupTime, sums.TransitionCost, sums.Violation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(in Arc arc) =>
        (SetupWeight * arc.Setup) + (_objective.TransitionCost * arc.Cost) + (Penalty * arc.Violation);

    /// <summary>The cost of a job that ends at this moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(in JobTiming job, long end, long violation) =>
        (_objective.Lateness * job.LatenessAt(end)) + (Penalty * violation);

    /// <summary>A trial that keeps the jobs before a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Trial Begin(int place) => new() { At = _before[place].At, Cost = _before[place].Cost };

    /// <summary>Runs one more job in a trial, exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(ref Trial trial, in JobTiming job, in Arc arc, long notBefore = 0)
    {
        _clock.Run(ref trial.At, unchecked(arc.Setup + arc.Delay), job, notBefore);
        trial.Cost += CostOf(arc);
        if (trial.At.Now > job.Due || trial.At.Now > job.Deadline)
            trial.Cost += CostOf(job, trial.At.Now, job.ViolationAt(trial.At.Now));
    }

    /// <summary>
    /// Adds the places from <paramref name="from"/> up to <paramref name="to"/> to a trial that has just run the job before
    /// them. It is exact if that job ends as it does now. Otherwise neither cost nor end is too high, except that an advance
    /// across several closed spans can gain more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Estimate(ref Trial trial, int from, int to)
    {
        unchecked
        {
            ref var first = ref _before[from];
            ref var last = ref _before[to];
            var (shift, waited, timeCost) =
                (trial.At.OpenTime - first.At.OpenTime, last.Waited - first.Waited, last.TimeCost - first.TimeCost);
            if (shift >= 0)
            {
                // Waits soak up a delay. The cost is convex in what is left, so the jobs that are late now give a tangent.
                shift = Math.Max(0, shift - waited);
                timeCost += shift * (last.DelaySlope - first.DelaySlope);
            }
            else
            {
                // A wait for a release stops an advance. Any other wait may vanish.
                timeCost = double.MaxNative(0, timeCost + (shift * (last.AdvanceSlope - first.AdvanceSlope)));
                shift = last.WaitedForRelease > first.WaitedForRelease ? 0 : shift - waited;
            }
            trial.Cost += timeCost + (last.ArcCost - first.ArcCost);
            trial.At = last.At;
            trial.At.Now += shift;
            if (shift != 0 && (trial.At.Now > last.At.ClosesAt || trial.At.Now < last.OpenedAt))
                trial.At = _clock.At(_calendar.MomentAfter(Math.Max(0, last.At.OpenTime + shift)));
        }
    }

    // Closed time makes a cost jump, so an advance is priced by the chord to where the cost is 0.
    private void Charge(ref Sums sums, double weight, long excess)
    {
        var limit = sums.At.Now - excess;
        var openExcess = limit >= sums.OpenedAt ? excess : Math.Max(1, sums.At.OpenTime - _calendar.OpenTimeAt(limit));
        sums.TimeCost += weight * excess;
        sums.DelaySlope += weight;
        sums.AdvanceSlope += openExcess == excess ? weight : weight * excess / openExcess;
    }

    /// <summary>The line after some jobs, and sums over them.</summary>
    internal struct Sums
    {
        public Moment At;
        public long OpenedAt;

        /// <summary>Open ticks in which the line stood idle.</summary>
        public long Waited, WaitedForRelease;

        /// <summary>The cost of lateness and missed deadlines, and that of the arcs.</summary>
        public double TimeCost, ArcCost;

        /// <summary>What a tick's delay of all these jobs costs at least, and what an advance gains at most.</summary>
        public double DelaySlope, AdvanceSlope;

        public double Lateness;
        public long SetupTime, TransitionCost, Violation;

        public readonly double Cost => TimeCost + ArcCost;
    }
}

/// <summary>What lies between two consecutive jobs.</summary>
/// <param name="Setup">Ticks of transition and stoppage.</param>
/// <param name="Cost">Thousandths of transition cost.</param>
/// <param name="Violation"><see cref="Totals.BrokenPair"/> if the pair is forbidden.</param>
/// <param name="Delay">Open ticks that pass too but are no setup time, such as a wait for a crew.</param>
internal readonly record struct Arc(long Setup, long Cost = 0, long Violation = 0, long Delay = 0)
{
    /// <summary>From the entries of the transition tables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Arc Of(int ticks, int cost) => ticks == TransitionTable.Forbidden
        ? new(0, cost, Totals.BrokenPair)
        : new(ticks, cost);
}
