namespace Lineup.Core.Model;

/// <summary>What every kind knows of an order. Times are ticks from the start; a due time may lie before it.</summary>
internal sealed record Job(
    string Id, long Duration, long Release, long? Due, double Weight, IReadOnlyDictionary<string, AttributeValue> Attributes)
{
    public long? LatestEnd { get; init; }

    public long? FixedStart { get; init; }

    public Precedence[] After { get; init; } = [];

    /// <summary>Whether it may stop while the line is closed; null leaves that to the calendar.</summary>
    public bool? Pauses { get; init; }

    /// <summary>What a wait for <see cref="Release"/> is called, where that time stands for a job on another line.</summary>
    public string ReleaseCause { get; init; } = "release";
}

/// <summary>
/// A link to another job, by its index, with the least ticks from the earlier one's end to the later one's start.
/// </summary>
internal readonly record struct Precedence(int Job, long Gap);
