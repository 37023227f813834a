using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum.Heuristics;

/// <summary>
/// Plans for the islands. Good orders all lie near the index rule's, and distant stretches hardly affect each other, so
/// a child differs from its mother in one stretch.
/// </summary>
internal sealed class MinSumBreeder(MinSumProblem problem) : IBreeder
{
    private const int LongestStretch = 200;
    private const int LongestBlur = 1000;
    private const int Reach = 40;
    private const int OpeningReach = 6;
    private const double WorkPerJob = 6e-8;
    private readonly int _first = problem.Orders.Pinned.Length;
    private readonly int _last = problem.Orders.Count - 1;
    private int[]? _indexOrder;

    public static MemeticSettings Settings { get; } = new(Size: 8, Children: 8, Spacing: 1, Patience: 400);

    public long Evaluations { get; private set; }

    private int[] IndexOrder => _indexOrder ??= IndexRules.BestOrder(problem);

    /// <summary>The index rule's order after a quick descent.</summary>
    public Plan Opening(Budget budget) => Improved([.. IndexOrder], _first, _last, OpeningReach, budget);

    public Plan Found(int number, Rng rng, Budget budget)
    {
        int[] order = [.. IndexOrder];
        if (number % Settings.Size == 0 || _first >= _last)
            return Improved(order, _first, _last, Reach, budget);
        var blur = 2 + (rng.NextDouble() * Math.Min(_last - _first, Reach));
        var length = Math.Min(_last - _first, LongestBlur);
        var from = rng.Between(_first, _last - length);
        Reorder(order, from, from + length, (place, _) => place + (blur * rng.NextDouble()));
        return Improved(order, _first, _last, Reach, budget);
    }

    public Plan Breed(Plan mother, Plan father, Rng rng, Budget budget)
    {
        if (_first >= _last)
            return mother;
        int[] order = [.. mother.Order];
        var length = rng.Between(1, Math.Min(_last - _first, LongestStretch));
        var from = rng.Between(_first, _last - length);
        var placeInFather = MinSumProblem.Inverse(father.Order);
        Reorder(order, from, from + length, (_, job) => placeInFather[job]);
        for (var kicks = rng.Between(1, 3); kicks > 0; kicks--)
        {
            var (one, other) = (from + rng.Next(length + 1), from + rng.Next(length + 1));
            (order[one], order[other]) = (order[other], order[one]);
        }
        return Improved(order, from, from + length, Reach, budget);
    }

    private static void Reorder(int[] order, int from, int to, Func<int, int, double> keyOf) =>
        Enumerable.Range(from, to - from + 1).OrderBy(place => keyOf(place, order[place])).Select(place => order[place])
            .ToArray().CopyTo(order, from);

    private Plan Improved(int[] order, int from, int to, int reach, Budget budget)
    {
        budget.Spend(order.Length * WorkPerJob);
        if (from < to)
        {
            var descent = new Descent(problem, order, reach);
            descent.Improve(from, to, budget);
            Evaluations += descent.Evaluations;
        }
        return problem.Price(order);
    }
}
