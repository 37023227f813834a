using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>
/// Raises the bound in stages: read it off the cheapest path, tune the multipliers, and grow the tree where paths go.
/// </summary>
internal sealed class Refinement
{
    private const int MostHistories = 80_000;
    private const int MostSteps = 3_000_000;
    private const double MostStepsInAPass = 4e8;
    private const double Growth = 0.2;
    private const double BusyFlow = 1e-5;
    private const int FewestBusyStepsPerClass = 200;

    private readonly HistoryTree _tree;
    private readonly FreeClasses _classes;
    private readonly RefinementProgress _progress;

    public Refinement(HistoryTree tree, RefinementProgress? progress)
    {
        (_tree, _classes) = (tree, tree.Classes);
        _progress = progress
            ?? new RefinementProgress { Multipliers = Multipliers.None(_classes.Count), Visits = MoreVisits(_classes.Count) };
        foreach (var grown in _progress.Growth.Chunk(3))
            tree.Grow(tree.All[grown[0]], grown[1], grown[2]);
    }

    public RefinementProgress Progress => _progress;

    public bool IsFinished => _progress.Settled > 4 || _progress.Stagnant > 12;

    /// <summary>Runs one stage, or as much of it as the budget allows.</summary>
    public void Advance(Budget budget)
    {
        if (HistoryGraph.Of(_tree, budget) is not { } graph)
            return;
        var (costs, flows) = (new double[graph.Steps.Length], new double[graph.Steps.Length]);
        new Entries(graph, _progress.Multipliers.Groups, _classes.Count).Price(_progress.Multipliers.Values, costs);
        if (new RelaxedPaths(graph, _classes.Count, _classes.Coils).Cheapest(costs, budget) is not { } cheapest)
            return;
        var bound = double.IsFinite(cheapest) ? cheapest + _progress.Multipliers.Values.Sum() : 0;
        var rose = bound > (_progress.Best * 1.0002) + 1;
        if (bound >= _progress.Best)
            (_progress.Best, _progress.BestMultipliers) = (bound, _progress.Multipliers);
        _progress.Heat = Math.Max(1, _progress.Heat * 0.9);
        if (bound < 0.85 * _progress.Best && _progress is { Best: > 0, BestMultipliers: { } safe })
        {
            (_progress.Multipliers, _progress.Heat) = (safe, _progress.Heat * 1.6);
            new Entries(graph, safe.Groups, _classes.Count).Price(safe.Values, costs);
        }
        if (_progress.Scale == 0)
            _progress.Scale = MedianCost(graph);

        // A little more smoothing, so that the busy part has all that the tuning may come to use.
        var temperature = Temperature();
        if (new RelaxedPaths(graph, _classes.Count, _progress.Visits)
            .SoftMinimum(costs, 1.5 * temperature, flows, budget) is null)
        {
            _progress.Settled += budget.IsOver ? 0 : 1;
            return;
        }
        var busy = graph.Busy(flows, _progress.Stages == 0 ? 0 : LeastBusy(flows));
        var tuning = new MultiplierTuning(busy, _classes, _progress.Visits, temperature, _progress.Multipliers);
        tuning.Run(budget);
        _progress.Multipliers = tuning.Multipliers;
        if (tuning.Flows is null && budget.IsOver)
            return;
        var hasRoom =
            _tree.All.Count < MostHistories && graph.Steps.Length < Math.Min(MostSteps, MostStepsInAPass / _progress.Visits);
        var grown = hasRoom && (tuning.Flows is null ? Grow(graph, flows) : Grow(busy, tuning.Flows));
        _progress.Visits =
            tuning.Flows is null ? _progress.Visits : MoreVisits(Math.Max(_classes.Count, (int)tuning.Flows.Sum()));
        _progress.Settled += grown ? 0 : 1;
        _progress.Stagnant = rose ? 0 : _progress.Stagnant + 1;
        _progress.Stages++;
    }

    private int MoreVisits(int visits) => Math.Min(_classes.Coils, visits + 3 + (_classes.Count / 6));

    // When a few paths have all the flow, the tuning still needs others to turn to.
    private double LeastBusy(double[] flows)
    {
        var fewest = FewestBusyStepsPerClass * _classes.Count;
        return flows.Count(flow => flow >= BusyFlow) >= fewest ? BusyFlow : flows.OrderDescending().ElementAtOrDefault(fewest);
    }

    private static double MedianCost(HistoryGraph graph)
    {
        int[] costs = [.. graph.Steps.Select(step => step.Ticks).Where(ticks => ticks > 0).Order()];
        return costs.ElementAtOrDefault(costs.Length / 2);
    }

    // A smooth dual is easy to maximise but far from the bound, so the temperature falls to a small share of a usual step's cost.
    private double Temperature()
    {
        var scale = _progress.Scale > 0 ? _progress.Scale : Math.Max(1000, _progress.Best / _classes.Count);
        var coolest = Math.Clamp(0.06 * _progress.Best / _classes.Count, 0.005 * scale, 0.05 * scale);
        return _progress.Heat * Math.Max(coolest, 0.12 * scale * Math.Pow(0.8, _progress.Stages))
            * Math.Pow(0.8, _progress.Settled);
    }

    private bool Grow(HistoryGraph graph, double[] flows)
    {
        Dictionary<(int Before, int Class, int Switches), double> wishes = [];
        foreach (var (node, history) in graph.Histories.Index())
        {
            for (var index = graph.First[node]; index < graph.First[node + 1]; index++)
            {
                var step = graph.Steps[index];
                var before = flows[index] < BusyFlow / 100 ? null : HistoryTree.ToExtend(history, step.Class, step.Switches);
                if (before is null)
                    continue;
                var wish = (before.Number, step.Class, step.Switches);
                wishes[wish] = wishes.GetValueOrDefault(wish) + flows[index];
            }
        }
        var room = (2 * _classes.Count) + (int)(_tree.All.Count * Growth);
        foreach (var ((before, next, switches), _) in wishes.OrderByDescending(wish => wish.Value).Take(room))
        {
            _tree.Grow(_tree.All[before], next, switches);
            _progress.Growth.AddRange(before, next, switches);
        }
        return wishes.Count > 0;
    }
}
