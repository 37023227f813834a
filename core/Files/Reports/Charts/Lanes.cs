using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>A stretch of a lane. <paramref name="Share"/> is how much of the lane's height it fills.</summary>
internal sealed record Bar(double Start, double End, string Fill, string Label, string Details, double Share = 1)
{
    public PlannedJob? Job { get; init; }
}

/// <summary>A row of the chart, with its bars in order of time.</summary>
internal sealed record Lane(string Label, double Height, Bar[] Bars)
{
    /// <summary>Whether it belongs to the lane above it.</summary>
    public bool IsBeneath { get; init; }
}

/// <summary>Chooses a chart's rows from what the line has.</summary>
internal sealed class Lanes(ScheduleView view)
{
    public const string JobFill = "#dde5ee";
    public const string CrewFill = "#27384a";
    public const string GroupFill = "#ebe6da";
    private const string LevelFill = "#a9c1dc";
    private const int MostValueLanes = 10;
    private const int MostProfiles = 3;
    private readonly Palette _palette = new();

    private delegate (string Fill, string Label, double Share) Look(PlannedJob job);

    public List<Lane> All() =>
    [
        Of(Noun, 44, view.Jobs, job => (JobFill, job.Id, 1)),
        .. view.Coaters.Any() ? Tanks() : HasLots ? Products() : view.Line.IsPresent ? Attributes() : Ratios(),
    ];

    private bool HasLots => view.Instance.Definition.JobFields.Contains("base");

    private string Noun => view.Coaters.Any() ? "Coils" : HasLots ? "Lots" : "Jobs";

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
        foreach (var (coater, tanks) in view.Coaters)
        {
            for (var tank = 1; tank <= tanks; tank++)
            {
                var label = tanks == 1 ? coater : $"{Wording.Shorten(coater, 14)}, tank {tank}";
                var coils = view.Jobs.Where(job => job.Pieces[0].Tanks?.GetValueOrDefault(coater) == tank);
                yield return Of(label, 26, coils, job =>
                    (_palette[Color(job, coater)], Color(job, coater), widest > 0 ? Width(job) / widest : 1));
                Bar[] work =
                [
                    .. from each in view.Result.CrewWork ?? []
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
        foreach (var lane in ByValue("base", job => job["flavor"]?.Key ?? job["base"]!.Value.Key))
            yield return lane;
        foreach (var capacity in view.Line["capacities"].Items())
        {
            var (name, limit) = (capacity["name"].Text()!, capacity["limit"].Number(0, double.MaxValue) ?? 0);
            var isVolume = capacity["measure"].Text() == "volume";
            yield return new Lane(name, 16,
            [
                .. from each in view.Result.Groups ?? []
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

    private IEnumerable<Lane> Attributes()
    {
        var rules = view.Rules
            .DistinctBy(rule => rule["attribute"].Text())
            .ToLookup(rule => rule["steps"].IsPresent, rule => rule["attribute"].Text()!);
        return
        [
            .. rules[false].Take(1).SelectMany(name => ByValue(name, job => job[name]!.Value.Key)),
            .. rules[false].Skip(1).Take(MostProfiles).Select(name => InOne(name, job => job[name]!.Value.Key)),
            .. rules[true]
                .Take(MostProfiles)
                .Select(name => Profile(name, view.Jobs.Where(job => job[name] is not null), job => Number(job, name))),
        ];
    }

    private IEnumerable<Lane> Ratios() =>
        [Profile("weight per minute", view.Jobs.Where(job => job.Job.Duration > 0), job =>
            job.Job.Weight / Ticks.ToMinutes(job.Job.Duration))];

    private IEnumerable<Lane> ByValue(string name, Func<PlannedJob, string> label)
    {
        var values = view.Jobs.Where(job => job[name] is not null).GroupBy(job => job[name]!.Value.Key).ToArray();
        return values.Length > MostValueLanes
            ? [InOne(name, label)]
            : values.Select(jobs => Of(jobs.Key, 20, jobs, job => (_palette[label(job)], label(job), 1)));
    }

    private Lane InOne(string name, Func<PlannedJob, string> label) =>
        Of(name, 20, view.Jobs.Where(job => job[name] is not null), job => (_palette[label(job)], label(job), 1));

    private static Lane Profile(string label, IEnumerable<PlannedJob> jobs, Func<PlannedJob, double> value)
    {
        var (least, most) = (Math.Min(0, jobs.Select(value).DefaultIfEmpty().Min()), jobs.Select(value).DefaultIfEmpty().Max());
        return Of(label, 36, jobs, job => (LevelFill, Figures.Number(Math.Round(value(job), 3)), Share(value(job))));

        double Share(double level) => most > least ? (level - least) / (most - least) : 1;
    }
}
