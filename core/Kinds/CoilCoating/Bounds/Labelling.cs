using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.CoilCoating.Bounds;

/// <summary>The line after some coils, under <see cref="TankRelaxation"/>.</summary>
/// <param name="Tanks">As in <see cref="TankRelaxation"/>.</param>
/// <param name="At">When the last coil ends.</param>
/// <param name="Totals">What the coils so far add up to.</param>
internal sealed record Label(Tank[] Tanks, Moment At, Totals Totals)
{
    public long Time => At.Now;

    /// <summary>For each coil, when its predecessors so far let it start; empty if no precedence has a gap.</summary>
    public long[] NotBefore { get; init; } = [];

    public Label? Before { get; init; }

    public int Switches { get; init; }
}

/// <summary>
/// A labelling algorithm that follows an order coil by coil over all choices of tanks. Each real allocation of the coils so
/// far that keeps their deadlines is dominated by one of the labels: it is no less late, and whatever crew time it has in hand
/// beyond the label, it has paid for with a longer stoppage.
/// </summary>
/// <param name="line">The line.</param>
/// <param name="relaxation">Its tanks.</param>
/// <param name="most">The most labels kept. Those beyond are merged into one that dominates them.</param>
internal sealed class Labelling(CoilLine line, TankRelaxation relaxation, int most)
{
    private readonly LineClock _clock = line.Clock;
    private readonly long _lastWait = LastWait(line);
    private readonly bool _rounds = LastWait(line) > 0 || !ProductionTime.NeedsNoRounding(line, ProductionTime.Grain(line));

    /// <summary>Whether a label with more setup time cannot dominate, even if it ends earlier.</summary>
    public bool CountsSetupTime { get; init; } = line.Orders.Uses(Features.SetupTime);

    /// <summary>Labels made so far.</summary>
    public long Made { get; private set; }

    /// <summary>From this moment on, the line never waits while it is open.</summary>
    public static long LastWait(CoilLine line)
    {
        var (calendar, jobs) = (line.Orders.Calendar, line.Clock.Jobs);
        var lastRelease = jobs.Select(job => job.Release).DefaultIfEmpty().Max();
        return line.Clock.Precedences.HasGaps ? LineCalendar.Never
            : calendar.Closes && jobs.Any(job => !job.Pauses) ? Math.Max(lastRelease, calendar.Openings[^1].From)
            : lastRelease;
    }

    public List<Label> AtStart() =>
        [new(relaxation.AtStart(), _clock.Start, default) { NotBefore = new long[_clock.Precedences.HasGaps ? line.Count : 0] }];

    /// <summary>Empty if the pinned coils cannot keep their deadlines.</summary>
    public List<Label> AfterPinned() => line.Orders.Pinned.Prepend(line.Count).Zip(line.Orders.Pinned)
        .Aggregate(AtStart(), (labels, pair) => After(labels, pair.First, pair.Second));

    /// <param name="labels">Those before the coil.</param>
    /// <param name="previous">The coil before it. A forbidden pair counts as free.</param>
    /// <param name="coil">The next coil.</param>
    /// <param name="isWanted">Whether a label with these switches and totals is worth keeping; by default, all are.</param>
    public List<Label> After(List<Label> labels, int previous, int coil, Func<int, Totals, bool>? isWanted = null)
    {
        var (job, transition, cost) =
            (_clock.Jobs[coil], line.TransitionTime(previous, coil), line.TransitionCost(previous, coil));
        Span<long> left = stackalloc long[1 << relaxation.Shuttles];
        List<Label> next = [];
        foreach (var label in labels)
        {
            var useful = relaxation.UsefulSwitches(label.Tanks, coil);
            relaxation.Price(label.Tanks, TankRelaxation.Banked(label.Tanks), coil, useful, left);
            for (var switches = useful; switches >= 0; switches = switches == 0 ? -1 : (switches - 1) & useful, Made++)
            {
                var (at, before, setup) = (label.At, label.Totals, transition + line.Stoppage(left[switches]));
                _clock.Run(ref at, setup, job, label.NotBefore.Length == 0 ? 0 : label.NotBefore[coil]);
                var totals = new Totals(at.Now, before.Lateness + job.LatenessAt(at.Now), before.SetupTime + setup,
                    before.TransitionCost + cost, Violation: 0);
                if (job.ViolationAt(at.Now) > 0 || isWanted?.Invoke(switches, totals) == false)
                    continue;
                Tank[] tanks = [.. label.Tanks];
                var standstill = at.OpenTime - label.At.OpenTime - transition - job.Duration;
                relaxation.SetUp(tanks, coil, switches);
                relaxation.ReturnCrewTime(tanks, (long)Math.Ceiling(standstill * line.Speedup) - left[switches]);
                relaxation.Run(tanks, coil, job.Duration);
                var notBefore = NotBefore(label, coil, at.Now);
                next.Add(new Label(tanks, at, totals) { NotBefore = notBefore, Before = label, Switches = switches });
            }
        }
        return Undominated(next);
    }

    /// <summary>Whether a label that was extended as it is dominates another after the same coils.</summary>
    public bool Dominated(Label extended, Label other)
    {
        // With less idle time, less crew time may have been returned. Unless it had to wait, that was at most a tick a coil.
        if (extended.Time >= _lastWait)
            return Dominates(extended, other, margin: _rounds ? line.Count : 0);
        if (!Dominates(extended, other))
            return false;
        for (var place = 0; place < other.Tanks.Length; place++)
        {
            if (!extended.Tanks[place].IsFree && extended.Tanks[place].Idle < other.Tanks[place].Idle)
                return false;
        }
        return true;
    }

    private long[] NotBefore(Label label, int coil, long end)
    {
        if (label.NotBefore.Length == 0 || _clock.Precedences.Successors[coil].Length == 0)
            return label.NotBefore;
        long[] moments = [.. label.NotBefore];
        foreach (var link in _clock.Precedences.Successors[coil])
            moments[link.Job] = Math.Max(moments[link.Job], end + link.Gap);
        return moments;
    }

    private List<Label> Undominated(List<Label> labels)
    {
        List<Label> kept = [];
        foreach (var label in labels.OrderBy(label => label.Time))
        {
            if (kept.Exists(other => Absorbs(other, label)))
                continue;
            kept.RemoveAll(other => other.Time == label.Time && Absorbs(label, other));
            if (kept.Count < most)
                kept.Add(label);
            else
                kept[^1] = BestOfBoth(kept[^1], label);
        }
        return kept;
    }

    private bool Absorbs(Label one, Label other)
    {
        if (!Dominates(one, other))
            return false;

        // Idle time limits the crew time that is returned, and must do so for the other label's allocations too.
        for (var place = 0; place < one.Tanks.Length; place++)
            one.Tanks[place].Idle = Math.Max(one.Tanks[place].Idle, other.Tanks[place].Idle);
        return true;
    }

    private bool Dominates(Label one, Label other, long margin = 0)
    {
        var (lead, shortfall) = (other.At.OpenTime - one.At.OpenTime - margin, 0L);
        if (CountsSetupTime)
            lead = Math.Min(lead, other.Totals.SetupTime - one.Totals.SetupTime - margin);
        if (lead < 0 || one.Time > other.Time || line.Orders.Objective.Of(
            0, one.Totals.Lateness - other.Totals.Lateness, 0, one.Totals.TransitionCost - other.Totals.TransitionCost) > 0)
        {
            return false;
        }
        for (var place = 0; place < one.Tanks.Length && lead >= 0; place++)
        {
            ref readonly Tank mine = ref one.Tanks[place], theirs = ref other.Tanks[place];
            if (mine.IsFree)
                continue;

            // A wait would use up the lead, and leave the longer setup still to be done.
            var extra = mine.Content == theirs.Content ? 0 : relaxation.ExtraSetup(place, mine, theirs);
            if ((extra > 0 && one.Time < _lastWait) || !relaxation.IdledAsLong(place, mine, theirs))
                return false;
            lead -= line.Stoppage(extra);
            shortfall = Math.Max(shortfall, theirs.Bank - mine.Bank);
        }
        for (var coil = 0; coil < one.NotBefore.Length; coil++)
        {
            if (one.NotBefore[coil] > Math.Max(one.Time, other.NotBefore[coil]))
                return false;
        }
        return lead >= 0 && line.Stoppage(shortfall) <= lead;
    }

    // The first is the earlier.
    private static Label BestOfBoth(Label one, Label other) => one with
    {
        Tanks =
        [
            .. one.Tanks.Zip(other.Tanks, (mine, theirs) => new Tank(
                mine.Content == theirs.Content ? mine.Content : CoilLine.Nothing,
                Math.Max(mine.Idle, theirs.Idle),
                Math.Max(mine.Bank, theirs.Bank))),
        ],
        Totals = one.Totals with
        {
            Lateness = Math.Min(one.Totals.Lateness, other.Totals.Lateness),
            SetupTime = Math.Min(one.Totals.SetupTime, other.Totals.SetupTime),
        },
        NotBefore = [.. one.NotBefore.Zip(other.NotBefore, Math.Min)],
    };
}
