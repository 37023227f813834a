using Lineup.Core.Kinds.MinSum.Exact;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum.Bounds;

/// <summary>Raises the Lagrangian bound as far as it goes, then closes the gap with a sweep that its prices prune.</summary>
internal sealed class TimeIndexedBound(MinSumProblem problem, MemoryCap cap) : IBound
{
    public string Name => "time-indexed";

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var (jobs, saved) = (problem.Free, StateReader.Of(state));
        var windows = new TimeWindows(jobs, saved);
        saved = windows.AreFinal ? saved : null;
        if (!windows.Narrow(budget, cap))
            return new BoundStep(null, Finished: false) { State = windows.Write().ToBytes() };
        if (TimePrices.For(jobs, windows) is not { } relaxation)
            return new BoundStep(null, Finished: true);

        var ascent = new PriceAscent(relaxation, saved);
        var wasSweeping = saved?.Next<bool>() ?? false;
        while (!ascent.IsDone && !budget.IsOver)
        {
            ascent.Step(relaxation, incumbent.Cost);
            budget.Spend(relaxation.Work);
        }
        var next = ascent.Write(windows.Write()).Add(ascent.IsDone);
        if (!ascent.IsDone)
            return new BoundStep(ascent.Value, Finished: false) { State = next.ToBytes() };
        if (!relaxation.IsExact)
            return new BoundStep(ascent.Value, Finished: true);

        relaxation.Solve(ascent.Prices, new double[jobs.Count]);
        var sweep = new SetSweep(jobs, windows, wasSweeping ? saved : null) { Pruning = (relaxation, incumbent) };
        var step = sweep.Advance(budget, cap, next);
        return step with { Value = step.Value ?? ascent.Value };
    }
}
