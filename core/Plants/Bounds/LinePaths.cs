using Lineup.Core.Model;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants.Bounds;

/// <summary>
/// Bounds a weighted sum of durations, setups and transition costs over all lines by one path through all jobs and the lines'
/// starts: the multi-depot relaxation, in which each arc takes the line on which it is cheapest.
/// </summary>
internal sealed class LinePaths
{
    /// <summary>Arcs are rounded down to this share of a mean job, so that like jobs stay alike.</summary>
    private const double Resolution = 1e-3;

    private const int Longest = (TransitionTable.Forbidden / 2) - 1;
    private readonly RelaxedPlant _plant;
    private readonly double[] _workFactors;
    private readonly Objective _setupTerms;
    private readonly double[] _leastWork;
    private readonly double _unit;
    private readonly PathBound _path;

    /// <param name="plant">The plant.</param>
    /// <param name="workFactors">By line: what a tick of a job or a setup counts.</param>
    /// <param name="setupTerms">What setups and costs count on top of that.</param>
    public LinePaths(RelaxedPlant plant, double[] workFactors, Objective setupTerms)
    {
        (_plant, _workFactors, _setupTerms) = (plant, workFactors, setupTerms);
        _leastWork = [.. Enumerable.Range(0, plant.Count).Select(job => Enumerable.Range(0, workFactors.Length)
            .Where(line => plant.Lengths[line][job] < LineCalendar.Never).Min(line => Work(line, job)))];
        // Where only setups count, whole units of their factor keep the bound exact.
        _unit = _leastWork.Average() > 0 ? _leastWork.Average() * Resolution
            : new[] { setupTerms.SetupTime, setupTerms.TransitionCost, workFactors.Max() }.Where(factor => factor > 0).DefaultIfEmpty(1).Min();
        _path = new PathBound("paths", Tabulate, [], units => new BoundStep(_leastWork.Sum() + (units * _unit), Finished: false));
    }

    /// <summary>A slice, whose value is in weighted ticks.</summary>
    public BoundStep Advance(byte[]? state, int[][] orders, Budget budget)
    {
        int[] path = [.. orders.SelectMany((order, line) => line == 0 ? order : order.Prepend(_plant.Count + line - 1))];
        return _path.Advance(state, new Plan(path, [], 0, Violation: 1), budget);
    }

    private double Work(int line, int job) => _workFactors[line] * _plant.Space.Lines[line].Jobs[job].Duration;

    // The first line starts at the table's start, and each other one at a node behind the jobs, which anything may precede.
    private TransitionTable Tabulate()
    {
        var (jobs, nodes) = (_plant.Count, _plant.Count + _workFactors.Length - 1);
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
                    if (_plant.Setup(line, from, to) is not (var setup and not TransitionTable.Forbidden) || from == to)
                        continue;
                    var excess = Work(line, to) - _leastWork[to] + ((_workFactors[line] + _setupTerms.SetupTime) * setup)
                        + (_setupTerms.TransitionCost * _plant.Space.Lines[line].CostOf(from, to));
                    row[to] = (int)Math.Min(row[to], Math.Clamp(excess / _unit, 0, Longest));
                }
            }
        }
        return new TransitionTable(nodes, cells);
    }
}
