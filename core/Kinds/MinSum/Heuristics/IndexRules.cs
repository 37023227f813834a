using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.MinSum.Heuristics;

/// <summary>The index algorithms of thesis §1.2.2. Each gives an order of completion with the pinned jobs first.</summary>
internal static class IndexRules
{
    /// <summary>
    /// Whether <see cref="BestOrder"/> is optimal. With equal weights, the shortest remaining job first makes the k-th
    /// completion as early as it can be, for every k. Without releases, equal durations or a cost without memory do too.
    /// </summary>
    public static bool AreOptimal(MinSumProblem problem) => problem.Orders.Uses(Features.Releases)
        ? problem.Orders.Pinned.Length == 0 && AreEqual(problem.Weights)
        : problem.Curve.Shape == Shape.Linear || problem.Curve.GrowthRate is not null || AreEqual(problem.Weights)
            || AreEqual(problem.Durations);

    public static int[] BestOrder(MinSumProblem problem) =>
        problem.Curve.GrowthRate is { } rate ? ExponentialOrder(problem, rate) : problem.SmithOrder;

    /// <summary>Smith's rule: the most weight for the time still needed goes first. Ties keep the order of the input.</summary>
    public static int[] SmithOrder(MinSumProblem problem)
    {
        var (weights, durations) = (problem.Weights, problem.Durations);
        return problem.Orders.Uses(Features.Releases)
            ? Interrupting(problem, (job, left) => Density(weights[job], left))
            : Sorted(problem, job => Density(weights[job], durations[job]), (one, other) =>
                CompareProducts(weights[other], durations[one], weights[one], durations[other]));
    }

    /// <summary>Rothkopf's index for a cost that grows by the factor e^<paramref name="rate"/> a tick.</summary>
    public static int[] ExponentialOrder(MinSumProblem problem, double rate)
    {
        return problem.Orders.Uses(Features.Releases)
            ? Interrupting(problem, Index)
            : Sorted(problem, job => Index(job, problem.Durations[job]),
                (one, other) => problem.Durations[one].CompareTo(problem.Durations[other]));

        // 1 − e^−x, by way of tanh, which keeps its digits for small x.
        double Index(int job, long left) => Density(problem.Weights[job], 2 / (1 + (1 / Math.Tanh(rate * left / 2))));
    }

    public static double Density(double weight, double length) => length == 0 ? double.PositiveInfinity : weight / length;

    /// <summary>The sign of a × b − c × d, with no rounding.</summary>
    public static int CompareProducts(double a, double b, double c, double d)
    {
        var (left, right) = (a * b, c * d);
        return left != right
            ? left.CompareTo(right)
            : Math.FusedMultiplyAdd(a, b, -left).CompareTo(Math.FusedMultiplyAdd(c, d, -right));
    }

    private static bool AreEqual<T>(T[] values) where T : IEquatable<T> =>
        values.Length == 0 || !values.AsSpan().ContainsAnyExcept(values[0]);

    // Rounding can make two indices equal but never reverses them, so only equal ones need the exact comparison.
    private static int[] Sorted(MinSumProblem problem, Func<int, double> indexOf, Comparison<int> exactly)
    {
        int[] order = [.. Enumerable.Range(0, problem.Orders.Count)];
        var keys = Array.ConvertAll(order, job => -indexOf(job));
        Array.Sort(keys, order);
        Comparison<int> tieBreak = (one, other) => exactly(one, other) is var sign and not 0 ? sign : one - other;
        for (int first = 0, end = 1; first < order.Length; first = end++)
        {
            while (end < order.Length && keys[end] == keys[first])
                end++;
            if (end - first > 1)
                order.AsSpan(first..end).Sort(tieBreak);
        }
        return problem.Orders.Pinned.Length == 0 ? order : problem.Orders.PinnedFirst(order);
    }

    private static int[] Interrupting(MinSumProblem problem, Func<int, long, double> indexOf)
    {
        var pinned = problem.Orders.Pinned.ToHashSet();
        var pieces = PreemptiveRun.Pieces(
            problem, problem.ByRelease, (job, left) => pinned.Contains(job) ? double.PositiveInfinity : indexOf(job, left));
        return problem.Orders.PinnedFirst(pieces.Where(piece => piece.IsLast).Select(piece => piece.Job));
    }
}
