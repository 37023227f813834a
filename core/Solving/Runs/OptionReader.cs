using System.Globalization;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Solving.Runs;

/// <summary>The options of <c>solve</c>, read and checked once for the command line, HTTP and the library.</summary>
internal static class OptionReader
{
    public const string DefaultMethod = "auto";
    public const string NoBounds = "no-bounds";

    public static IReadOnlyList<Setting> Common { get; } =
    [
        new("seconds", "Limit on the whole solve, bounds included. Default: 30, unless generations is given."),
        new("generations", "Generations on each island. Alone, it makes the schedule repeatable."),
        new("gap", "Stop at this proven gap: 0.05 is 5%."),
        new("stagnation", "Stop after this many generations without a better schedule."),
        new("threads", "Islands and bounds worked on at once. Default: all cores."),
        new("islands", "Number of populations. Default: one a thread, or 2 with generations."),
        new("seed", "Seed of all random choices. Default: 1."),
        new("method", "auto (default), classic, or another method of the kind."),
        new("allocator", "The rule for the decisions along an order, such as fifo or exact."),
        new(NoBounds, "Spend no time on lower bounds."),
    ];

    /// <summary>Options that belong to one kind.</summary>
    public static IReadOnlyList<Setting> OfKinds => Instance.SolveSettings;

    /// <summary>Reads options given as text. <paramref name="alsoKnown"/> are names that the caller reads itself.</summary>
    public static SolveOptions Read(IReadOnlyDictionary<string, string> values, Faults faults, params string[] alsoKnown)
    {
        var settings = new Settings(values, faults);
        settings.RejectUnknown([.. Common.Concat(OfKinds).Select(each => each.Name), .. alsoKnown], "A solve");
        return new SolveOptions
        {
            Seconds = settings.Number("seconds", 0.001, 86_400),
            Generations = settings.Whole("generations", 0, 1_000_000_000),
            Gap = settings.Number("gap", 0, 0.999),
            Stagnation = settings.Whole("stagnation", 1, 1_000_000_000),
            Threads = settings.Whole("threads", 1, 256),
            Islands = settings.Whole("islands", 1, 256),
            Seed = settings.Whole("seed", int.MinValue, int.MaxValue),
            Method = settings.Text("method"),
            Allocator = settings.Text("allocator"),
            NoBounds = settings.Flag(NoBounds) ?? false,
            Settings = values.Where(pair => OfKinds.Any(each => each.Name == pair.Key)).ToDictionary(),
        };
    }

    /// <summary>Checks options against a kind. The kind adds the faults of its own settings when it reads them.</summary>
    public static Approach ApproachFor(IKind kind, SolveOptions options)
    {
        var faults = new Faults();
        var given = AsText(options);
        Read(given, faults);
        var common = new Settings(given, faults);
        var own = new Settings(options.Settings, faults);
        own.RejectUnknown([.. kind.SolveSettings.Select(each => each.Name)], $"The kind {kind.Name}");
        if (options is { Gap: not null, NoBounds: true })
            faults.Add("conflict", "gap", "A gap cannot be proven without bounds. Remove gap or no-bounds.");
        var approach =
            new Approach(common.Choice("method", kind.Methods)
                ?? DefaultMethod, common.Choice("allocator", kind.Allocators), own);
        faults.ThrowIfAny();
        return approach;
    }

    private static Dictionary<string, string> AsText(SolveOptions options)
    {
        (string Name, IConvertible? Value)[] values =
        [
            ("seconds", options.Seconds), ("generations", options.Generations), ("gap", options.Gap),
            ("stagnation", options.Stagnation), ("threads", options.Threads), ("islands", options.Islands),
            ("method", options.Method), ("allocator", options.Allocator),
        ];
        return values.Where(each => each.Value is not null)
            .ToDictionary(each => each.Name, each => each.Value!.ToString(CultureInfo.InvariantCulture));
    }
}
