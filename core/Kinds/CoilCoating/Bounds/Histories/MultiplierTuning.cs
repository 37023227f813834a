using Lineup.Core.Solving.Graphs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>
/// Lagrange multipliers for the constraints that each group is entered. The first groups are the single classes.
/// </summary>
[MemoryPackable]
internal sealed partial record Multipliers(int[][] Groups, double[] Values)
{
    public static Multipliers None(int classes) =>
        new([.. Enumerable.Range(0, classes).Select(each => new[] { each })], new double[classes]);
}

/// <summary>
/// Maximises a smoothed Lagrangian dual, until the average path enters each group once. Any multipliers give a valid bound.
/// </summary>
internal sealed class MultiplierTuning(
    HistoryGraph graph, FreeClasses classes, int mostVisits, double temperature, Multipliers start)
{
    private const int Evaluations = 20;
    private const double CloseEnough = 0.02;

    private readonly RelaxedPaths _paths = new(graph, classes.Count, mostVisits);

    public Multipliers Multipliers { get; private set; } = start;

    /// <summary>How often the average path takes each step at the best multipliers; null if no path was weighed.</summary>
    public double[]? Flows { get; private set; }

    public void Run(Budget budget)
    {
        Climb(budget);
        if (Flows is null || budget.IsOver)
            return;
        int[] kept = [.. Enumerable.Range(0, Multipliers.Groups.Length)
            .Where(group => group < classes.Count || Multipliers.Values[group] > 0)];
        int[][] groups = [.. kept.Select(group => Multipliers.Groups[group])];
        int[][] added =
            [.. SubtourSeparation.Find(graph, Flows, classes.Count).Except(groups, SameItems<int>.Comparer)
                .Take(classes.Count / 2)];
        Multipliers = new Multipliers(
            [.. groups, .. added], [.. kept.Select(group => Multipliers.Values[group]), .. added.Select(_ => 0.0)]);
        if (added.Length > 0 || graph.Steps.Length * (long)classes.Count < 3_000_000)
            Climb(budget);
    }

    private void Climb(Budget budget)
    {
        var (entries, before) = (new Entries(graph, Multipliers.Groups, classes.Count), Multipliers.Values);
        var (costs, flows, best) = (new double[graph.Steps.Length], new double[graph.Steps.Length], double.NegativeInfinity);

        // Only a class of one coil is entered exactly once, so only its multiplier may be negative.
        double[] lowest =
            [.. Multipliers.Groups.Select(group => group is [var only] && classes.Size(only) == 1 ? double.NegativeInfinity : 0)];

        // The graph lacks the steps that far-off multipliers would make attractive, so a proximal term holds them near.
        var pull = 1 / (50 * temperature);
        var values = ProjectedLbfgs.Climb(before, lowest, 2 * temperature, Evaluations, CloseEnough, Evaluate);
        Multipliers = Multipliers with { Values = values };

        (double, double[])? Evaluate(double[] multipliers)
        {
            entries.Price(multipliers, costs);
            if (_paths.SoftMinimum(costs, temperature, flows, budget) is not { } value)
                return null;
            var slopes = entries.Count(flows);
            for (var group = 0; group < slopes.Length; group++)
            {
                var moved = multipliers[group] - before[group];
                value += multipliers[group] - (pull * moved * moved / 2);
                slopes[group] = 1 - slopes[group] - (pull * moved);
            }
            if (!double.IsFinite(value + slopes.Sum()))
                return null;
            if (value > best)
                (best, Flows) = (value, [.. flows]);
            return (value, slopes);
        }
    }
}
