using Lineup.Core.Solving;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>
/// Prices the open part from one order for each line, under all of its rules. The orders have every job once, and pinned jobs
/// first. One object serves one thread.
/// </summary>
/// <param name="rest">The open part.</param>
/// <param name="approach">For the allocator.</param>
/// <param name="own">The kind's own prices for a single line, if it has any.</param>
/// <param name="estimateCost">See <see cref="IReplanning.EstimateCost"/>.</param>
internal sealed class Pricing(Problem rest, Approach approach, IOrderPricer? own, int estimateCost)
{
    private readonly SearchLine[] _lines = rest.Space.Lines;

    public int Jobs { get; } = rest.Orders.Count;

    /// <summary>For each line.</summary>
    public int[][] Pinned { get; } = Array.ConvertAll(rest.Space.Lines, line => line.Pinned);

    /// <summary>The work of one estimate, in jobs of a changeover line.</summary>
    public long EstimateSteps => (long)estimateCost * (Jobs + 1);

    private JointTimetable Timetable => field ??= new(rest.Space);

    private IGreedyAllocator?[] Allocators => field ??= Array.ConvertAll(_lines, line => line.Problem.GreedyAllocator());

    public bool CanRun(int line, int job) => _lines[line].CanRun(job);

    /// <summary>
    /// The usual ticks of setup, or <see cref="int.MaxValue"/> if forbidden. <see cref="Jobs"/> stands for the start.
    /// </summary>
    public long Between(int line, int from, int to) =>
        _lines[line].ArcOf(from, to, Allocators[line]) is { Violation: 0 } arc ? arc.Setup : int.MaxValue;

    /// <summary>A cost by rules of thumb, in one pass. The plan cannot be laid out.</summary>
    public Plan Estimate(int[][] orders) =>
        own?.Estimate(orders[0]) ?? Plan.Of(orders[0], [], Timetable.Price(orders), rest.Orders.Objective);

    public Plan Allocate(int[][] orders, Budget budget) =>
        own?.Allocate(orders[0], budget) ?? rest.Allocate(orders, approach, budget);
}
