using System.Numerics;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>
/// Which groups of classes each step of a graph enters: the group has the step's class, and none that its history has.
/// Every schedule enters every group at least once, and that constraint is relaxed with a Lagrange multiplier.
/// </summary>
internal sealed class Entries
{
    private readonly HistoryGraph _graph;
    private readonly int _groups;
    private readonly int _words;
    private readonly ulong[] _ofClass;
    private readonly ulong[] _ofHistory;

    public Entries(HistoryGraph graph, IReadOnlyList<int[]> groups, int classes)
    {
        (_graph, _groups, _words) = (graph, groups.Count, (groups.Count + 63) / 64);
        _ofClass = new ulong[(classes + 1) * _words];
        _ofHistory = new ulong[graph.Histories.Length * _words];
        for (var group = 0; group < groups.Count; group++)
        {
            foreach (var member in groups[group])
                _ofClass[(member * _words) + (group >> 6)] |= 1UL << group;
        }
        for (var node = 0; node < graph.Histories.Length; node++)
        {
            for (var visit = graph.Histories[node]; visit is not null; visit = visit.Before)
            {
                for (var word = 0; word < _words; word++)
                    _ofHistory[(node * _words) + word] |= _ofClass[(visit.Class * _words) + word];
            }
        }
    }

    /// <summary>Writes each step's ticks less its multipliers.</summary>
    public void Price(double[] multipliers, double[] costs)
    {
        // Most steps enter all the groups of their class, so it is quicker to take off those that they do not.
        var whole = new double[_ofClass.Length / _words];
        for (var index = 0; index < _ofClass.Length; index++)
            whole[index / _words] += Sum(multipliers, index % _words, _ofClass[index]);
        for (var node = 0; node < _graph.Histories.Length; node++)
        {
            for (var index = _graph.First[node]; index < _graph.First[node + 1]; index++)
            {
                var step = _graph.Steps[index];
                var cost = step.Ticks - whole[step.Class];
                for (var word = 0; word < _words; word++)
                    cost += Sum(multipliers, word, _ofClass[(step.Class * _words) + word] & _ofHistory[(node * _words) + word]);
                costs[index] = cost;
            }
        }
    }

    /// <summary>The flow that enters each group.</summary>
    public double[] Count(double[] flows)
    {
        var (entries, visits) = (new double[_groups], new double[_ofClass.Length / _words]);
        for (var node = 0; node < _graph.Histories.Length; node++)
        {
            for (var index = _graph.First[node]; index < _graph.First[node + 1]; index++)
            {
                var to = _graph.Steps[index].Class;
                visits[to] += flows[index];
                for (var word = 0; word < _words; word++)
                    Add(entries, word, _ofClass[(to * _words) + word] & _ofHistory[(node * _words) + word], -flows[index]);
            }
        }
        for (var index = 0; index < _ofClass.Length; index++)
            Add(entries, index % _words, _ofClass[index], visits[index / _words]);
        return entries;
    }

    private static double Sum(double[] multipliers, int word, ulong groups)
    {
        var sum = 0.0;
        for (; groups != 0; groups &= groups - 1)
            sum += multipliers[(word << 6) + BitOperations.TrailingZeroCount(groups)];
        return sum;
    }

    private static void Add(double[] entries, int word, ulong groups, double flow)
    {
        for (; groups != 0; groups &= groups - 1)
            entries[(word << 6) + BitOperations.TrailingZeroCount(groups)] += flow;
    }
}
