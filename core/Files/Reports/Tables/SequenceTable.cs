using System.Globalization;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>A row for each job, with its times and all of its own data, so that the table is an order list too.</summary>
internal sealed class SequenceTable(ScheduleView view)
{
    private readonly HashSet<string> _headers = [];

    public ReportTable Build()
    {
        _headers.UnionWith(OrderBookReader.JobFields.Concat(view.Instance.Definition.JobFields).Select(Header.KeyOf));
        return new ReportTable("Sequence",
        [
            new(PlanColumns.Position, [.. Enumerable.Range(1, view.Jobs.Count).Cast<object>()]),
            Column("id", job => job.Id),
            .. Used(Column(PlanColumns.StartsAt, job => view.Clock?.At(job.Start)),
                Column(PlanColumns.EndsAt, job => view.Clock?.At(job.End))),
            Column(PlanColumns.Start, job => job.Start),
            Column(PlanColumns.End, job => job.End),
            Column(PlanColumns.Duration, job => Ticks.ToMinutes(job.Job.Duration)),
            .. Used(Fields()),
            .. Colors(),
            .. Attributes(),
            .. Used(Decisions()),
        ]);
    }

    private static IEnumerable<ReportColumn> Used(params IEnumerable<ReportColumn> columns) => columns.Where(column => column.IsUsed);

    private static object? CellOf(AttributeValue? value) => (object?)value?.Number ?? value?.Key;

    private ReportColumn Column(string header, Func<PlannedJob, object?> cell) => ReportColumn.Of(header, view.Jobs, cell);

    private IEnumerable<ReportColumn> Fields()
    {
        var unit = view.Clock is null ? " (min)" : "";
        yield return Column("release" + unit, job => job.Job.Release > 0 ? Moment(job.Job.Release) : null);
        yield return Column("due" + unit, job => job.Job.Due is { } due ? Moment(due) : null);
        yield return Column(PlanColumns.Late, job => job.Late);
        yield return Column("weight", job => job.Source["weight"].IsPresent ? job.Job.Weight : null);
        foreach (var field in view.Instance.Definition.JobFields.Except([Target.Colors]))
            yield return Column(field, job => CellOf(AttributeReader.Read(job.Source[field])));
    }

    // A plain clock time, unless reading it again would give another moment: between two seconds, or in the hour that autumn repeats.
    private object Moment(long ticks)
    {
        if (view.Clock is not { } clock)
            return Ticks.ToMinutes(ticks);
        var shown = clock.At(Ticks.ToMinutes(ticks))!.Value;
        return clock.TicksAt(shown) == ticks && shown.Millisecond == 0 && clock.Zone?.IsAmbiguousTime(shown) != true
            ? shown
            : clock.Start.AddTicks(ticks * (TimeSpan.TicksPerMinute / Ticks.PerMinute)).ToOffset(shown.Offset)
                .ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture);
    }

    private IEnumerable<ReportColumn> Colors() => view.Coaters.Select(coater =>
        Column(HeaderFor(Target.Colors, coater.Name), job => job.Source[Target.Colors][coater.Name].Label()));

    // Attributes that few jobs share could make more columns than a sheet has. Those that rules read come first.
    private IEnumerable<ReportColumn> Attributes() => view.Jobs
        .SelectMany(job => job.Job.Attributes.Keys)
        .Distinct()
        .OrderBy(name => view.Rules.Exists(rule => rule["attribute"].Text() == name) ? 0 : 1)
        .Take(Math.Min(Sheet.MostColumns, Sheet.MostCells / Math.Max(1, view.Jobs.Count)) / 2)
        .Select(name => Column(
            HeaderFor(Target.Attributes, name), job => job.Job.Attributes.TryGetValue(name, out var value) ? CellOf(value) : null));

    private string HeaderFor(string section, string name) =>
        Header.Of(name) is var header && !PlanColumns.Include(header) && !_headers.Contains(header.Stem) && _headers.Add(header.Key)
            ? name
            : $"{section}.{name}";

    private IEnumerable<ReportColumn> Decisions()
    {
        foreach (var type in TaskTypes.All)
        {
            yield return Column(PlanColumns.Pause(type), job =>
                job.Pauses.Where(task => task.Type == type).Sum(task => task.End - task.Start) is > 0 and var minutes
                    ? Math.Round(minutes, 3)
                    : null);
        }
        foreach (var (name, _) in view.Coaters.Where(coater => coater.Tanks > 1))
        {
            yield return Column(
                PlanColumns.Tank + name, job => job.Pieces[0].Tanks?.TryGetValue(name, out var tank) == true ? tank : null);
        }
        foreach (var groups in (view.Result.Groups ?? []).GroupBy(group => group.Capacity))
        {
            var numberOf = groups.SelectMany((group, index) => group.Jobs.Select(id => (id, (int?)index + 1))).ToDictionary();
            yield return Column(PlanColumns.Group + groups.Key, job => numberOf.GetValueOrDefault(job.Id));
        }
        var work = (view.Result.CrewWork ?? []).ToLookup(each => each.Job);
        yield return Column(PlanColumns.CrewWork, job => work.Contains(job.Id)
            ? string.Join("; ", work[job.Id].Select(
                each => $"crew {each.Crew} on {each.Coater} tank {each.Tank}, {view.When(each.Start)} to {view.When(each.End)}"))
            : null);
    }
}
