using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Orders;

/// <summary>One slice of <see cref="OrderProof"/>.</summary>
/// <param name="line">The line.</param>
/// <param name="coils">The coils that are not pinned, in the order in which they are tried.</param>
/// <param name="completions">For the same coils, sorted.</param>
/// <param name="budget">The time.</param>
internal sealed class OrderSearch(CoilLine line, int[] coils, Completions completions, Budget budget)
{
    private const double WorkPerOutlook = 3e-7;
    private const int MostRemembered = 600_000;

    private readonly Outlooks _outlooks = new(line, new TankRelaxation(line, mostShuttles: 8), most: 200);
    private readonly int[] _bitOf = [.. coils.Select(coil => coils.Count(other => other < coil))];
    private readonly List<int> _path = [];

    // For each set of remaining coils and last coil, outlooks from which not even the relaxation led to a better cost.
    private readonly List<Outlook>?[] _hopeless = new List<Outlook>?[coils.Length << coils.Length];
    private int _remembered;
    private long _allocated;

    /// <summary>The cost to beat.</summary>
    public required double Best { get; set; }

    /// <summary>Whether every order must be settled, also those that need CP-SAT.</summary>
    public required bool IsThorough { get; init; }

    public bool HasSkipped { get; private set; }

    public Plan? Found { get; private set; }

    public long Nodes { get; private set; }

    // Sums of doubles in another order may differ by this much.
    private double Cutoff => Best * (1 - 1e-12);

    /// <param name="from">Where the last slice stopped, as places in the list of coils.</param>
    /// <returns>Where this one stopped; null if no order is left.</returns>
    public int[]? Run(int[] from)
    {
        var last = line.Orders.Pinned is [.., var pinned] ? pinned : line.Count;
        var isBlocked = line.Transitions.ForbiddenPairs(line.Orders, line.Orders.Pinned).Any();
        return isBlocked || Extend(_outlooks.AfterPinned(), last, (1 << coils.Length) - 1, from) ? null : [.. _path];
    }

    private bool Extend(List<Outlook> outlooks, int last, int remaining, ReadOnlySpan<int> resume)
    {
        if (remaining == 0)
            return Allocate();
        if (resume.IsEmpty && budget.IsOver)
            return false;
        int? previous = _path is [.., var latest] ? _bitOf[latest] : null;
        for (var next = resume.IsEmpty ? 0 : resume[0]; next < coils.Length; next++, resume = [])
        {
            var (bit, rest) = (_bitOf[next], remaining & ~(1 << _bitOf[next]));
            var isForbidden = line.Transitions.Table[last, coils[next]] == TransitionTable.Forbidden;
            if (rest == remaining || isForbidden || HasTwinBefore(next, remaining))
                continue;
            var made = _outlooks.Made;
            var after = _outlooks.After(outlooks, last, coils[next], (switches, time, lateness) =>
                line.Orders.Objective.Of(0, lateness) + completions.Least(rest, previous, bit, switches, time) < Cutoff);
            var hopeless = _hopeless[(rest * coils.Length) + bit] ??= [];
            budget.Spend((_outlooks.Made - made + (after.Count * hopeless.Count / 40)) * WorkPerOutlook);
            after.RemoveAll(outlook => hopeless.Exists(earlier => _outlooks.StoodFor(earlier, outlook)));
            Nodes++;
            _path.Add(next);
            var allocated = _allocated;
            if (after.Count > 0 && !Extend(after, coils[next], rest, resume.IsEmpty ? [] : resume[1..]))
                return false;
            if (_allocated == allocated && resume.IsEmpty)
                Remember(hopeless, after);
            _path.RemoveAt(_path.Count - 1);
        }
        return true;
    }

    private void Remember(List<Outlook> hopeless, List<Outlook> outlooks)
    {
        foreach (var outlook in outlooks.TakeWhile(_ => _remembered < MostRemembered))
        {
            _remembered += 1 - hopeless.RemoveAll(earlier => _outlooks.StoodFor(outlook, earlier));
            hopeless.Add(outlook with { Before = null });
        }
    }

    private bool HasTwinBefore(int place, int remaining)
    {
        var job = line.Orders.Jobs[coils[place]];
        for (var earlier = 0; earlier < place; earlier++)
        {
            var other = line.Orders.Jobs[coils[earlier]];
            if (((remaining >> _bitOf[earlier]) & 1) == 1 && line.ClassOf[coils[earlier]] == line.ClassOf[coils[place]]
                && (other.Duration, other.Release, other.Due, other.Weight) == (job.Duration, job.Release, job.Due, job.Weight))
            {
                return true;
            }
        }
        return false;
    }

    private bool Allocate()
    {
        _allocated++;
        int[] order = [.. line.Orders.Pinned, .. _path.Select(place => coils[place])];
        var allocator = new ExactAllocator(line, new PublishedAllocator(line, [null]).Allocate(order), Cutoff);
        allocator.Sweep(budget);
        if (IsThorough)
            allocator.Model(budget);
        if (allocator.Best.Cost < Best)
            (Best, Found) = (allocator.Best.Cost, allocator.Best);
        HasSkipped |= !allocator.IsSettled && !IsThorough;
        return allocator.IsSettled || !IsThorough;
    }
}
