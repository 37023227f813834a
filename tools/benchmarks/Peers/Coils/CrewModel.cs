using Google.OrTools.Sat;
using Lineup.Benchmarks.Peers.Sequencing;
using Lineup.Core.Kinds.CoilCoating;

namespace Lineup.Benchmarks.Peers.Coils;

/// <summary>The crews' work as optional intervals in production time, each within the idle time of its tank.</summary>
internal sealed class CrewModel
{
    private readonly SetupModel _whole;
    private readonly Hinted[] _starts;
    private readonly List<(int Node, int Coater, IntVar Start, IntVar Length, IntervalVar Interval)> _work = [];
    private readonly Dictionary<(int Place, int Coater), Stretch> _hints;

    public CrewModel(SetupModel whole)
    {
        (_whole, _starts) = (whole, new Hinted[whole.Line.Count]);
        _hints = whole.Hint.Work.ToDictionary(stretch => (stretch.Place, stretch.Coater));
        var (model, circuit) = (whole.Model, whole.Circuit);
        for (var (node, start) = (0, 0L); node < _starts.Length; start += whole.Duration(node++))
            _starts[node] = model.Whole(0, whole.Production - whole.Duration(node), start);
        foreach (var arc in Enumerable.Range(0, _starts.Length).SelectMany(circuit.Into))
        {
            var reached = arc.From == circuit.Depot ? LinearExpr.Constant(0) : _starts[arc.From].Value + whole.Duration(arc.From);
            model.Add(_starts[arc.To].Value == reached).OnlyEnforceIf(arc.Taken);
        }
    }

    /// <summary>Lets a crew work on a setup, and gives the length of that work.</summary>
    public Hinted Offer(int node, int coater, LinearExpr setup, Hinted idle)
    {
        var (model, unit, times) = (_whole.Model, _whole.Unit, _whole.Line.Coaters[coater]);
        var works = _hints.TryGetValue((node, coater), out var hint);
        var (from, to) = works ? (hint.Start / unit, hint.End / unit) : (_starts[node].Hint, _starts[node].Hint);
        var (start, end) = (model.Whole(0, _whole.Production, from), model.Whole(0, _whole.Production, to));
        var (length, present) = (model.Whole(0, (times.ColorChange + times.RollerChange) / unit, to - from), model.Flag(works));
        model.Add(length.Value >= 1).OnlyEnforceIf(present);
        model.Add(length.Value == 0).OnlyEnforceIf(present.Not());
        model.Add(length.Value <= setup);
        model.Add(length.Value <= idle.Value);
        model.Add(start.Value >= _starts[node].Value - idle.Value);
        model.Add(end.Value <= _starts[node].Value);
        var interval = model.NewOptionalIntervalVar(start.Value, length.Value, end.Value, present, "");
        _work.Add((node, coater, start.Variable!, length.Variable!, interval));
        return length;
    }

    /// <summary>Call after the last <see cref="Offer"/>.</summary>
    public void ShareCrews()
    {
        var (model, crews) = (_whole.Model, _whole.Line.Crews);
        if (crews != 1)
            model.AddCumulative(crews).AddDemands(_work.Select(each => each.Interval), _work.Select(_ => 1));
        foreach (var rivals in _work.GroupBy(each => crews == 1 ? 0 : each.Coater))
            model.AddNoOverlap(rivals.Select(each => each.Interval));
    }

    /// <summary>Gives each stretch to the first crew that is free.</summary>
    public Stretch[] Work(Func<IntVar, long> solution, int[] nodes)
    {
        var freeAt = new long[_whole.Line.Crews];
        List<Stretch> stretches = [];
        foreach (var work in _work.Where(each => solution(each.Length) > 0).OrderBy(each => solution(each.Start)))
        {
            var start = solution(work.Start) * _whole.Unit;
            var crew = Array.FindIndex(freeAt, free => free <= start);
            freeAt[crew] = start + (solution(work.Length) * _whole.Unit);
            stretches.Add(new Stretch(Array.IndexOf(nodes, work.Node), work.Coater, crew, start, freeAt[crew]));
        }
        return [.. stretches];
    }
}
