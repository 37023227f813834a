using System.Globalization;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>A row for each job, with its times and all of its own data, so that the table is an order list too.</summary>
internal sealed class SequenceTable(ScheduleView view, bool isWorkbook)
{
    public ExportHeaders Headers { get; } = new(view, isWorkbook);

    public ReportTable Build()
    {
        var hidesMinutes = isWorkbook && view.Clock is not null;
        List<(string Path, ReportColumn Column)> own = [.. Fields(), .. Colors(), .. Attributes()];
        var late = Column(PlanColumns.Late, job => job.Late);
        if (Headers.Source is null)
            own.Insert(own.FindLastIndex(each => each.Path is "duration" or "release" or "due") + 1, ("", late));
        else
            own = [.. own.OrderBy(each => Headers.PlaceOf(each.Path)), ("", late)];
        return new ReportTable(PlanColumns.Sequence,
        [
            new(Headers.OfPlan(PlanColumns.Position), [.. Enumerable.Range(1, view.Jobs.Count).Cast<object>()]),
            .. Own("id", job => job.Id, isRequired: true).Concat(Own(PlantColumns.OwnLine, job => job.Line))
                .Select(each => each.Column),
            .. ReportColumn.Used(
                Column(PlanColumns.StartsAt, job => view.Clock?.At(job.Start)),
                Column(PlanColumns.EndsAt, job => view.Clock?.At(job.End))),
            Column(PlanColumns.Start, job => job.Start) with { IsHidden = hidesMinutes },
            Column(PlanColumns.End, job => job.End) with { IsHidden = hidesMinutes },
            .. own.Select(each => each.Column).Where(column => column != late || late.IsUsed),
            .. ReportColumn.Used([.. Decisions(), .. Progress()]),
        ])
        {
            HasFilter = true,
        };
    }

    private static object? CellOf(AttributeValue? value) => (object?)value?.Number ?? value?.Key;

    private static string? Join(IEnumerable<string> names) => string.Join("; ", names) is { Length: > 0 } text ? text : null;

    private ReportColumn Column(string header, Func<PlannedJob, object?> cell) =>
        ReportColumn.Of(Headers.OfPlan(header), view.Jobs, cell);

    private IEnumerable<(string Path, ReportColumn Column)> Own(
        string name, Func<PlannedJob, object?> cell, string? section = null, string unit = "", bool isRequired = false)
    {
        var (target, cells) = (new Target(section, name, Reads.Anything), view.Jobs.Select(cell).ToArray());
        var header = section == Target.Durations ? target.Path : name + unit;
        return isRequired || Array.Exists(cells, each => each is not null)
            ? [(target.Path, Headers.Head(target, header, cells))]
            : [];
    }

    private List<(string, ReportColumn)> Fields()
    {
        var unit = view.Clock is null ? " (min)" : "";
        return
        [
            .. Own("duration", Duration, unit: " (min)", isRequired: true),
            .. Own("release", job => job.Job.Release > 0 ? Moment(job.Job.Release) : null, unit: unit),
            .. Own("due", job => Deadline(job.Job.Due), unit: unit),
            .. Own("weight", job => job.Source["weight"].IsPresent ? job.Job.Weight : null),
            .. Own("latestEnd", job => Deadline(job.Job.LatestEnd), unit: unit),
            .. Own("fixedStart", job => job.Job.FixedStart is { } start ? Moment(start) : null, unit: unit),
            .. Own("after", job => Join(job.Source["after"].Items().Select(Predecessor))),
            .. Own("pauses", job => job.Job.Pauses switch { true => "yes", false => "no", null => null }),
            .. Own("lines", job => Join(job.Source["lines"].Items().Select(line => NameLists.Quote(line.Label() ?? "")))),
            .. view.Lines.Where(_ => view.IsPlant).SelectMany(
                line => Own(
                    line.Name!, job => job.Source[Target.Durations][line.Name!].Exact(0, Limits.Minutes), Target.Durations)),
            .. Target.KindFields(view.Instance.Definition.JobFields)
                .SelectMany(field => Own(field, job => CellOf(AttributeReader.Read(job.Source[field])))),
        ];
    }

    // In a plant, the one that a line's speed divides. Hours as the planner typed them need its unrounded value.
    private object? Duration(PlannedJob job) => job.Source[Target.Durations].IsPresent ? null
        : Headers.Source is null ? Ticks.ToMinutes(job.Source["duration"].Duration() ?? 0)
        : job.Source["duration"].Exact(0, Limits.Minutes);

    private static string Predecessor(Field link) => link["job"].IsPresent
        ? NameLists.Quote(link["job"].Label() ?? "") + (link["minutes"].Label() is { } minutes ? $" + {Plain(minutes)} min" : "")
        : NameLists.Quote(link.Label() ?? "");

    // With three decimals, 1.125 could be read as thousands.
    private static string Plain(string number) => Numeral.Of(number).IsAmbiguous ? number + "0" : number;

    // The day alone, if that is how the list said it.
    private object? Deadline(long? ticks) => (ticks is null ? null : Moment(ticks.Value)) switch
    {
        DateTimeOffset shown when Headers.Source?.DueMinutes is { } minutes
            && shown.DateTime.AddMinutes(-minutes) is { TimeOfDay.Ticks: 0 } day =>
            DateOnly.FromDateTime(day),
        var other => other,
    };

    // A plain clock time, unless reading it again would give another moment: between two seconds, or in the hour that autumn
    // repeats.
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

    private IEnumerable<(string, ReportColumn)> Colors() => view.Coaters.SelectMany(
        coater => Own(coater.Name, job => job.Source[Target.Colors][coater.Name].Label(), Target.Colors, isRequired: true));

    // Attributes that few jobs share could make more columns than a sheet has. Those that rules read come first.
    private IEnumerable<(string, ReportColumn)> Attributes() => view.Jobs
        .SelectMany(job => job.Job.Attributes.Keys)
        .Distinct()
        .OrderBy(name => view.Rules.Exists(rule => rule["attribute"].Text() == name) ? 0 : 1)
        .Take(Math.Min(Sheet.MostColumns, Sheet.MostCells / Math.Max(1, view.Jobs.Count)) / 2)
        .SelectMany(name =>
            Own(name, job => job.Job.Attributes.TryGetValue(name, out var value) ? CellOf(value) : null, Target.Attributes));

    private IEnumerable<ReportColumn> Decisions()
    {
        foreach (var type in TaskTypes.All)
        {
            yield return Column(PlanColumns.Pause(type), job =>
                job.Pauses.Where(task => task.Type == type).Sum(task => task.End - task.Start) is > 0 and var minutes
                    ? Math.Round(minutes, 3)
                    : null);
        }
        var costs = view.Lines.SelectMany(Costs).ToDictionary();
        yield return Column(PlanColumns.Cost, job => costs.GetValueOrDefault(job.Id) is > 0 and var cost ? cost : null);
        foreach (var (name, _) in view.Coaters.Where(coater => coater.Tanks > 1))
        {
            yield return Column(
                PlanColumns.Tank + name, job => job.Pieces[0].Tanks?.TryGetValue(name, out var tank) == true ? tank : null);
        }
        var numbered = view.Lines.SelectMany(line => line.Groups.GroupBy(group => group.Capacity))
            .SelectMany(groups =>
                groups.SelectMany((group, index) => group.Jobs.Select(id => (group.Capacity, Id: id, Number: index + 1))));
        foreach (var groups in numbered.GroupBy(each => each.Capacity))
        {
            var numberOf = groups.ToDictionary(each => each.Id, each => (int?)each.Number);
            yield return Column(PlanColumns.Group + groups.Key, job => numberOf.GetValueOrDefault(job.Id));
        }
        var work = (view.Result.CrewWork ?? []).ToLookup(each => each.Job);
        yield return Column(PlanColumns.CrewWork, job => Join(work[job.Id].Select(
            each => $"crew {each.Crew} on {each.Coater} tank {each.Tank}, {view.When(each.Start)} to {view.When(each.End)}")));
    }

    // The cost of changing over to each job. The last one of a wheel also bears that of closing it.
    private static IEnumerable<(string, double)> Costs(LineView line)
    {
        if (line.Orders.TransitionCosts is not { } costs || line.Jobs.Any(job => !line.Orders.IndexOf.ContainsKey(job.Id)))
            return [];
        int[] order = [.. line.Jobs.Select(job => line.Orders.IndexOf[job.Id])];
        return line.Jobs.Select((job, place) => (job.Id, Ticks.ToMinutes(
            (long)costs.Between(place == 0 ? costs.Count : order[place - 1], order[place])
            + (line.Orders.Closed && place > 0 && place == order.Length - 1 ? costs.Between(order[place], order[0]) : 0))));
    }

    private IEnumerable<ReportColumn> Progress()
    {
        object? At(double? minutes) => minutes is null ? null : (object?)view.Clock?.At(minutes.Value) ?? minutes;
        yield return Column(PlanColumns.PlannedStart, job => At(job.Progress?.PlannedStart));
        yield return Column(PlanColumns.PlannedEnd, job => At(job.Progress?.PlannedEnd));
        yield return Column(PlanColumns.Reported, job => job.Progress switch
        {
            null => null,
            { StartReported: true } => job.Progress.EndReported ? "both" : "start",
            _ => job.Progress.EndReported ? "end" : "no",
        });
    }
}
