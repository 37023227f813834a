using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>The paths of a graph that have at least one step for each class and at most one for each coil.</summary>
internal sealed class RelaxedPaths(HistoryGraph graph, int fewestSteps, int mostSteps)
{
    private const double WorkPerStep = 1.2e-9;

    // Far enough above the smallest double that no product of three is subnormal, which would be slow.
    private const double Negligible = 1e-100;

    private readonly int[] _to = Array.ConvertAll(graph.Steps, step => step.To);
    private readonly int _nodes = graph.Histories.Length;
    private double[][]? _reach;

    /// <summary>The cost of the cheapest path; infinite if there is none, null if the budget ran out.</summary>
    public double? Cheapest(double[] costs, Budget budget)
    {
        var (ahead, here) = (new double[_nodes], new double[_nodes]);
        for (var taken = mostSteps - 1; taken >= 0; taken--)
        {
            if (!Spend(budget))
                return null;
            Relax(costs, ahead, here, taken >= fewestSteps ? 0 : double.PositiveInfinity);
            if (taken > fewestSteps && here.AsSpan().SequenceEqual(ahead))
                taken = fewestSteps;
            (ahead, here) = (here, ahead);
        }
        return graph.Sources.Min(source => source.Ticks + ahead[source.History]);
    }

    /// <summary>
    /// A smooth stand-in for <see cref="Cheapest"/>: each path weighs exp(−cost / temperature). It only guides the tuning,
    /// so its rounding errors are harmless.
    /// </summary>
    /// <param name="costs">Each step's cost; overwritten.</param>
    /// <param name="temperature">In ticks.</param>
    /// <param name="flows">Receives how often the average path takes each step.</param>
    /// <param name="budget">The time.</param>
    /// <returns>−temperature × log of the paths' total weight; null if there is no path or no time.</returns>
    public double? SoftMinimum(double[] costs, double temperature, double[] flows, Budget budget)
    {
        var (cheapest, cheapestSource) = (costs.DefaultIfEmpty().Min(), graph.Sources.Min(source => source.Ticks));
        var weights = costs;
        for (var step = 0; step < costs.Length; step++)
            weights[step] = Math.Max(Negligible, Math.Exp((cheapest - costs[step]) / temperature));
        var reach = _reach ??= [.. Enumerable.Range(0, mostSteps + 1).Select(_ => new double[_nodes])];
        foreach (var (history, ticks) in graph.Sources)
            reach[0][history] = Math.Max(Negligible, Math.Exp((cheapestSource - ticks) / temperature));

        var (totals, logs) = (new double[mostSteps + 1], new double[mostSteps + 1]);
        var longest = 0;
        for (; longest < mostSteps; longest++)
        {
            if (!Spend(budget))
                return null;
            totals[longest + 1] = Forward(weights, reach[longest], reach[longest + 1]);
            if (totals[longest + 1] == 0)
                break;
            logs[longest + 1] = logs[longest] + Math.Log(totals[longest + 1]) - (cheapest / temperature);
        }
        if (longest < fewestSteps)
            return null;
        var ends = logs[fewestSteps..(longest + 1)];
        var top = ends.Max();
        var whole = top + Math.Log(ends.Sum(log => Math.Exp(log - top)));

        var (ahead, here) = (new double[_nodes], new double[_nodes]);
        Array.Clear(flows);
        for (var taken = longest; taken > 0; taken--)
        {
            if (!Spend(budget))
                return null;
            var ending = taken >= fewestSteps ? Math.Exp(logs[taken] - whole) : 0;
            for (var node = 0; node < _nodes; node++)
                ahead[node] = (here[node] + ending) / totals[taken] is var rest and >= Negligible ? rest : 0;
            Backward(weights, reach[taken - 1], ahead, here, flows);
        }
        return cheapestSource - (temperature * whole);
    }

    private bool Spend(Budget budget)
    {
        budget.Spend(_to.Length * WorkPerStep);
        return !budget.IsOver;
    }

    private void Relax(double[] costs, double[] ahead, double[] here, double stopping)
    {
        var (first, to) = (graph.First, _to);
        unchecked
        {
            for (var node = 0; node < here.Length; node++)
            {
                var least = stopping;
                for (int step = first[node], end = first[node + 1]; step < end; step++)
                    least = double.MinNative(least, costs[step] + ahead[to[step]]);
                here[node] = least;
            }
        }
    }

    private double Forward(double[] weights, double[] here, double[] next)
    {
        var (first, to) = (graph.First, _to);
        Array.Clear(next);
        unchecked
        {
            for (var node = 0; node < here.Length; node++)
            {
                var reach = here[node];
                for (int step = first[node], end = reach == 0 ? 0 : first[node + 1]; step < end; step++)
                    next[to[step]] += reach * weights[step];
            }
        }
        var total = next.Sum();
        for (var node = 0; node < next.Length; node++)
            next[node] = next[node] > total * Negligible ? next[node] / total : 0;
        return total;
    }

    private void Backward(double[] weights, double[] reach, double[] ahead, double[] here, double[] flows)
    {
        var (first, to) = (graph.First, _to);
        unchecked
        {
            for (var node = 0; node < here.Length; node++)
            {
                var (before, sum) = (reach[node], 0.0);
                for (int step = first[node], end = before == 0 ? 0 : first[node + 1]; step < end; step++)
                {
                    var rest = weights[step] * ahead[to[step]];
                    sum += rest;
                    flows[step] += before * rest;
                }
                here[node] = sum;
            }
        }
    }
}
