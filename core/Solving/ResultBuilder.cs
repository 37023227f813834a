using Lineup.Core.Checking;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving;

/// <summary>Makes results from plans, and lets none through that breaks a rule.</summary>
internal sealed class ResultBuilder(Instance instance)
{
    private readonly OrderBook _orders = instance.Problem.Orders;

    public Result Lay(Plan plan) =>
        Describe(instance.Problem.Lay(plan), [.. plan.Order.Select(job => _orders.Jobs[job].Id)], plan.Cost) with
        {
            Allocation = plan.AllocationProven switch { true => "optimal", false => "unproven", null => null },
        };

    /// <summary>A valid result's schedule alone, without what its own run said about it.</summary>
    public Result Restate(Result valid) => Describe(
        new Schedule(
            valid.Tasks)
        { CrewWork = valid.CrewWork, Groups = valid.Groups, Lines = valid.Lines, Distance = valid.Distance },
        valid.Sequence,
        instance.Problem.Check(valid, new Violations()));

    /// <exception cref="InvalidOperationException">Lineup made an invalid schedule, which is a defect.</exception>
    public Result Checked(Result result)
    {
        var broken =
            (result.Alternatives ?? []).Prepend(result).SelectMany(each => ResultCheck.Whole(instance, each)).FirstOrDefault();
        return broken is null
            ? result
            : throw new InvalidOperationException(
                $"Lineup withheld a schedule that breaks the rule {broken.Rule}: {broken.Message} Please report this defect.");
    }

    private Result Describe(Schedule schedule, IReadOnlyList<string> sequence, double objective)
    {
        var clock = _orders.Clock;
        var isLine = instance.Definition.LineFields is not null;
        var late = _orders.Jobs.Any(job => job.Due is not null) ? LateJobs(schedule.Tasks) : null;
        return new Result
        {
            Kind = instance.Kind,
            Name = _orders.Name,
            Status = Result.Feasible,
            Objective = objective,
            Makespan = schedule.Tasks.Max(task => (double?)task.End) ?? 0,
            SetupTime = isLine ? MinutesOf(schedule.Tasks.Where(task => TaskTypes.IsSetup(task.Type))) : null,
            TransitionCost = TransitionCost(schedule, sequence),
            Lateness = late is null
                ? null
                : Math.Round(late.Sum(job => job.Minutes * _orders.Jobs[_orders.IndexOf[job.Job]].Weight), 6),
            LateJobs = late,
            NonProductive = schedule.Tasks
                .Where(task => task.Type != TaskTypes.Job)
                .GroupBy(task => task.Type)
                .OrderBy(tasks => tasks.Key, StringComparer.Ordinal)
                .ToDictionary(tasks => tasks.Key, MinutesOf),
            Sequence = schedule.Lines is null ? sequence : ByStart(schedule.Tasks),
            Lines = schedule.Lines?.Select(line => line with
            {
                Makespan = schedule.Tasks.LastOrDefault(task => task.Line == line.Name)?.End ?? 0,
            }).ToArray(),
            Tasks = [.. schedule.Tasks.Select(task => clock is null && task.StartsAt is null
                ? task
                : task with { StartsAt = clock?.At(task.Start), EndsAt = clock?.At(task.End) })],
            CrewWork = schedule.CrewWork,
            Groups = schedule.Groups,
            Distance = schedule.Distance,
            ObjectiveWithoutInterruptions = schedule.ObjectiveWithoutInterruptions,
            Warnings = instance.Warnings.Count == 0 ? schedule.Warnings : [.. instance.Warnings, .. schedule.Warnings ?? []],
        };
    }

    private static double MinutesOf(IEnumerable<LineTask> tasks) => Math.Round(tasks.Sum(task => task.End - task.Start), 3);

    private static string[] ByStart(IEnumerable<LineTask> tasks) =>
        [.. tasks.Where(task => task.Type == TaskTypes.Job).OrderBy(task => task.Start).Select(task => task.Job!).Distinct()];

    private double? TransitionCost(Schedule schedule, IReadOnlyList<string> sequence)
    {
        var lines =
            _orders.Plant?.Lines.Select(line => (line.Orders, schedule.Lines!.First(each => each.Name == line.Name).Sequence))
            ?? [(_orders, sequence)];
        double? total = null;
        foreach (var (orders, ids) in lines.Where(line => line.Item1.TransitionCosts is not null))
        {
            var cost = ForwardPass.Over(new LineClock(orders), [.. ids.Select(id => orders.IndexOf[id])]).TransitionCost;
            total = Math.Round((total ?? 0) + (cost / 1000.0), 3);
        }
        return total;
    }

    private LateJob[] LateJobs(IReadOnlyList<LineTask> tasks) =>
    [
        .. from task in tasks
           where task.Type == TaskTypes.Job
           group task by task.Job! into pieces
           let due = _orders.Jobs[_orders.IndexOf[pieces.Key]].Due
           let end = pieces.Last().End
           where Ticks.FromMinutes(end) > due
           select new LateJob(
               pieces.Key, Ticks.ToMinutes(Ticks.FromMinutes(end) - due!.Value), _orders.Clock?.At(Ticks.ToMinutes(due!.Value)),
                   _orders.Clock?.At(end)),
    ];
}
