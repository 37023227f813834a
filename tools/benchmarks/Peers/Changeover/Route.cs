using Google.OrTools.ConstraintSolver;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers.Changeover;

/// <summary>A changeover line as one vehicle's route from a depot. The solver has no seed, so the nodes are shuffled.</summary>
internal sealed class Route : IDisposable
{
    private const double FractionScale = 1000;
    private readonly WholeLine _line;
    private readonly RoutingIndexManager _manager;
    private readonly int[] _jobAt;
    private readonly long[] _indexOf;
    private readonly IntVar[] _next;
    private readonly int _first;
    private readonly double _scale;

    /// <param name="line">The line.</param>
    /// <param name="start">A wheel keeps this order's first job, since the way back to the depot must have a fixed cost.</param>
    /// <param name="rng">Shuffles the nodes.</param>
    public Route(WholeLine line, int[] start, Rng rng)
    {
        (_line, _first, _jobAt) = (line, start[0], [line.Start, .. line.Jobs]);
        rng.Shuffle(_jobAt.AsSpan(1));
        _scale = line.Weights.Append(line.MakespanWeight).All(double.IsInteger) ? 1 : FractionScale;
        _manager = new RoutingIndexManager(_jobAt.Length, 1, 0);
        Model = new RoutingModel(_manager);

        // With one vehicle from node 0, each node is its own index.
        _indexOf = [.. Enumerable.Range(0, _jobAt.Length).OrderBy(node => _jobAt[node]).Select(node => (long)node)];
        _next = [.. Enumerable.Range(0, _jobAt.Length).Select(node => Model.NextVar(node))];
        var pinned = line.Line.Closed && line.Pinned.Length == 0 ? [_first] : line.Pinned;
        foreach (var (job, next) in pinned.Prepend(line.Start).Zip(pinned))
            _next[_indexOf[job]].SetValue(_indexOf[next]);
        AddArcCosts();
        if (line.Line.HasDates)
            AddTime();
    }

    public RoutingModel Model { get; }

    public long[] NodesOf(int[] order) => [.. order.Select(job => _indexOf[job])];

    /// <summary>Only while the solver is at a solution.</summary>
    public int[] CurrentOrder()
    {
        var node = 0L;
        return [.. _line.Jobs.Select(_ => _jobAt[node = _next[node].Value()])];
    }

    public void Dispose()
    {
        Model.Dispose();
        _manager.Dispose();
    }

    // A forbidden pair is dear, not removed, so that the search can start from an order that has some.
    // Guided local search penalises an arc in proportion to its cost. Where lateness decides, a toll on every arc, which
    // changes no order's rank, gives it something to penalise.
    private void AddArcCosts()
    {
        var dated = _line.Line.HasDates;
        var perGap = dated ? Whole(_line.MakespanWeight) : 1;
        var toll = dated ? Whole(_line.Weights.Average() * _line.Durations.Average()) : 0;
        var forbidden = 1 + (dated ? (perGap + _line.Weights.Sum(Whole)) * _line.Horizon : _line.LongestGap * _jobAt.Length);
        Model.SetArcCostEvaluatorOfAllVehicles(Register((from, to) => toll + ((perGap * Gap(from, to)) ?? forbidden)));
    }

    // A node's time is the end of its job.
    private void AddTime()
    {
        var transit = Register((from, to) => (Gap(from, to) ?? 0) + (to == _line.Start ? 0 : _line.Durations[to]));
        Model.AddDimension(transit, _line.Releases.Max(), _line.Horizon, true, "time");
        var time = Model.GetMutableDimension("time");
        foreach (var job in _line.Jobs)
        {
            time.CumulVar(_indexOf[job]).SetMin(_line.Releases[job] + _line.Durations[job]);
            if (_line.Weights[job] > 0)
                time.SetCumulVarSoftUpperBound(_indexOf[job], Math.Max(0, _line.Dues[job]), Whole(_line.Weights[job]));
        }
        if (_line.Line.Orders.Uses(Features.Releases))
            time.SetSlackCostCoefficientForAllVehicles(Whole(_line.MakespanWeight));
    }

    private long? Gap(int from, int to) => to != _line.Start ? _line.Gap(from, to)
        : _line.Line.Closed && from != _line.Start ? _line.Gap(from, _first)
        : 0;

    private long Whole(double weight) => (long)Math.Round(weight * _scale);

    private int Register(Func<int, int, long> value) =>
        Model.RegisterTransitMatrix(Array.ConvertAll(_jobAt, from => Array.ConvertAll(_jobAt, to => value(from, to))));
}
