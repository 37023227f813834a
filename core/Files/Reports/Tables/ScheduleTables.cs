using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>The sheets of a schedule's workbook: first the plan, then all that it was made from.</summary>
internal static class ScheduleTables
{
    private const int LongestSheetName = 31;

    public static IEnumerable<ReportTable> All(ScheduleView view)
    {
        var sequence = new SequenceTable(view, isWorkbook: true);
        var (table, head) = (sequence.Build(), sequence.Headers);
        ReportTable[] lists = [.. view.Coaters.Any() ? [CrewWork(view)] : Array.Empty<ReportTable>(),
            .. new[] { Pauses(view, head) }.Where(each => each.Rows > 0)];
        return
        [
            table,
            .. OfEachLine(view, table),
            .. lists.Select(list => list with
            {
                Columns = [.. list.Columns.Select(column => column with { Header = head.OfPlan(column.Header) })],
                HasFilter = true,
            }),
            SummaryTable.Of(view.Result, inPlannersWords: head.Source is not null),
            .. new SetupTables(view.Instance, head).Build(),
        ];
    }

    private static IEnumerable<ReportTable> OfEachLine(ScheduleView view, ReportTable all)
    {
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (number, line) in view.Lines.Index().Where(each => view.IsPlant && each.Item.Jobs.Count > 0))
        {
            var own = string.Concat(Figures.Printable(line.Name!).Where(letter => !@"/\?*[]:'".Contains(letter))).Trim();
            own = own.StartsWith("line", StringComparison.OrdinalIgnoreCase) && own.Length > 4 && !char.IsLetter(own[4])
                ? own[4..].TrimStart(' ', '-', '_')
                : own;
            var name = Wording.Shorten(PlanColumns.LineSheet + own, LongestSheetName - 5);
            int[] rows = [.. view.Jobs.Index().Where(each => each.Item.Line == line.Name).Select(each => each.Index)];
            var columns = all.Columns.Skip(1).Where(column => !column.IsHidden)
                .Select(column => ReportColumn.Of(column.Header, rows, row => column.Cells[row]));
            yield return new ReportTable(own.Length > 0 && names.Add(name) ? name : $"{name} ({number + 1})",
                [new("No.", [.. Enumerable.Range(1, rows.Length).Cast<object>()]), .. ReportColumn.Used(columns)])
            {
                HasFilter = true,
            };
        }
    }

    private static IEnumerable<ReportColumn> Times(ScheduleView view, (double Start, double End)[] spans) =>
    [
        .. view.Clock is not { } clock ? [] : new[]
        {
            ReportColumn.Of(PlanColumns.StartsAt, spans, span => clock.At(span.Start)),
            ReportColumn.Of(PlanColumns.EndsAt, spans, span => clock.At(span.End)),
        },
        ReportColumn.Of(PlanColumns.Start, spans, span => span.Start) with { IsHidden = view.Clock is not null },
        ReportColumn.Of(PlanColumns.End, spans, span => span.End) with { IsHidden = view.Clock is not null },
    ];

    private static ReportTable CrewWork(ScheduleView view)
    {
        var work = (view.Result.CrewWork ?? []).OrderBy(each => each.Start).ThenBy(each => each.Crew).ToArray();
        return new ReportTable("Crew work",
        [
            .. ReportColumn.Used(ReportColumn.Of("line", work, each => each.Line)),
            ReportColumn.Of("crew", work, each => each.Crew),
            .. Times(view, [.. work.Select(each => (each.Start, each.End))]),
            ReportColumn.Of("coater", work, each => each.Coater),
            ReportColumn.Of("tank", work, each => each.Tank),
            ReportColumn.Of("for coil", work, each => each.Job),
            ReportColumn.Of("color", work, each => view.ById[each.Job].Source[Target.Colors][each.Coater].Label()),
            ReportColumn.Of("width", work, each => view.ById[each.Job].Source["width"].Number(0, double.MaxValue)),
        ]);
    }

    private static ReportTable Pauses(ScheduleView view, ExportHeaders head)
    {
        var pauses = view.Lines.SelectMany(line => line.Jobs).SelectMany(job => job.Pauses, (job, task) => (Job: job, Task: task))
            .ToArray();
        var isPlanners = head.Source is not null;
        return new ReportTable("Non-productive",
        [
            .. ReportColumn.Used(ReportColumn.Of("line", pauses, each => each.Task.Line)),
            ReportColumn.Of(
                "type", pauses, each => isPlanners && each.Task.Type == TaskTypes.Transition ? "changeover" : each.Task.Type),
            .. Times(view, [.. pauses.Select(each => (each.Task.Start, each.Task.End))]),
            ReportColumn.Of("minutes", pauses, each => Math.Round(each.Task.End - each.Task.Start, 3)),
            ReportColumn.Of(
                isPlanners ? "next order" : "next job", pauses, each => each.Task.End <= each.Job.End ? each.Job.Id : null),
            .. ReportColumn.Used(ReportColumn.Of("cause", pauses, each => each.Task.Cause)),
        ]);
    }
}
