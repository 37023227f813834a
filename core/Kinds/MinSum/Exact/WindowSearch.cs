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
        var saved = BoundState.Read<SweepState>(state);
        var windows = new TimeWindows(problem.Free, saved?.Windows);
        return windows.Narrow(budget, cap)
            ? new SetSweep(problem.Free, windows, saved?.Sweep).Advance(budget, cap, new SweepState(windows.Save()))
            : new BoundStep(null, Finished: false) { State = new SweepState(windows.Save()).ToBytes() };
    }
}
