using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Synthetic dairy weeks that vary what thesis §10.3.1 varies. The plant's own figures are not public.</summary>
internal sealed class FillingGenerator(Settings settings, Rng rng)
{
    private const int RunLimit = 1000;
    private const int CleaningMinutes = 150;
    private static readonly string[] Creams = ["cream", "sour-cream", "creme-fraiche"];
    private static readonly string[] Yogurts = ["yogurt", "greek-yogurt"];
    private static readonly string[] Flavors = ["plain", "strawberry", "vanilla", "peach"];
    private static readonly string[] Cups = ["small", "small", "large"];

    private readonly string _durations = settings.Choice("durations", ["small", "mixed", "large"]) ?? "mixed";
    private readonly string _bases = settings.Choice("bases", ["all", "yogurt", "cream"]) ?? "all";
    private readonly double _repeatShare = settings.Number("repeat-share", 0, 1) ?? 0.3;
    private readonly int _repeatGap = settings.Whole("repeat-gap", 0, 100_000) ?? 1440;
    private readonly int _tank = settings.Whole("tank", 1, 100_000_000) ?? 30_000;
    private readonly int _interval = settings.Whole("cleaning-interval", 400, 1_000_000) ?? 2160;
    private readonly bool _limitsRuns = settings.Flag("run-limit") ?? false;
    private readonly double _dueShare = settings.Number("due-share", 0, 1) ?? 0;
    private readonly double _allergenShare = settings.Number("allergen-share", 0, 1) ?? 0;

    public static IReadOnlyList<Setting> Settings { get; } =
    [
        new("durations", "small, mixed (default) or large lots."),
        new("bases", "all (default), yogurt or cream."),
        new("repeat-share", "The share of lots whose article runs more than once. Default: 0.3."),
        new("repeat-gap", "Minutes between two lots of such an article. Default: 1440."),
        new("tank", "The cream tank's volume. Default: 30000."),
        new("cleaning-interval", "Most minutes between cleanings. Default: 2160."),
        new("run-limit", "true also limits how long a run of Greek yogurt may last."),
        new("due-share", "Share of the jobs that have a due time, from 0 (default) to 1."),
        new("allergen-share", "Share of the articles with nuts, after which a changeover table wants a cleaning."),
    ];

    public JsonObject Generate(int count)
    {
        List<JsonObject> lots = [];
        JsonArray repeatGaps = [];
        var repeated = (int)Math.Round(count * _repeatShare);
        for (var number = 1; lots.Count < count; number++)
        {
            var times = repeated < 2 ? 1 : repeated == 3 || (repeated > 4 && rng.Chance(0.3)) ? 3 : 2;
            var name = rng.Pick(_bases switch { "cream" => Creams, "yogurt" => Yogurts, _ => rng.Chance(0.6) ? Yogurts : Creams });
            var flavor = Creams.Contains(name) ? null : rng.Pick(Flavors);
            var article = FormattableString.Invariant($"{name}-{flavor ?? "plain"}-{number}");
            lots.AddRange(Enumerable.Range(0, times).Select(_ => Lot(name, flavor, article)));
            repeated -= times;
            if (times > 1)
                repeatGaps.Add(new JsonObject { ["article"] = article, ["minutes"] = _repeatGap });
        }

        JsonObject[] jobs = [.. lots];
        rng.Shuffle(jobs.AsSpan());
        foreach (var (index, job) in jobs.Index())
            job.Insert(0, "id", FormattableString.Invariant($"L{index + 1:000}"));
        var line = Line(repeatGaps);
        if (_allergenShare > 0)
            line["transitions"] = AddAllergens(jobs);
        var total = jobs.Sum(job => (int)job["duration"]!);
        foreach (var job in jobs.Where(_ => rng.Chance(_dueShare)))
            job.Insert(2, "due", (int)job["duration"]! + rng.Between(total / 4, total * 5 / 4));
        return new JsonObject { ["line"] = line, ["jobs"] = new JsonArray(jobs) };
    }

    // Nuts may follow anything, but only a cleaning gets rid of them. Another cup takes new tooling.
    private JsonObject AddAllergens(JsonObject[] jobs)
    {
        foreach (var article in jobs.GroupBy(job => (string)job["article"]!))
        {
            var (allergen, cup) = (rng.Chance(_allergenShare) ? "nuts" : "none", rng.Pick(Cups));
            foreach (var job in article)
                job["attributes"] = new JsonObject { ["allergen"] = allergen, ["cup"] = cup };
        }
        var table = new JsonObject { ["nuts"] = new JsonObject { ["none"] = null }, ["none"] = new JsonObject { ["nuts"] = 20 } };
        return new JsonObject
        {
            ["rules"] = new JsonArray(
                new JsonObject { ["attribute"] = "allergen", ["table"] = table },
                new JsonObject { ["attribute"] = "cup", ["minutes"] = 50 }),
        };
    }

    private static JsonObject Capacity(string name, string[] bases, string measure, int limit, int gap) => new()
    {
        ["name"] = name,
        ["bases"] = new JsonArray([.. bases.Select(each => JsonValue.Create(each))]),
        ["measure"] = measure,
        ["limit"] = limit,
        ["gap"] = gap,
    };

    private JsonObject Lot(string name, string? flavor, string article)
    {
        var (shortest, longest) = _durations switch { "small" => (60, 300), "large" => (300, 700), _ => (90, 560) };
        var minutes = 5 * rng.Between(shortest / 5, longest / 5);
        var volume = Math.Min(minutes * 5 * rng.Between(4, 6), Creams.Contains(name) ? _tank : int.MaxValue);
        var lot = new JsonObject { ["duration"] = minutes, ["volume"] = volume, ["base"] = name };
        if (flavor is not null)
            lot["flavor"] = flavor;
        lot["article"] = article;
        return lot;
    }

    private JsonObject Line(JsonArray repeatGaps)
    {
        var tank = Capacity("cream-tank", Creams, "volume", _tank, 300);
        tank["gapPerVolume"] = 0.005m;
        return new JsonObject
        {
            ["productChange"] = 90,
            ["sortChange"] = 35,
            ["packagingChange"] = 15,
            ["cleaning"] = new JsonObject { ["minutes"] = CleaningMinutes, ["interval"] = _interval, ["interruptsJobs"] = true },
            ["repeatGaps"] = repeatGaps,
            ["capacities"] = _limitsRuns
                ? new JsonArray(tank, Capacity("greek-run", [Yogurts[1]], "elapsed", RunLimit, 360))
                : new JsonArray(tank),
        };
    }
}
