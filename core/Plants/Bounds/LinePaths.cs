using Lineup.Core.Model;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants.Bounds;

/// <summary>
/// Bounds a weighted sum of durations, setups and transition costs over all lines by one path through all jobs and the lines'
/// starts: the multi-depot relaxation, in which each arc takes the line on which it is cheapest.
/// </summary>
internal sealed class LinePaths : IWorkBound
{
    /// <summary>Arcs are rounded down to this share of a mean job, so that like jobs stay alike.</summary>
    private const double Resolution = 1e-3;

    private const int Longest = (TransitionTable.Forbidden / 2) - 1;
    private readonly RelaxedPlant _plant;
    private readonly WorkCosts _costs;
    private readonly double[] _leastWork;
    private readonly double _unit;
    private readonly PathBound _path;

    public LinePaths(RelaxedPlant plant, WorkCosts costs)
    {
        (_plant, _costs) = (plant, costs);
        _leastWork = [.. Enumerable.Range(0, plant.Count).Select(job => Enumerable.Range(0, plant.Lengths.Length)
            .Where(line => plant.Lengths[line][job] < LineCalendar.Never).Min(line => costs.OfDuration(line, job)))];
        // Where only setups count, whole units of their factor keep the bound exact.
        double[] factors = [costs.SetupTerms.SetupTime, costs.SetupTerms.TransitionCost, costs.WorkFactors.Max()];
        _unit = _leastWork.Average() is > 0 and var mean
            ? mean * Resolution
            : factors.Where(factor => factor > 0).DefaultIfEmpty(1).Min();
        _path = new PathBound("paths", Tabulate, [], units => new BoundStep(_leastWork.Sum() + (units * _unit), Finished: false));
    }

    public BoundStep Advance(byte[]? state, int[][] orders, Budget budget)
    {
        int[] path = [.. orders.SelectMany((order, line) => line == 0 ? order : order.Prepend(_plant.Count + line - 1))];
        return _path.Advance(state, new Plan(path, [], 0, Violation: 1), budget);
    }

    // The first line starts at the table's start, and each other one at a node behind the jobs, which anything may precede.
    private TransitionTable Tabulate()
    {
        var (jobs, nodes) = (_plant.Count, _plant.Count + _plant.Lengths.Length - 1);
        var cells = new int[(nodes + 1) * nodes];
        for (var cell = 0; cell < cells.Length; cell++)
            cells[cell] = cell % nodes >= jobs || cell % nodes == cell / nodes ? 0 : TransitionTable.Forbidden;
        foreach (var (line, eligible) in _plant.JobsOn.Index())
        {
            foreach (var from in eligible.Append(jobs))
            {
                var row = cells.AsSpan((from < jobs ? from : line == 0 ? nodes : jobs + line - 1) * nodes, nodes);
                foreach (var to in eligible)
                {
                    if (from != to && _costs.Of(line, from, to) is { } cost)
                        row[to] = (int)Math.Min(row[to], Math.Clamp((cost - _leastWork[to]) / _unit, 0, Longest));
                }
            }
        }
        return new TransitionTable(nodes, cells);
    }
}
