using Google.OrTools.Sat;
using Lineup.Benchmarks.Peers.Sequencing;
using Lineup.Core.Kinds.Filling;

namespace Lineup.Benchmarks.Peers.Filling;

/// <summary>Cleanings before and inside lots. The time since the last one is handed on along the arcs.</summary>
internal sealed class CleaningModel
{
    private readonly LineModel _whole;
    private readonly BoolVar[] _cleansBefore = [];

    public CleaningModel(LineModel whole)
    {
        _whole = whole;
        var (model, line, hint, nodes) = (whole.Model, whole.Line, whole.Hint, whole.Lots.Length);
        Stops = new Hinted[nodes];
        if (!line.NeedsCleaning)
            return;
        var (interval, cleaning, sinceLast) =
            (line.Interval / whole.Unit, line.CleaningTime / whole.Unit, line.SinceLast / whole.Unit);
        var (product, sort, packaging) = line.Rules.Changeovers;
        var leastAdded = Math.Max(0, cleaning - (Math.Max(product, Math.Max(sort, packaging)) / whole.Unit));
        var (received, left) = (new Hinted[nodes], new Hinted[nodes]);
        _cleansBefore = [.. hint.Order.Select((lot, node) => model.Choice(hint.CleansBefore[lot], whole.Cuts.Touch(node)))];
        foreach (var (node, lot) in hint.Order.Index())
        {
            var (cleans, pause, duration) = (_cleansBefore[node], whole.Pauses[node], whole.Lots[node].Duration / whole.Unit);
            Stops[node] = whole.Cuts.Touch(node)
                ? model.Whole(0, line.MostStops(whole.Lots[node]), hint.Stops[lot])
                : model.Whole(hint.Stops[lot], hint.Stops[lot], hint.Stops[lot]);
            received[node] = model.Whole(0, Math.Max(interval, sinceLast), node == 0 ? sinceLast : left[node - 1].Hint);
            var atStart = model.Whole(0, interval, hint.CleansBefore[lot] ? 0 : received[node].Hint + pause.Hint);
            left[node] = model.Whole(0, interval, Math.Max(0, atStart.Hint + duration - (interval * hint.Stops[lot])));
            model.Add(atStart.Value >= received[node].Value + pause.Value).OnlyEnforceIf(cleans.Not());
            model.Add(left[node].Value >= atStart.Value + duration - (interval * Stops[node].Value));
            model.Add(pause.Value >= cleaning * cleans);

            // Redundant: the linear relaxation would hide a fraction of a cleaning in every changeover.
            model.Add(pause.Value >= whole.Changeovers[node] + (leastAdded * cleans));
        }
        whole.HandOn(received, left, sinceLast);

        // Redundant: the work alone needs this many.
        var count = LinearExpr.Sum(_cleansBefore) + LinearExpr.Sum(Stops.Select(stops => stops.Value));
        model.Add(count >= line.StopsIn(Math.Min(line.SinceLast, line.Interval) + line.Orders.TotalDuration));
    }

    /// <summary>By node: how many cleanings interrupt the lot.</summary>
    public Hinted[] Stops { get; }

    public void Read(Func<IntVar, long> solution, Decisions decisions)
    {
        foreach (var (node, cleans) in _cleansBefore.Index())
        {
            var lot = _whole.Hint.Order[node];
            (decisions.CleansBefore[lot], decisions.Stops[lot]) = (solution(cleans) == 1, (int)solution(Stops[node].Variable!));
        }
    }
}
