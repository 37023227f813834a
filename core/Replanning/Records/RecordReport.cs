using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>What exports and charts of a running line are made from: the orders' true data, and the times as they were.</summary>
/// <param name="Instance">The true orders and rules.</param>
/// <param name="Result">Need not pass the check against them.</param>
/// <param name="Record">The planned times beside those of the result.</param>
internal sealed record RecordReport(Instance Instance, Result Result, FloorRecord Record)
{
    public static RecordReport Of(PlanVersion plan)
    {
        var instance = plan.TrueInstance is { } given ? ReadTrue(given) : Instance.Read(plan.Instance);
        return new RecordReport(instance, plan.Result, RecordOf(instance, plan.Now, plan.Record));
    }

    /// <param name="state">The line.</param>
    /// <param name="jobs">Stored records, earliest first.</param>
    public static RecordReport Of(LineState state, IReadOnlyList<JobRecord> jobs)
    {
        jobs = [.. jobs.Reverse().DistinctBy(job => job.Job).Reverse()
            .Where(job => state.Book.Lines.Any(line => line.Name == job.Line))];
        var offset = jobs.Min(job => job.Slot?.SetupStart) ?? 0;
        var book = state.Book with { Offset = offset, Orders = [.. jobs.Select(job => job.Order!.Value)], Ended = [] };
        var instance = book.Lenient();
        var lines = book.Lines.Select(line => Slots.Shifted(jobs.Where(job => job.Line == line.Name)
            .Select((job, place) => place == 0 ? job.Slot!.From(offset) : job.Slot!), -offset));
        var result = SlotResult.Of(
            instance, [.. book.Lines.Zip(lines, (line, slots) => (line.Name, (LineCalendar?)null, slots))]);
        return new RecordReport(instance, result, RecordOf(instance, state.Now, jobs));
    }

    /// <summary>Reads a version's true instance, if need be without the hard times that events have made impossible.</summary>
    public static Instance ReadTrue(JsonElement instance)
    {
        try
        {
            return Instance.Read(instance);
        }
        catch (InputException)
        {
            return LineBook.Of(instance).Lenient();
        }
    }

    private static FloorRecord RecordOf(Instance instance, DateTimeOffset? now, IEnumerable<JobRecord> jobs)
    {
        return new FloorRecord(
            now is { } moment ? MinutesAt(moment) : null,
            jobs.ToDictionary(job => job.Job, job =>
                new JobProgress(MinutesAt(job.PlannedStart), MinutesAt(job.PlannedEnd), job.StartReported, job.EndReported)));

        double MinutesAt(DateTimeOffset time) => Ticks.ToMinutes(instance.Problem.Orders.Clock!.TicksAt(time));
    }
}
