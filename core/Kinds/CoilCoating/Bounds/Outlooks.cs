using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.CoilCoating.Bounds;

/// <summary>An optimistic account of the line after some coils.</summary>
/// <param name="Tanks">As in <see cref="TankRelaxation"/>.</param>
/// <param name="Time">When the last coil ends.</param>
/// <param name="Lateness">Weighted ticks so far.</param>
internal sealed record Outlook(Tank[] Tanks, long Time, double Lateness)
{
    public Outlook? Before { get; init; }

    public int Switches { get; init; }
}

/// <summary>
/// Follows an order coil by coil over all choices of tanks. Each real allocation of the coils so far is covered by one of
/// the outlooks: it is no less late, and whatever it has in hand beyond the outlook, it has paid for by ending later.
/// </summary>
internal sealed class Outlooks(CoilLine line, TankRelaxation relaxation, int most)
{
    private readonly long _lastRelease = line.Orders.Jobs.Select(job => job.Release).DefaultIfEmpty().Max();
    private readonly bool _rounds = line.Orders.Uses(Features.Releases) || !ProductionTime.NeedsNoRounding(line, ProductionTime.Grain(line));

    /// <summary>Outlooks made so far.</summary>
    public long Made { get; private set; }

    public List<Outlook> AfterPinned()
    {
        List<Outlook> outlooks = [new(relaxation.AtStart(), 0, 0)];
        foreach (var (previous, coil) in line.Orders.Pinned.Prepend(line.Count).Zip(line.Orders.Pinned))
            outlooks = After(outlooks, previous, coil, (_, _, _) => true);
        return outlooks;
    }

    /// <param name="outlooks">Those before the coil.</param>
    /// <param name="previous">The coil before it. A forbidden pair counts as free.</param>
    /// <param name="coil">The next coil.</param>
    /// <param name="isPromising">Whether an outlook with these switches, time and lateness is worth keeping.</param>
    public List<Outlook> After(List<Outlook> outlooks, int previous, int coil, Func<int, long, double, bool> isPromising)
    {
        var job = line.Orders.Jobs[coil];
        var transition = line.Transitions.Table[previous, coil] is var ticks and not TransitionTable.Forbidden ? ticks : 0;
        Span<long> left = stackalloc long[1 << relaxation.Shuttles];
        List<Outlook> next = [];
        foreach (var outlook in outlooks)
        {
            var useful = relaxation.UsefulSwitches(outlook.Tanks, coil);
            relaxation.Price(outlook.Tanks, TankRelaxation.Banked(outlook.Tanks), coil, useful, left);
            for (var switches = useful; switches >= 0; switches = switches == 0 ? -1 : (switches - 1) & useful, Made++)
            {
                var ready = outlook.Time + transition;
                var start = Math.Max(ready + line.Stoppage(left[switches]), job.Release);
                var end = start + job.Duration;
                var lateness = outlook.Lateness + (end > job.Due ? job.Weight * (end - job.Due.Value) : 0);
                if (!isPromising(switches, end, lateness))
                    continue;
                Tank[] tanks = [.. outlook.Tanks];
                relaxation.SetUp(tanks, coil, switches);
                relaxation.Refund(tanks, (long)Math.Ceiling((start - ready) * line.Speedup) - left[switches]);
                relaxation.Run(tanks, coil, job.Duration);
                next.Add(new Outlook(tanks, end, lateness) { Before = outlook, Switches = switches });
            }
        }
        return Thinned(next);
    }

    /// <summary>
    /// Whether an outlook that was followed as it is stands for all the allocations of another, after the same coils.
    /// </summary>
    public bool StoodFor(Outlook followed, Outlook other)
    {
        // Less idle time may have meant smaller refunds. Unless it had to wait, those were at most a tick a coil.
        if (followed.Time >= _lastRelease)
            return Covers(followed, other, margin: _rounds ? line.Count : 0);
        return Covers(followed, other)
            && followed.Tanks.Zip(other.Tanks).All(each => each.First.IsFree || each.First.Idle >= each.Second.Idle);
    }

    private List<Outlook> Thinned(List<Outlook> outlooks)
    {
        List<Outlook> kept = [];
        foreach (var outlook in outlooks.OrderBy(outlook => outlook.Time))
        {
            if (kept.Exists(other => Absorbs(other, outlook)))
                continue;
            kept.RemoveAll(other => other.Time == outlook.Time && Absorbs(outlook, other));
            if (kept.Count < most)
                kept.Add(outlook);
            else
                kept[^1] = BestOfBoth(kept[^1], outlook);
        }
        return kept;
    }

    private bool Absorbs(Outlook one, Outlook other)
    {
        if (!Covers(one, other))
            return false;

        // Idle time limits refunds, and must do so for the allocations that the other outlook stood for too.
        for (var place = 0; place < one.Tanks.Length; place++)
            one.Tanks[place].Idle = Math.Max(one.Tanks[place].Idle, other.Tanks[place].Idle);
        return true;
    }

    private bool Covers(Outlook one, Outlook other, long margin = 0)
    {
        var (lead, shortfall) = (other.Time - one.Time - margin, 0L);
        if (lead < 0 || one.Lateness > other.Lateness)
            return false;
        for (var place = 0; place < one.Tanks.Length && lead >= 0; place++)
        {
            ref readonly Tank mine = ref one.Tanks[place], theirs = ref other.Tanks[place];
            if (mine.IsFree)
                continue;

            // A wait for a release would wipe out a lead but not a handicap.
            var handicap = mine.Content == theirs.Content ? 0 : relaxation.Handicap(place, mine, theirs);
            if ((handicap > 0 && one.Time < _lastRelease) || !relaxation.IdledAsLong(place, mine, theirs))
                return false;
            lead -= line.Stoppage(handicap);
            shortfall = Math.Max(shortfall, theirs.Bank - mine.Bank);
        }
        return lead >= 0 && line.Stoppage(shortfall) <= lead;
    }

    private static Outlook BestOfBoth(Outlook one, Outlook other) => one with
    {
        Tanks =
        [
            .. one.Tanks.Zip(other.Tanks, (mine, theirs) => new Tank(
                mine.Content == theirs.Content ? mine.Content : CoilLine.Nothing,
                Math.Max(mine.Idle, theirs.Idle),
                Math.Max(mine.Bank, theirs.Bank))),
        ],
        Time = Math.Min(one.Time, other.Time),
        Lateness = Math.Min(one.Lateness, other.Lateness),
    };
}
