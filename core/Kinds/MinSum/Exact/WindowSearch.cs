using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>The exact method of <c>auto</c>: narrow the time windows, then sweep over the sets that they leave.</summary>
internal sealed class WindowSearch(MinSumProblem problem, MemoryCap cap) : IBound
{
    public string Name => "order-rules";

    public double Share => 2;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var saved = StateReader.Of(state);
        var windows = new TimeWindows(problem.Free, saved);
        saved = windows.AreFinal ? saved : null;
        return windows.Narrow(budget, cap)
            ? new SetSweep(problem.Free, windows, saved).Advance(budget, cap, windows.Write())
            : new BoundStep(null, Finished: false) { State = windows.Write().ToBytes() };
    }
}
