using Google.OrTools.Sat;

namespace Lineup.Benchmarks.Peers.Changeover;

/// <summary>
/// The order of the jobs in a CP-SAT model: a literal for each allowed pair, and for each job that may run first. An open
/// line's circuit passes through the start; a wheel's holds only the jobs, and the first job says where it is cut.
/// </summary>
internal sealed class Circuit
{
    private readonly CpModel _model;
    private readonly WholeLine _line;
    private readonly List<(int From, int To, BoolVar Taken, long Gap)> _arcs = [];
    private readonly Dictionary<int, BoolVar> _isFirst = [];

    /// <param name="model">The model.</param>
    /// <param name="line">The line.</param>
    /// <param name="pinned">The jobs to begin with.</param>
    /// <param name="only">The pairs of jobs to choose from; null for all.</param>
    public Circuit(CpModel model, WholeLine line, int[] pinned, HashSet<(int, int)>? only)
    {
        (_model, _line) = (model, line);
        var circuit = model.AddCircuit();
        var forced = pinned.Prepend(line.Start).Zip(pinned).ToDictionary();
        foreach (var from in line.Jobs.Append(line.Start))
        {
            foreach (var to in forced.TryGetValue(from, out var next) ? [next] : line.Jobs)
            {
                if (from != to && (from == line.Start || only?.Contains((from, to)) != false) && line.Gap(from, to) is { } gap)
                    Add(from, to, gap);
            }
            if (!line.Line.Closed && from != line.Start)
                Add(from, line.Start, 0);
        }
        model.AddExactlyOne(_isFirst.Values);

        // The constraint knows a node only by its arcs, so a job without any would be left out unnoticed.
        if (_arcs.Where(arc => arc.From != line.Start).DistinctBy(arc => arc.From).Count() < line.Jobs.Length)
            model.AddBoolOr([]);

        void Add(int from, int to, long gap)
        {
            var taken = model.NewBoolVar("");
            _arcs.Add((from, to, taken, gap));
            if (from == line.Start)
                _isFirst[to] = taken;
            if (from != line.Start || !line.Line.Closed)
                circuit.AddArc(from, to, taken);
        }
    }

    public IEnumerable<(IntVar Taken, long Gap)> Gaps => _arcs.Select(arc => ((IntVar)arc.Taken, arc.Gap));

    /// <summary>Ties the jobs' starts to their order.</summary>
    public JobTimes AddTimes()
    {
        var times = new JobTimes(_model, _line);
        foreach (var (from, to, taken, gap) in _arcs.Where(arc => arc.To != _line.Start))
        {
            if (from == _line.Start)
            {
                _model.Add(times.Starts[to] >= gap).OnlyEnforceIf(taken);
                continue;
            }
            var ready = times.End(from) + gap;
            var follows = _model.Add(times.Starts[to] >= ready);
            if (_line.Line.Closed && _isFirst.TryGetValue(to, out var isFirst))
            {
                follows.OnlyEnforceIf([taken, isFirst.Not()]);
                _model.Add(times.Makespan >= ready).OnlyEnforceIf([taken, isFirst]);
            }
            else
            {
                follows.OnlyEnforceIf(taken);
            }
        }
        if (_line.MakespanWeight > 0)
        {
            var gaps = LinearExpr.WeightedSum(Gaps.Select(arc => arc.Taken), Gaps.Select(arc => arc.Gap));
            _model.Add(times.Makespan >= gaps + _line.Durations.Sum());
        }
        return times;
    }

    public void Hint(int[] order)
    {
        var next = order.Prepend(_line.Start).Zip(order.Append(_line.Line.Closed ? order[0] : _line.Start)).ToDictionary();
        foreach (var (from, to, taken, _) in _arcs)
            _model.AddHint(taken, next[from] == to ? 1 : 0);
    }

    public int[] Order(Func<IntVar, long> valueOf)
    {
        var next = _arcs.Where(arc => valueOf(arc.Taken) == 1).ToDictionary(arc => arc.From, arc => arc.To);
        var job = _line.Start;
        return [.. _line.Jobs.Select(_ => job = next[job])];
    }
}
