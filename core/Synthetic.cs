using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Kinds;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core;

/// <summary>Seeded synthetic instances of any kind.</summary>
internal static class Synthetic
{
    public static Instance Generate(string kindName, int jobs, int seed, params (string Name, string Value)[] settings) =>
        Generate(kindName,
            new Dictionary<string, string>(settings.ToDictionary()) { ["jobs"] = $"{jobs}", ["seed"] = FormattableString.Invariant($"{seed}") });

    /// <summary>Takes <c>jobs</c>, <c>seed</c> and the kind's generator settings.</summary>
    public static Instance Generate(string kindName, IReadOnlyDictionary<string, string> values)
    {
        if (!KindRegistry.Names.Contains(kindName))
        {
            throw new InputException("unknown-value", "kind",
                $"Found {Wording.Quote(kindName)}. {Wording.Suggest(kindName, KindRegistry.Names)}");
        }

        var kind = KindRegistry.Named(kindName);
        var settings = new Settings(values, new Faults());
        settings.RejectUnknown(["jobs", "seed", .. kind.GeneratorSettings.Select(each => each.Name)],
            $"The generator for {kind.Name}");
        var jobs = settings.Whole("jobs", 0, kind.MostJobs) ?? 30;
        var seed = settings.Whole("seed", int.MinValue, int.MaxValue) ?? 1;
        var fields = kind.Generate(jobs, settings, Rng.For(seed));
        settings.Faults.ThrowIfAny();

        fields.Insert(0, "format", Instance.Format);
        fields.Insert(1, "kind", kind.Name);
        fields.Insert(2, "name", JsonValue.Create(FormattableString.Invariant($"synthetic {kind.Name}, {jobs} jobs, seed {seed}")));
        return Instance.Parse(fields.ToJsonString());
    }
}
