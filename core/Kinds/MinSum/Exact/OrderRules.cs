using Lineup.Core.Kinds.MinSum.Costs;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>
/// The order rules of thesis §3.2.1 as two tables over the free jobs: global orders, which hold at any distance, and
/// local ones, which hold for neighbours. A rule fills a table only for the costs that it is proved for.
/// </summary>
internal sealed class OrderRules
{
    public const string Combined = "combined";
    private readonly FreeJobs _jobs;
    private readonly PairRule _pairs;
    private readonly bool[,] _global;
    private readonly bool[,] _local;

    public OrderRules(FreeJobs jobs, string rule)
    {
        (_jobs, _pairs) = (jobs, new PairRule(jobs));
        (_global, _local) = (new bool[jobs.Count, jobs.Count], new bool[jobs.Count, jobs.Count]);
        bool[] applied =
        [
            rule is "basic" or Combined && Mark(_global, _pairs.IsBetterInBoth),
            rule is "weight" or Combined && ApplyWeightRule(),
            rule is "gap" or Combined && ApplyGapRule(),
            rule is "decomposition" or Combined && jobs.Curve.IsQuadratic && Decompose(0, jobs.Count, 0, jobs.Total),
        ];
        Warning = rule == "none" || applied.Contains(true)
            ? null
            : $"the {rule} rule is not proved for this cost, so it was not applied";
    }

    public static IReadOnlyList<string> Names { get; } = ["none", "basic", "weight", "gap", "decomposition", Combined];

    public string? Warning { get; }

    public int ComparablePairs => _global.Cast<bool>().Count(isOrdered => isOrdered);

    public bool Precedes(int first, int second) => _global[first, second];

    public bool PrecedesLocally(int first, int second) => _local[first, second];

    private bool IsConvexPower => _jobs.Curve.Exponents is [> 1];

    // Convex: denser and heavier goes first. Concave: denser and shorter does, and that holds at any distance as long as
    // the cost bends strictly, like every local order of a shorter job.
    private bool ApplyWeightRule()
    {
        var (weights, lengths, curve) = (_jobs.Weights, _jobs.Lengths, _jobs.Curve);
        var isStrictlyConcave = curve.Exponents is [< 1, ..] and [.., <= 1];
        if (curve.Shape.HasFlag(Shape.Convex))
        {
            return Mark(
                IsConvexPower ? _global : _local, (one, other) => IsDenser(one, other, weights[one].CompareTo(weights[other])));
        }
        return (isStrictlyConcave || curve.Shape.HasFlag(Shape.Concave))
            && Mark(
                isStrictlyConcave ? _global : _local, (one, other) => IsDenser(one, other, lengths[other].CompareTo(lengths[one])));
    }

    private bool IsDenser(int one, int other, int advantage) =>
        advantage >= 0 && _jobs.CompareDensity(one, other) is var density and >= 0 && (advantage > 0 || density > 0 || one < other);

    private bool ApplyGapRule() => _jobs.Curve.Exponents is [>= 1, ..] and [.., > 1 and var degree]
        && Mark(IsConvexPower ? _global : _local, (one, other) => _jobs.CompareDensity(one, other, handicap: degree) >= 0);

    // Szwarc: split Smith's order wherever every job before the cut locally precedes every job after it, then split the
    // parts again within their shorter stretches of time.
    private bool Decompose(int first, int end, long from, long to)
    {
        var (partFirst, partFrom, now, reach) = (first, from, from, first);
        for (var job = first; job < end; job++)
        {
            now += _jobs.Lengths[job];
            reach = Math.Max(reach, job);
            for (var later = end - 1; later > reach; later--)
            {
                if (!_pairs.IsBetterInBoth(job, later) && !_pairs.PrecedesLocally(job, later, from, to))
                    reach = later;
            }
            if (reach > job || (partFirst == first && job == end - 1))
                continue;
            for (var earlier = partFirst; earlier <= job; earlier++)
            {
                for (var later = job + 1; later < end; later++)
                    _global[earlier, later] = true;
            }
            Decompose(partFirst, job + 1, partFrom, now);
            (partFirst, partFrom) = (job + 1, now);
        }
        return true;
    }

    private bool Mark(bool[,] table, Func<int, int, bool> precedes)
    {
        for (var one = 0; one < _jobs.Count; one++)
        {
            for (var other = 0; other < _jobs.Count; other++)
                table[one, other] |= one != other && precedes(one, other);
        }
        return true;
    }
}
