using Lineup.Core.Checking;
using Lineup.Core.Files.Json;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>An earlier result to go on from. If it no longer passes the check, only its sequence is used.</summary>
internal sealed class StartingPoint(Instance instance, Result start)
{
    private readonly int[] _order = SequenceReader.OrderOf(start.Sequence, instance.Problem.Orders, "startFrom.sequence");

    /// <summary>Returned as it is unless the run does at least as well: its decisions may be beyond the allocator.</summary>
    public Result? ValidResult { get; } = ResultCheck.Schedule(instance, start).Count == 0 ? start : null;

    public Plan Adopt(Approach approach, Budget budget) => ValidResult is null
        ? instance.Problem.AdoptSequence(_order, start, approach, budget)
        : instance.Problem.Adopt(_order, ValidResult, approach, budget);
}
