namespace Lineup.Core.Kinds.Filling;

/// <summary>A filling line's rules and lots as the user gave them. Times are ticks.</summary>
internal sealed record FillingRules(
    Changeovers Changeovers,
    Product? Previous,
    Cleaning? Cleaning,
    IReadOnlyList<RepeatGap> RepeatGaps,
    IReadOnlyList<CapacityRule> Capacities,
    IReadOnlyList<Product> Products,
    IReadOnlyList<decimal> Volumes);

internal sealed record Product(string Base, string? Flavor, string Article);

/// <summary>What a change of base, of flavor and of article takes. Each includes the next.</summary>
internal sealed record Changeovers(long Product, long Sort, long Packaging);

internal sealed record Cleaning(long Duration, long Interval, long SinceLast, bool InterruptsLots);

internal sealed record RepeatGap(string Article, long Gap, long ReadyAt);

/// <summary>A tank, or a limit on a run. <paramref name="Limit"/> is a volume, or else minutes.</summary>
internal sealed record CapacityRule(
    string Name,
    IReadOnlySet<string> Bases,
    bool ByVolume,
    decimal Limit,
    long Gap,
    decimal GapPerVolume,
    long ReadyAt,
    OpenGroup? Open);

/// <summary>A group that began before minute 0, and that the first lots may join.</summary>
internal sealed record OpenGroup(decimal Volume, long StartedAt, long EndedAt);
