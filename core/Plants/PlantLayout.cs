using Lineup.Core.Model;
using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Plants;

/// <summary>A line's part of a plan with the times that its kind gives it.</summary>
/// <param name="Part">The part.</param>
/// <param name="Totals">What it adds up to.</param>
/// <param name="Spans">By place: each job's first start and last end.</param>
internal sealed record TimedLine(LinePlan Part, Totals Totals, Interval[] Spans);

/// <summary>Puts a plant's plan on the clock, line by line, each through its kind.</summary>
internal static class PlantLayout
{
    public static Schedule Lay(PlantProblem plant, LinePlan[] parts)
    {
        var lines = parts.Select((part, line) => (plant.Plant.Lines[line].Name, part.Order,
            Schedule: Lay(new AssignedLine(plant, line, part.Order, part.Windows), part))).ToArray();
        return Named([.. lines.Select(line => (line.Name, line.Order, line.Schedule))], plant.Orders);
    }

    /// <summary>The lines' schedules as one, with each part marked by its line.</summary>
    public static Schedule Named((string Name, int[] Order, Schedule Schedule)[] lines, OrderBook orders) =>
        new([.. lines.SelectMany(line => line.Schedule.Tasks.Select(task => task with { Line = line.Name }))])
        {
            CrewWork = Joined(schedule => schedule.CrewWork, (work, name) => work with { Line = name }, lines),
            Groups = Joined(schedule => schedule.Groups, (group, name) => group with { Line = name }, lines),
            Warnings = Joined(schedule => schedule.Warnings, (warning, name) => $"Line {name}: {warning}", lines),
            Lines = [.. lines.Select(line =>
                new LineSequence { Name = line.Name, Sequence = [.. line.Order.Select(job => orders.Jobs[job].Id)] })],
        };

    public static TimedLine Time(AssignedLine line, LinePlan part)
    {
        var (orders, plan) = (line.Problem.Orders, line.PlanOf(part));
        var tasks = Lay(line, part).Tasks;
        var found = JobSpan.Of(orders, tasks);
        Interval[] spans = [.. plan.Order
            .Select(job => new Interval(Ticks.FromMinutes(found[job]!.Value.Start), Ticks.FromMinutes(found[job]!.Value.End)))];
        var totals = new Totals(
            tasks.Count == 0 ? 0 : Ticks.FromMinutes(tasks[^1].End),
            plan.Order.Select((job, place) => line.Problem.LineClock.Jobs[job].LatenessAt(spans[place].To)).Sum(),
            tasks.Where(task => TaskTypes.IsSetup(task.Type))
                .Sum(task => Ticks.FromMinutes(task.End) - Ticks.FromMinutes(task.Start)),
            orders.TransitionCosts is null ? 0 : ForwardPass.Over(line.Problem.LineClock, plan.Order).TransitionCost,
            part.Violation);
        return new(part, totals, spans);
    }

    /// <summary>The plan of these lines. A link between two of them that their windows did not keep is a violation.</summary>
    public static Plan Join(PlantProblem plant, TimedLine[] lines)
    {
        var totals = lines.Aggregate(default(Totals), (all, line) => all.Beside(line.Totals));
        var spans = SpansByJob(lines);
        var missed = plant.Orders.Jobs
            .Select((job, index) => job.After.Sum(link => Math.Max(0, spans[link.Job].To + link.Gap - spans[index].From))).Sum();
        return PlantPlan.Pack([.. lines.Select(line => line.Part)], totals with { Violation = totals.Violation + missed },
            plant.Orders.Objective);
    }

    public static Interval[] SpansByJob(TimedLine[] lines)
    {
        var spans = new Interval[lines.Sum(line => line.Spans.Length)];
        foreach (var (job, span) in lines.SelectMany(line => line.Part.Order.Zip(line.Spans)))
            spans[job] = span;
        return spans;
    }

    private static Schedule Lay(AssignedLine line, LinePlan part)
    {
        if (part.CrewWaits.Length == 0)
            return line.Problem.LayWithoutComparisons(line.PlanOf(part));
        var calendar = line.Problem.Orders.Calendar;
        var timeline = new Timeline(calendar);
        var pass = new ForwardPass(line.Problem.LineClock, timeline);
        foreach (var (job, wait) in line.Local(part.Order).Zip(part.CrewWaits))
        {
            pass.WaitUntil(calendar.EndOf(pass.Now, wait), "setup crew");
            pass.Transition(job);
            pass.Run(job);
        }
        return new Schedule(timeline.Tasks);
    }

    private static T[]? Joined<T>(Func<Schedule, IReadOnlyList<T>?> listOf, Func<T, string, T> mark,
        (string Name, int[] Order, Schedule Schedule)[] lines) => lines.All(line => listOf(line.Schedule) is null)
        ? null
        : [.. lines.SelectMany(line => (listOf(line.Schedule) ?? []).Select(item => mark(item, line.Name)))];
}
