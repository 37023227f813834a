using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Generating;
using Lineup.Core.Kinds;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core;

/// <summary>Seeded synthetic instances of any kind.</summary>
internal static class Synthetic
{
    // Any valid schedule will do to take hard rules from.
    private const double KnownScheduleWork = 0.001;
    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = ResultJson.Encoder };

    /// <summary>The options for a kind, beside the number of jobs and the seed.</summary>
    public static IEnumerable<Setting> SettingsOf(IKind kind) => kind.GeneratorSettings.Concat(PlantOptions.For(kind));

    public static Instance Generate(string kindName, int jobs, int seed, params (string Name, string Value)[] settings) =>
        Generate(kindName,
            new Dictionary<string, string>(settings.ToDictionary()) { ["jobs"] = $"{jobs}", ["seed"] = FormattableString.Invariant($"{seed}") });

    /// <summary>Takes <c>jobs</c>, <c>seed</c> and the options of <see cref="SettingsOf"/>.</summary>
    public static Instance Generate(string kindName, IReadOnlyDictionary<string, string> values)
    {
        if (!KindRegistry.Names.Contains(kindName))
        {
            throw new InputException("unknown-value", "kind",
                $"Found {Wording.Quote(kindName)}. {Wording.Suggest(kindName, KindRegistry.Names)}");
        }

        var kind = KindRegistry.Named(kindName);
        var settings = new Settings(values, new Faults());
        settings.RejectUnknown(["jobs", "seed", .. SettingsOf(kind).Select(each => each.Name)], $"The generator for {kind.Name}");
        var jobs = settings.Whole("jobs", 0, kind.MostJobs) ?? 30;
        var seed = settings.Whole("seed", int.MinValue, int.MaxValue) ?? 1;
        var fields = kind.Generate(jobs, settings, Rng.For(seed));
        var options = kind.LineFields is null ? null : new PlantOptions(settings);
        settings.Faults.ThrowIfAny();

        fields.Insert(0, "format", Instance.Format);
        fields.Insert(1, "kind", kind.Name);
        fields.Insert(2, "name", JsonValue.Create(FormattableString.Invariant($"synthetic {kind.Name}, {jobs} jobs, seed {seed}")));
        return options is null ? Read(fields) : InAPlant(fields, options, seed);
    }

    /// <summary>The schedule that hard rules are taken from: the jobs in the order of the input.</summary>
    public static Result KnownSchedule(Instance instance) =>
        Solver.Evaluate(instance, null, new SolveOptions(), new Budget(work: KnownScheduleWork));

    private static Instance Read(JsonObject fields) => Instance.Parse(fields.ToJsonString(Unescaped));

    // Each part has a random stream of its own, so that one option does not change what another gives.
    private static Instance InAPlant(JsonObject fields, PlantOptions options, int seed)
    {
        JsonObject[] jobs = [.. fields["jobs"]!.AsArray().Cast<JsonObject>()];
        var (week, pausing) = (new SyntheticWeek(options), Rng.For(seed, 1));
        if (options.TransitionCosts)
            SyntheticCosts.AddTo(fields["line"]!.AsObject(), Rng.For(seed, 2));
        if (options.Lines is { } count)
            SyntheticLines.AddTo(fields, count, options.SetupCrews);
        if (options.SetupTime is { } factor)
            fields.Insert(fields.IndexOf("jobs"), "objective", new JsonObject { ["setupTime"] = factor });
        week.AddTo(fields, jobs, Rng.For(seed, 3));
        var withinAShift = jobs.Where(job => (int)job["duration"]! <= SyntheticWeek.ShiftMinutes);
        foreach (var job in withinAShift.Where(_ => pausing.Chance(options.NoPauseShare)))
            SyntheticRules.Add(job, "pauses", false);
        SyntheticLines.Limit(jobs, options.Lines ?? 1, Rng.For(seed, 4));
        if (!options.HasCalendar && !options.HasHardRules)
            return Read(fields);

        var (instance, known) = WithSchedule(fields);
        if (!options.HasHardRules)
            return instance;
        new SyntheticRules(options, week, instance.Problem.Orders, known, Rng.For(seed, 5)).AddTo(jobs);
        return Read(fields);
    }

    private static (Instance, Result) WithSchedule(JsonObject fields)
    {
        try
        {
            var instance = Read(fields);
            return (instance, KnownSchedule(instance));
        }
        catch (Exception failure) when (failure is InputException or NoFeasibleSequenceException)
        {
            var cause = failure is InputException { Errors: [var first, ..] } ? first.Message : failure.Message;
            throw new InputException("conflict", "shifts",
                $"The jobs do not fit the open time of these options. Give more shifts, or shorter jobs. The cause: {cause}");
        }
    }
}
