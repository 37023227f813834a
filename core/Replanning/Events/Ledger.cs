using System.Text.Json.Serialization;

namespace Lineup.Core.Replanning;

/// <summary>What a line remembers of past events, so that their order of arrival does not matter.</summary>
internal sealed record Ledger
{
    /// <summary>How long orders that are gone are remembered. An older event is set aside.</summary>
    public static TimeSpan Memory { get; } = TimeSpan.FromDays(30);

    /// <summary>By job, the latest event on its order, also a cancellation.</summary>
    [JsonPropertyName("latest")]
    public Dictionary<string, Stamp> Latest { get; init; } = [];

    /// <summary>By folded job, when it was last mentioned.</summary>
    [JsonPropertyName("finished")]
    public Dictionary<string, DateTimeOffset> Finished { get; init; } = [];

    /// <summary>Reports of starts and ends that have overtaken their orders.</summary>
    [JsonPropertyName("earlyStarts")]
    public Instruction[] EarlyReports { get; init; } = [];

    [JsonPropertyName("lastListAt")]
    public DateTimeOffset? LastListAt { get; init; }

    /// <summary>A copy to change, without what has grown too old.</summary>
    public Ledger At(DateTimeOffset now) => this with
    {
        Latest = Latest.Where(each => now - each.Value.Time <= Memory).ToDictionary(),
        Finished = Finished.Where(each => now - each.Value <= Memory).ToDictionary(),
        EarlyReports = [.. EarlyReports.Where(report => now - report.Event.Time <= Memory).TakeLast(1000)],
    };
}
