using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants;

/// <summary>
/// One line with just the jobs that a plan gives it, as a problem of its kind. Links to other lines are time windows.
/// </summary>
internal sealed class AssignedLine
{
    private readonly Interval[] _windows;

    /// <param name="plant">The plant.</param>
    /// <param name="line">Which line.</param>
    /// <param name="order">Its jobs.</param>
    /// <param name="windows">For each of those, the time that other lines leave it; empty for any time.</param>
    /// <param name="objective">In place of the plant's.</param>
    public AssignedLine(PlantProblem plant, int line, int[] order, Interval[] windows, Objective? objective = null)
    {
        (Jobs, _windows) = ([.. order], [.. windows]);
        Array.Sort(Jobs, _windows.Length == 0 ? null : _windows);
        var own = plant.Plant.Lines[line];
        var orders = own.Orders.Subset([.. Jobs.Select(job => own.LocalOf[job])],
            _windows.Length == 0 ? null : (local, job) => Within(job, own.Jobs[local]));
        Problem = plant.ReadLine(line, Jobs, orders with { Objective = objective ?? orders.Objective });

        Job Within(Job job, int index)
        {
            var (from, to) = _windows[LocalOf(index)];
            var awaited = plant.Orders.Jobs[index].After.Where(link => LocalOf(link.Job) < 0)
                .Select(link => plant.Orders.Jobs[link.Job].Id);
            job = from > job.Release
                ? job with { Release = from, ReleaseCause = $"after {Wording.List([.. awaited], most: 3)}" }
                : job;
            return to < (job.LatestEnd ?? LineCalendar.Never) ? job with { LatestEnd = to } : job;
        }
    }

    public Problem Problem { get; }

    /// <summary>For each job of <see cref="Problem"/>, its index in the plant. Ascending.</summary>
    public int[] Jobs { get; }

    /// <summary>The same for the same jobs, windows and objective.</summary>
    public long Key => unchecked((long)Rng.For(
    [
        BitConverter.DoubleToInt64Bits(Problem.Orders.Objective.Makespan), .. Jobs.Select(job => (long)job),
        .. _windows.SelectMany(window => new[] { window.From, window.To }),
    ]).NextBits());

    public int[] Local(int[] order) => [.. order.Select(LocalOf)];

    /// <summary>The kind's plan, to lay out. It has no cost.</summary>
    public Plan PlanOf(LinePlan part) => new(Local(part.Order), part.Choices, 0, part.Violation);

    public LinePlan PartOf(Plan plan) => new([.. plan.Order.Select(local => Jobs[local])], plan.Choices, plan.Violation,
        _windows.Length == 0 ? [] : [.. plan.Order.Select(local => _windows[local])], []);

    private int LocalOf(int job) => Array.BinarySearch(Jobs, job);
}
