using Lineup.Core.Kinds.MinSum.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>
/// The quadratic integer program of thesis §3.3.2. The solver cannot be resumed, so a program that outlasts its slice is
/// split by its first open job, and the state is the list of schedule starts that are still to be solved.
/// </summary>
internal sealed partial class QuadraticProgram(MinSumProblem problem, string rule) : IBound
{
    public const int MostJobs = 60;

    public string Name => MinSumMethods.Qip;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var jobs = problem.Free;
        var rules = new OrderRules(jobs, rule);
        var model = new OrderingModel(jobs, rules);
        var saved = BoundState.Read<Progress>(state);
        var best = saved is not null && problem.Price(saved.Best) is var own && own.Beats(incumbent) ? own : incumbent;
        var (settled, open) = (saved?.Settled ?? double.PositiveInfinity, saved?.Open ?? [([], 0)]);
        var nodes = 0L;
        for (var isFirst = true; open.Count > 0 && !budget.IsOver; isFirst = false)
        {
            var (start, bound) = open[^1];
            var outcome = model.Solve(start, best.Cost, budget);
            nodes += outcome.Nodes;
            if (outcome.Order is { } order && jobs.PlanOf(order) is var plan && plan.Beats(best))
                best = plan;
            open[^1] = (start, bound = Math.Max(bound, outcome.Bound));
            if (!outcome.IsProven && !isFirst)
                break;
            open.RemoveAt(open.Count - 1);
            if (outcome.IsProven)
                settled = model.IsExact ? settled : Math.Min(settled, bound);
            else
                open.AddRange(Extensions(start, rules).Select(longer => (longer, bound)));
        }

        var value = open.Select(part => part.Bound).Append(settled)
            .Select(bound => double.IsFinite(bound) ? InstantBound.Safe(bound) : bound).Min();
        return new BoundStep(Math.Min(value, best.Cost), open.Count == 0)
        {
            Found = best,
            Nodes = nodes,
            State = BoundState.Write(new Progress(best.Order, settled, open)),
            Warning = value < best.Cost && !model.IsExact
                ? "the input has more digits than the solver's integers hold, so it was rounded down"
                : null,
        };
    }

    // The densest job comes last, and so is tried first.
    private IEnumerable<int[]> Extensions(int[] start, OrderRules rules)
    {
        int[] rest = [.. Enumerable.Range(0, problem.Free.Count).Except(start).Reverse()];
        return rest.Length == 0
            ? [start]
            : rest.Where(job => !rest.Any(other => rules.Precedes(other, job))).Select(job => (int[])[.. start, job]);
    }

    [MemoryPackable]
    internal sealed partial record Progress(int[] Best, double Settled, List<(int[] Start, double Bound)> Open);
}
