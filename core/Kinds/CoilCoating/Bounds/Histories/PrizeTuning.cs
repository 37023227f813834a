using Lineup.Core.Solving.Graphs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>Lagrange multipliers: what a walk is paid for entering each group. The first groups are the single classes.</summary>
[MemoryPackable]
internal sealed partial record Prizes(int[][] Groups, double[] Values)
{
    public static Prizes None(int classes) =>
        new([.. Enumerable.Range(0, classes).Select(each => new[] { each })], new double[classes]);
}

/// <summary>
/// Moves the prizes until the average walk enters each group once. Any prizes give a valid bound; these give a high one.
/// </summary>
internal sealed class PrizeTuning(HistoryGraph graph, FreeClasses classes, int mostVisits, double temperature, Prizes start)
{
    private const int Evaluations = 20;
    private const double CloseEnough = 0.02;

    private readonly Walks _walks = new(graph, classes.Count, mostVisits);

    public Prizes Prizes { get; private set; } = start;

    /// <summary>How often the average walk takes each step at the best prizes; null if no walk was weighed.</summary>
    public double[]? Flows { get; private set; }

    public void Run(Budget budget)
    {
        Climb(budget);
        if (Flows is null || budget.IsOver)
            return;
        int[] kept = [.. Enumerable.Range(0, Prizes.Groups.Length).Where(group => group < classes.Count || Prizes.Values[group] > 0)];
        int[][] groups = [.. kept.Select(group => Prizes.Groups[group])];
        int[][] added =
            [.. NeglectedGroups.Find(graph, Flows, classes.Count).Except(groups, SameItems<int>.Comparer).Take(classes.Count / 2)];
        Prizes = new Prizes([.. groups, .. added], [.. kept.Select(group => Prizes.Values[group]), .. added.Select(_ => 0.0)]);
        if (added.Length > 0 || graph.Steps.Length * (long)classes.Count < 3_000_000)
            Climb(budget);
    }

    private void Climb(Budget budget)
    {
        var (entries, before) = (new Entries(graph, Prizes.Groups, classes.Count), Prizes.Values);
        var (costs, flows, best) = (new double[graph.Steps.Length], new double[graph.Steps.Length], double.NegativeInfinity);

        // Only a class of one coil is entered exactly once, so only its prize may be negative.
        double[] lowest =
            [.. Prizes.Groups.Select(group => group is [var only] && classes.Size(only) == 1 ? double.NegativeInfinity : 0)];

        // The graph lacks the steps that far-off prizes would make attractive, so a spring holds them near.
        var pull = 1 / (50 * temperature);
        Prizes = Prizes with { Values = Ascent.Climb(before, lowest, 2 * temperature, Evaluations, CloseEnough, Evaluate) };

        (double, double[])? Evaluate(double[] prizes)
        {
            entries.Price(prizes, costs);
            if (_walks.Blend(costs, temperature, flows, budget) is not { } value)
                return null;
            var slopes = entries.Count(flows);
            for (var group = 0; group < slopes.Length; group++)
            {
                var moved = prizes[group] - before[group];
                value += prizes[group] - (pull * moved * moved / 2);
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
