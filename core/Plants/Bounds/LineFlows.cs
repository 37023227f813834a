using Lineup.Core.Model;
using Lineup.Core.Solving.Lagrangian;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants.Bounds;

/// <summary>
/// Bounds the weighted work of lines that each have their own transitions, by the assignment relaxation with one flow a line:
/// every job picks a line and a predecessor there. Lagrange multipliers relax the rows that a job is followed only on its own
/// line and at most once, and that a line has at most one first job.
/// </summary>
internal sealed class LineFlows : IWorkBound, ILagrangianRelaxation
{
    private const int Listed = 24;
    private const int Unlisted = -1;
    private const double LastStepFactor = 1e-3;
    private const double RoundingShare = 1e-10;
    private static readonly VolumeSettings Ascent = new(Smoothing: 0.05, Patience: 15, Growth: 1.1, LeastGain: 1e-5);
    private readonly RelaxedPlant _plant;
    private readonly WorkCosts _costs;

    /// <summary>
    /// By job: for each line that can run it, its cheapest predecessors there. The last stands for all the others.
    /// </summary>
    private readonly (int Line, (int From, double Cost)[] Arcs)[][] _choices;

    private long _steps;

    public LineFlows(RelaxedPlant plant, WorkCosts costs)
    {
        (_plant, _costs) = (plant, costs);
        _choices = [.. Enumerable.Range(0, plant.Count).Select(job => Enumerable.Range(0, plant.Lengths.Length)
            .Where(line => plant.Lengths[line][job] < LineCalendar.Never).Select(line => (line, Cheapest(line, job))).ToArray())];
    }

    public bool RelaxesInequalities => true;

    public BoundStep Advance(byte[]? state, int[][] orders, Budget budget)
    {
        var dual = BoundState.Read<VolumeAlgorithm>(state)
            ?? new() { Multipliers = new double[(_plant.Count + 1) * orders.Length], StepFactor = 0.1 };
        var reached = orders.SelectMany((order, line) =>
            order.Prepend(_plant.Count).Zip(order, (from, to) => _costs.Of(line, from, to) ?? 0)).Sum();
        while (dual.StepFactor > LastStepFactor && !budget.IsOver)
        {
            _steps = 5 * dual.Multipliers.Length;
            dual.Step(this, reached, Ascent);
            budget.Spend(_steps * 1e-8);
        }
        return new(dual.Value, Finished: dual.StepFactor <= LastStepFactor) { State = BoundState.Write(dual) };
    }

    public double Solve(double[] multipliers, double[] subgradient)
    {
        var (nodes, total, size) = (_plant.Count + 1, 0.0, 0.0);
        Array.Clear(subgradient);
        for (var start = _plant.Count; start < multipliers.Length; start += nodes)
            (total, size, subgradient[start]) = (total - multipliers[start], size + multipliers[start], -1);
        for (var job = 0; job < _plant.Count; job++)
        {
            var (least, row, predecessor) = (double.PositiveInfinity, 0, Unlisted);
            foreach (var (line, arcs) in _choices[job])
            {
                var credit = multipliers[(line * nodes) + job];
                for (var index = 0; index < arcs.Length && arcs[index].Cost - credit < least; index++, _steps++)
                {
                    var (from, cost) = arcs[index];
                    if ((cost += (from == Unlisted ? 0 : multipliers[(line * nodes) + from]) - credit) < least)
                        (least, row, predecessor) = (cost, line * nodes, from);
                }
            }
            (total, size) = (total + least, size + Math.Abs(least) + multipliers[row + job]);
            subgradient[row + job]--;
            if (predecessor != Unlisted)
                subgradient[row + predecessor]++;
        }
        return total - (RoundingShare * size);
    }

    private (int From, double Cost)[] Cheapest(int line, int job) =>
    [
        .. _plant.JobsOn[line].Where(from => from != job).Append(_plant.Count)
            .Select(from => (From: from, Cost: _costs.Of(line, from, job) ?? double.PositiveInfinity))
            .OrderBy(arc => arc.Cost).Take(Listed + 1)
            .Select((arc, rank) => rank < Listed ? arc : (Unlisted, arc.Cost)),
    ];
}
