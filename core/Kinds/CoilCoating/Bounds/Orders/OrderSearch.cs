using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Orders;

/// <summary>One slice of <see cref="OrderProof"/>.</summary>
/// <param name="line">The line.</param>
/// <param name="coils">The coils that are not pinned, in the order in which they are tried.</param>
/// <param name="completions">For the same coils, sorted.</param>
/// <param name="budget">The time.</param>
/// <param name="breaksTies">Whether it looks for plans of the best cost with less setup time than <see cref="Found"/>.</param>
internal sealed class OrderSearch(
    CoilLine line, int[] coils, CompletionBounds completions, Budget budget, bool breaksTies = false)
{
    private const double WorkPerLabel = 3e-7;
    private const int MostRemembered = 600_000;

    private readonly Labelling _labelling = new(line, new TankRelaxation(line, mostShuttles: 8), most: 200)
    {
        CountsSetupTime = breaksTies || line.Orders.Uses(Features.SetupTime),
    };

    private readonly int[] _bitOf = [.. coils.Select(coil => coils.Count(other => other < coil))];
    private readonly List<int> _path = [];

    // For each set of remaining coils and last coil, labels from which not even the relaxation led to a better cost.
    private readonly List<Label>?[] _exhausted = new List<Label>?[coils.Length << coils.Length];
    private int _remembered;
    private long _allocated;

    /// <summary>The cost to beat.</summary>
    public required double Best { get; set; }

    /// <summary>Whether every order must be settled, also those that need CP-SAT.</summary>
    public required bool IsThorough { get; init; }

    public bool HasSkipped { get; private set; }

    public Plan? Found { get; set; }

    public long Nodes { get; private set; }

    // Sums of doubles in another order may differ by this much.
    private double Cutoff => breaksTies ? (Best + 1e-9) * (1 + 1e-12) : Best * (1 - 1e-12);

    /// <param name="from">Where the last slice stopped, as places in the list of coils.</param>
    /// <returns>Where this one stopped; null if no order is left.</returns>
    public int[]? Run(int[] from)
    {
        var last = line.Orders.Pinned is [.., var pinned] ? pinned : line.Count;
        var isBlocked = ForwardPass.Over(line.Clock, line.Orders.Pinned).Violation > 0
            || line.Orders.Pinned.Any(coil => line.Orders.Jobs[coil].After.Any(link => coils.Contains(link.Job)));
        return isBlocked || Extend(_labelling.AfterPinned(), last, (1 << coils.Length) - 1, from) ? null : [.. _path];
    }

    private bool Extend(List<Label> labels, int last, int remaining, ReadOnlySpan<int> resume)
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
            if (rest == remaining || isForbidden || !completions.MayBeNext(remaining, bit) || HasTwinBefore(next, remaining))
                continue;
            var made = _labelling.Made;
            var after = _labelling.After(labels, last, coils[next], (switches, totals) =>
                completions.Least(rest, previous, bit, switches, totals) is var least
                && least.Objective < Cutoff && (!breaksTies || least.SetupTime < Found!.SetupTime));
            var exhausted = _exhausted[(rest * coils.Length) + bit] ??= [];
            budget.Spend((_labelling.Made - made + (after.Count * exhausted.Count / 40)) * WorkPerLabel);
            after.RemoveAll(label => exhausted.Exists(earlier => _labelling.Dominated(earlier, label)));
            Nodes++;
            _path.Add(next);
            var allocated = _allocated;
            if (after.Count > 0 && !Extend(after, coils[next], rest, resume.IsEmpty ? [] : resume[1..]))
                return false;
            if (_allocated == allocated && resume.IsEmpty)
                Remember(exhausted, after);
            _path.RemoveAt(_path.Count - 1);
        }
        return true;
    }

    private void Remember(List<Label> exhausted, List<Label> labels)
    {
        foreach (var label in labels.TakeWhile(_ => _remembered < MostRemembered))
        {
            _remembered += 1 - exhausted.RemoveAll(earlier => _labelling.Dominated(label, earlier));
            exhausted.Add(label with { Before = null });
        }
    }

    private bool HasTwinBefore(int place, int remaining)
    {
        var coil = coils[place];
        for (var earlier = 0; earlier < place; earlier++)
        {
            var other = coils[earlier];
            if (((remaining >> _bitOf[earlier]) & 1) == 1 && line.ClassOf[other] == line.ClassOf[coil]
                && line.Clock.Jobs[other] == line.Clock.Jobs[coil] && IsUnlinked(other) && IsUnlinked(coil))
            {
                return true;
            }
        }
        return false;
    }

    private bool IsUnlinked(int coil) =>
        line.Orders.Jobs[coil].After.Length + line.Clock.Precedences.Successors[coil].Length == 0;

    private bool Allocate()
    {
        _allocated++;
        int[] order = [.. line.Orders.Pinned, .. _path.Select(place => coils[place])];
        var allocator = new ExactAllocator(line, new PublishedAllocator(line, [null]).Allocate(order), Cutoff);
        allocator.Sweep(budget);
        if (IsThorough)
            allocator.Model(budget);
        if (allocator.Best.Violation == 0 && (breaksTies ? allocator.Best.Beats(Found) : allocator.Best.Cost < Best))
            (Best, Found) = (allocator.Best.Cost, allocator.Best);
        HasSkipped |= !allocator.IsSettled && !IsThorough;
        return allocator.IsSettled || !IsThorough;
    }
}
