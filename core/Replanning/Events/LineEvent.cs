using System.Text.Json;
using System.Text.Json.Serialization;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Something that happened to a line. Its data has not been looked at.</summary>
internal sealed record LineEvent(
    [property: JsonPropertyName("source")] string Source,
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("type")] string Type,
    [property: JsonPropertyName("time")] DateTimeOffset Time,
    [property: JsonPropertyName("data")] JsonElement? Data = null)
{
    public const string Added = "lineup.order.added";
    public const string Changed = "lineup.order.changed";
    public const string Cancelled = "lineup.order.cancelled";
    public const string Started = "lineup.job.started";
    public const string Finished = "lineup.job.finished";
    public const string Delayed = "lineup.line.delayed";
    public const string DowntimeAdded = "lineup.downtime.added";
    public const string DowntimeRemoved = "lineup.downtime.removed";
    public const string OvertimeAdded = "lineup.overtime.added";
    public const string OvertimeRemoved = "lineup.overtime.removed";

    /// <summary>What an order list is called among events. Senders cannot use it.</summary>
    public const string Listed = "order-list";

    /// <summary>What a change of rules is called among events. Senders cannot use it.</summary>
    public const string Ruled = "rules";

    public static IReadOnlyList<string> Types { get; } =
        [Added, Changed, Cancelled, Started, Finished, Delayed, DowntimeAdded, DowntimeRemoved, OvertimeAdded, OvertimeRemoved];

    /// <summary>It overrules the freeze, or an earlier report with a later time.</summary>
    [JsonPropertyName("force")]
    public bool Force { get; init; }

    /// <summary>A whole new order list, in place of data.</summary>
    [JsonPropertyName("list")]
    public NamedFile? List { get; init; }

    /// <summary>New rules, in place of data.</summary>
    [JsonPropertyName("rules")]
    public RulesChange? Rules { get; init; }

    /// <summary>
    /// The list's time is not on the line's clock, so it overrides earlier events and does not advance that clock.
    /// </summary>
    [JsonPropertyName("offClock")]
    public bool OffClock { get; init; }

    /// <summary>Why it could not be read, when the sender can no longer be told.</summary>
    [JsonPropertyName("fault")]
    public string? Fault { get; init; }

    public Stamp Stamp() => new(Time, Source, Id);
}

/// <summary>An event's place among all events.</summary>
internal sealed record Stamp(
    [property: JsonPropertyName("time")] DateTimeOffset Time,
    [property: JsonPropertyName("source")] string Source,
    [property: JsonPropertyName("id")] string Id)
{
    public static IComparer<Stamp> EarliestFirst { get; } = Comparer<Stamp>.Create((one, other) =>
        one.Time != other.Time ? one.Time.CompareTo(other.Time)
        : one.Source != other.Source ? string.CompareOrdinal(one.Source, other.Source)
        : string.CompareOrdinal(one.Id, other.Id));

    public bool IsBefore(Stamp? other) => other is not null && EarliestFirst.Compare(this, other) < 0;
}

/// <summary>An event, or one row of a list, that could not apply.</summary>
internal sealed record SetAside(
    [property: JsonPropertyName("source")] string Source,
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("type")] string Type,
    [property: JsonPropertyName("time")] DateTimeOffset Time,
    [property: JsonPropertyName("job")] string? Job,
    [property: JsonPropertyName("code")] string Code,
    [property: JsonPropertyName("reason")] string Reason)
{
    /// <summary>The code of an event that met a defect in Lineup.</summary>
    public const string Internal = "internal";

    /// <summary>The code of an event that a restore has left out.</summary>
    public const string Undone = "undone";

    /// <summary>Whether the rest of its event has applied.</summary>
    [JsonIgnore]
    public bool IsRowOfAList => Type == LineEvent.Listed && Job is not null && Code != Internal;

    public static SetAside Of(LineEvent cause, string? job, string code, string reason) =>
        new(cause.Source, cause.Id, cause.Type, cause.Time, job, code, Wording.Shorten(reason, 2000));
}

/// <summary>One thing that a sound event says. Without <paramref name="Order"/>, an instruction on an order cancels it.</summary>
/// <param name="Event">Says it.</param>
/// <param name="Job">The id of the job that it is about.</param>
/// <param name="Order">That job's new data.</param>
/// <param name="Ticks">The length of a delay, or of what is left of a job.</param>
internal sealed record Instruction(
    [property: JsonPropertyName("event")] LineEvent Event,
    [property: JsonPropertyName("job")] string? Job,
    [property: JsonPropertyName("order")] JsonElement? Order = null,
    [property: JsonPropertyName("ticks")] long Ticks = 0)
{
    /// <summary>The name of the line that it is about.</summary>
    [JsonPropertyName("line")]
    public string? Line { get; init; }

    /// <summary>The downtime or overtime, in ticks from the registered start.</summary>
    [JsonIgnore]
    public Downtime? Span { get; init; }

    [JsonIgnore]
    public bool IsOnAnOrder => Event.Type is LineEvent.Added or LineEvent.Changed or LineEvent.Cancelled or LineEvent.Listed;

    public SetAside Refused(string code, string reason) => SetAside.Of(Event, Job, code, reason);
}
