using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>The sheets of a schedule's workbook.</summary>
internal static class ScheduleTables
{
    public static IEnumerable<ReportTable> All(ScheduleView view) =>
    [
        new SequenceTable(view).Build(),
        .. view.Coaters.Any() ? [CrewWork(view)] : Array.Empty<ReportTable>(),
        .. new[] { Pauses(view) }.Where(table => table.Rows > 0),
        Figures(view),
        .. view.Rules.Select(Changeovers).Where(table => table.Rows is > 0 and < Sheet.MostRows),
    ];

    private static IEnumerable<ReportColumn> Times(ScheduleView view, (double Start, double End)[] spans) =>
    [
        .. view.Clock is not { } clock ? [] : new[]
        {
            ReportColumn.Of(PlanColumns.StartsAt, spans, span => clock.At(span.Start)),
            ReportColumn.Of(PlanColumns.EndsAt, spans, span => clock.At(span.End)),
        },
        ReportColumn.Of(PlanColumns.Start, spans, span => span.Start),
        ReportColumn.Of(PlanColumns.End, spans, span => span.End),
    ];

    private static ReportTable CrewWork(ScheduleView view)
    {
        var work = (view.Result.CrewWork ?? []).OrderBy(each => each.Start).ThenBy(each => each.Crew).ToArray();
        return new ReportTable("Crew work",
        [
            ReportColumn.Of("crew", work, each => each.Crew),
            .. Times(view, [.. work.Select(each => (each.Start, each.End))]),
            ReportColumn.Of("coater", work, each => each.Coater),
            ReportColumn.Of("tank", work, each => each.Tank),
            ReportColumn.Of("for coil", work, each => each.Job),
            ReportColumn.Of("color", work, each => view.ById[each.Job].Source[Target.Colors][each.Coater].Label()),
            ReportColumn.Of("width", work, each => view.ById[each.Job].Source["width"].Number(0, double.MaxValue)),
        ]);
    }

    private static ReportTable Pauses(ScheduleView view)
    {
        var pauses = view.Jobs.SelectMany(job => job.Pauses, (job, task) => (Job: job, Task: task)).ToArray();
        return new ReportTable("Non-productive",
        [
            ReportColumn.Of("type", pauses, each => each.Task.Type),
            .. Times(view, [.. pauses.Select(each => (each.Task.Start, each.Task.End))]),
            ReportColumn.Of("minutes", pauses, each => Math.Round(each.Task.End - each.Task.Start, 3)),
            ReportColumn.Of("next job", pauses, each => each.Task.End <= each.Job.End ? each.Job.Id : null),
            .. new[] { ReportColumn.Of("cause", pauses, each => each.Task.Cause) }.Where(column => column.IsUsed),
        ]);
    }

    private static ReportTable Figures(ScheduleView view)
    {
        (string Label, string Text)[] lines = [("Schedule", Summary.Title(view.Result)), .. Summary.Lines(view.Result)];
        return new ReportTable(
            "Summary", [ReportColumn.Of("figure", lines, line => line.Label), ReportColumn.Of("value", lines, line => line.Text)]);
    }

    // The line file may name a sheet of the original list, and the export must load with that line file too.
    private static ReportTable Changeovers(Field rule, int index)
    {
        var pairs = rule["table"]
            .Entries()
            .SelectMany(row => row.Field.Entries(), (row, cell) => (From: row.Name, To: cell.Name, Time: cell.Field))
            .ToArray();
        return new ReportTable(PlanColumns.TableSheet(index),
        [
            ReportColumn.Of("from", pairs, pair => pair.From),
            ReportColumn.Of("to", pairs, pair => pair.To),
            ReportColumn.Of("minutes", pairs, pair => (object?)pair.Time.Exact(0, Limits.Minutes) ?? "forbidden"),
        ]);
    }
}
