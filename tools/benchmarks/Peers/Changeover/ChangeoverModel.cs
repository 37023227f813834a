using Google.OrTools.Sat;
using Lineup.Core;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers.Changeover;

/// <summary>CP-SAT for a changeover line: a circuit, or intervals alone where there are no transitions.</summary>
internal sealed class ChangeoverModel : IPeer
{
    /// <summary>A longer circuit is first solved over its cheap pairs, since the whole one takes long to load.</summary>
    private const int MostJobsAtOnce = 120;

    public string Name => "cp-sat";

    public bool Takes(Instance instance) => WholeLine.Fits(instance);

    public void Solve(Instance instance, Attempt attempt)
    {
        var line = new WholeLine(instance);
        if (!line.HasTransitions)
        {
            SolveIntervals(line, attempt);
            return;
        }
        var best = line.Offer(attempt, Dispatching.Best(line));
        if (!line.Line.HasDates && line.Jobs.Length > MostJobsAtOnce)
            best = SolveCircuit(line, attempt, best, CheapPairs.Of(line, best.Order, Rng.For(attempt.Seed)));
        SolveCircuit(line, attempt, best, null);
    }

    private static Plan SolveCircuit(WholeLine line, Attempt attempt, Plan best, HashSet<(int, int)>? only)
    {
        var model = new CpModel();
        var circuit = new Circuit(model, line, line.TurnsFreely ? best.Order[..1] : line.Pinned, only);
        var times = line.Line.HasDates ? circuit.AddTimes() : null;
        if (times is null)
            CpSat.Minimize(model, circuit.Gaps.Select(arc => (arc.Taken, (double)arc.Gap)));
        if (best.Violation == 0)
        {
            circuit.Hint(best.Order);
            times?.Hint(best.Order);
        }
        CpSat.Search(model, attempt, Found, times is null ? CpSat.ByCuts(attempt) : CpSat.ByNeighbourhoods(attempt));
        return best;

        void Found(Func<IntVar, long> valueOf)
        {
            var plan = line.Offer(attempt, circuit.Order(valueOf));
            best = plan.Beats(best) ? plan : best;
        }
    }

    private static void SolveIntervals(WholeLine line, Attempt attempt)
    {
        var precedences = Dominance(line);
        var start = line.Offer(attempt, Dispatching.Best(line, precedences));
        var model = new CpModel();
        var times = new JobTimes(model, line);
        foreach (var (earlier, later) in precedences.Direct)
            model.Add(times.Starts[later] >= times.End(earlier));
        times.Hint(start.Order);
        CpSat.Search(model, attempt, valueOf => line.Offer(attempt, Order(valueOf)), CpSat.ByNeighbourhoods(attempt));

        int[] Order(Func<IntVar, long> valueOf) =>
            line.Line.Orders.PinnedFirst(line.Jobs.OrderBy(job => (valueOf(times.Starts[job]), line.Durations[job])));
    }

    // Emmons' first rule: a job that is no longer, no lighter and due no later goes first. Release times break it.
    private static Precedences Dominance(WholeLine line) => new(
        line.Line.Orders.PinnedFirst(line.Jobs.OrderBy(job => (line.Durations[job], -line.Weights[job], line.Dues[job]))),
        (shorter, longer) => line.Pinned.Contains(shorter) || (!line.Line.Orders.Uses(Features.Releases)
            && line.Weights[shorter] >= line.Weights[longer] && line.Dues[shorter] <= line.Dues[longer]));
}
