using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>Chooses the rows that show one line from what it has. Those of a plant's lines are fewer and lower.</summary>
internal sealed class Lanes(ScheduleView view, LineView line, Palette palette)
{
    public const string JobFill = "#dde5ee";
    public const string CrewFill = "#27384a";
    public const string GroupFill = "#ebe6da";
    public const string PlannedFill = "#7d8a99";
    private const string LevelFill = "#a9c1dc";
    private const int MostValueLanes = 10;
    private const int MostProfiles = 3;
    private const int MostLinesWithProfiles = 2;

    // A report a few seconds off the plan is no drift.
    private const double LeastDrift = 0.5;

    private delegate (string Fill, string Label, double Share) Look(PlannedJob job);

    private bool IsCompact => view.Lines.Count > 1;

    /// <summary>The jobs by id, and beneath them what was planned for those that drifted, and their latest ends.</summary>
    public IEnumerable<Lane> Sequence()
    {
        yield return Jobs() with { Role = LaneRole.Lead, Remark = view.IsPlant ? Workload() : null };
        Bar[] planned =
        [
            .. from job in line.Jobs
               where HasDrifted(job)
               let plan = job.Progress!
               select new Bar(plan.PlannedStart, plan.PlannedEnd, PlannedFill, "", $"{job.Id} as planned"),
        ];
        if (planned.Length > 0)
            yield return new Lane("", 4, planned) { IsBeneath = true };
        Bar[] ends =
        [
            .. from job in line.Jobs
               where job.Job.LatestEnd is not null
               let end = Ticks.ToMinutes(job.Job.LatestEnd!.Value)
               orderby end
               select new Bar(end, end, Marks.RuleInk, job.Id, $"{job.Id} must end by {view.When(end)}") { Job = job },
        ];
        if (ends.Length > 0)
            yield return new Lane("latest ends", 12, ends) { Role = LaneRole.LatestEnds };
    }

    public Lane Jobs() =>
        Of(line.Name ?? Noun, IsCompact ? 40 : 44, line.Jobs, job => (JobFill, job.Id, 1)) with { Role = LaneRole.Ids };

    /// <summary>Tanks and crews, products and capacities, or the attributes that decide the transitions.</summary>
    public IEnumerable<Lane> Details() => line.Coaters.Any() ? Tanks()
        : HasLots ? Products()
        : view.Instance.Definition.LineFields is not null ? Attributes(line.Rules)
        : Ratios();

    public static bool HasDrifted(PlannedJob job) => job.Progress is { } plan
        && Math.Max(Math.Abs(plan.PlannedStart - job.Start), Math.Abs(plan.PlannedEnd - job.End)) >= LeastDrift;

    private string Workload() => line.Jobs.Count == 0 ? "idle"
        : Figures.Count(line.Jobs.Count, "job") + (TimeUse.Of(line.Tasks) is { Open: > 0 } use
            ? $", {Figures.Percent(Math.Round(use.Running / use.Open, 2))} running"
            : "");

    private bool HasLots => view.Instance.Definition.JobFields.Contains("base");

    private string Noun => line.Coaters.Any() ? "Coils" : HasLots ? "Lots" : "Jobs";

    private static double Number(PlannedJob job, string name) => (double)(job[name]?.Number ?? 0);

    private static Lane Of(string label, double height, IEnumerable<PlannedJob> jobs, Look look) => new(label, height,
    [
        .. from job in jobs
           let bar = look(job)
           from piece in job.Pieces
           orderby piece.Start
           let details = bar.Label == job.Id ? "" : $"{label}: {bar.Label}"
           select new Bar(piece.Start, piece.End, bar.Fill, bar.Label, details, bar.Share) { Job = job },
    ]);

    private IEnumerable<Lane> Tanks()
    {
        var widest = view.Jobs.Select(Width).DefaultIfEmpty().Max();
        foreach (var (coater, tanks) in line.Coaters)
        {
            for (var tank = 1; tank <= tanks; tank++)
            {
                var label = tanks == 1 ? coater : $"{Wording.Shorten(coater, 14)}, tank {tank}";
                var coils = line.Jobs.Where(job => job.Pieces[0].Tanks?.GetValueOrDefault(coater) == tank);
                yield return Of(label, IsCompact ? 18 : 26, coils, job =>
                    (palette[Color(job, coater)], Color(job, coater), widest > 0 ? Width(job) / widest : 1));
                Bar[] work =
                [
                    .. from each in line.CrewWork
                       where each.Coater == coater && each.Tank == tank
                       orderby each.Start
                       select new Bar(each.Start, each.End, CrewFill, $"crew {each.Crew}",
                           $"Crew {each.Crew} sets up {Color(view.ById[each.Job], coater)} for {each.Job}"),
                ];
                yield return new Lane("", tanks == 1 && work.Length == 0 ? 0 : 10, work) { IsBeneath = true };
            }
        }

        static double Width(PlannedJob job) => job.Source["width"].Number(0, double.MaxValue) ?? 0;
        static string Color(PlannedJob job, string coater) => job.Source[Target.Colors][coater].Label() ?? "";
    }

    private IEnumerable<Lane> Products()
    {
        var products = IsCompact
            ? ((string[])["base", "flavor"]).Select(name => InOne(name, job => job[name]!.Value.Key))
            : ByValue("base", job => job["flavor"]?.Key ?? job["base"]!.Value.Key);
        foreach (var lane in products.Where(lane => lane.Bars.Length > 0))
            yield return lane;
        foreach (var lane in Attributes(line.Rules.Where(rule => rule["attribute"].Text() is not ("base" or "flavor"))))
            yield return lane;
        foreach (var capacity in line.Fields["capacities"].Items())
        {
            var (name, limit) = (capacity["name"].Text()!, capacity["limit"].Number(0, double.MaxValue) ?? 0);
            var isVolume = capacity["measure"].Text() == "volume";
            yield return new Lane(name, 16,
            [
                .. from each in line.Groups
                   where each.Capacity == name && each.Jobs.Count > 0
                   let lots = each.Jobs.Select(id => view.ById[id]).ToArray()
                   let used = isVolume
                       ? lots.Sum(lot => lot.Source["volume"].Number(0, double.MaxValue) ?? 0)
                       : lots[^1].End - lots[0].Start
                   let load = $"{Figures.Number(used)} of {Figures.Number(limit)}{(isVolume ? "" : " min")}"
                   select new Bar(lots[0].Start, lots[^1].End, GroupFill, load, $"{name}: {load}\n{Wording.List(each.Jobs)}"),
            ]);
        }
    }

    private IEnumerable<Lane> Attributes(IEnumerable<Field> transitions)
    {
        var rules = transitions
            .DistinctBy(rule => rule["attribute"].Text())
            .ToLookup(rule => rule["steps"].IsPresent, rule => rule["attribute"].Text()!);
        return
        [
            .. rules[false].Take(1).SelectMany(name => ByValue(name, job => job[name]!.Value.Key)),
            .. rules[false].Skip(1).Take(MostProfiles).Select(name => InOne(name, job => job[name]!.Value.Key)),
            .. rules[true]
                .Take(view.Lines.Count > MostLinesWithProfiles ? 0 : MostProfiles)
                .Select(name => Profile(name, line.Jobs.Where(job => job[name] is not null), job => Number(job, name))),
        ];
    }

    private IEnumerable<Lane> Ratios() =>
        [Profile("weight per minute", line.Jobs.Where(job => job.Job.Duration > 0), job =>
            job.Job.Weight / Ticks.ToMinutes(job.Job.Duration))];

    private IEnumerable<Lane> ByValue(string name, Func<PlannedJob, string> label)
    {
        var values = line.Jobs.Where(job => job[name] is not null).GroupBy(job => job[name]!.Value.Key).ToArray();
        return values.Length > MostValueLanes || IsCompact
            ? [InOne(name, label)]
            : values.Select(jobs => Of(jobs.Key, 20, jobs, job => (palette[label(job)], label(job), 1)));
    }

    private Lane InOne(string name, Func<PlannedJob, string> label) =>
        Of(name, IsCompact ? 13 : 20, line.Jobs.Where(job => job[name] is not null), job => (palette[label(job)], label(job), 1));

    private Lane Profile(string label, IEnumerable<PlannedJob> jobs, Func<PlannedJob, double> value)
    {
        var (least, most) = (Math.Min(0, jobs.Select(value).DefaultIfEmpty().Min()), jobs.Select(value).DefaultIfEmpty().Max());
        return Of(label, IsCompact ? 24 : 36, jobs,
            job => (LevelFill, Figures.Number(Math.Round(value(job), 3)), Share(value(job))));

        double Share(double level) => most > least ? (level - least) / (most - least) : 1;
    }
}
