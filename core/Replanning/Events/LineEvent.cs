using System.Text.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Something that happened to a line. Its data has not been looked at.</summary>
internal sealed record LineEvent(string Source, string Id, string Type, DateTimeOffset Time, JsonElement? Data = null)
{
    public const string Added = "lineup.order.added";
    public const string Changed = "lineup.order.changed";
    public const string Cancelled = "lineup.order.cancelled";
    public const string Started = "lineup.job.started";
    public const string Delayed = "lineup.line.delayed";

    /// <summary>What a set-aside order list is called. Senders cannot use it.</summary>
    public const string Listed = "order-list";

    public static IReadOnlyList<string> Types { get; } = [Added, Changed, Cancelled, Started, Delayed];

    /// <summary>A whole new order list, in place of data.</summary>
    public NamedFile? List { get; init; }

    /// <summary>The list's time is not on the line's clock, so it counts as the latest word at the line's now.</summary>
    public bool OffClock { get; init; }

    /// <summary>Why it could not be read, when the sender can no longer be told.</summary>
    public string? Fault { get; init; }

    public Stamp Stamp() => new(Time, Source, Id);
}

/// <summary>An event's place among all events.</summary>
internal sealed record Stamp(DateTimeOffset Time, string Source, string Id)
{
    public static IComparer<Stamp> EarliestFirst { get; } = Comparer<Stamp>.Create((one, other) =>
        one.Time != other.Time ? one.Time.CompareTo(other.Time)
        : one.Source != other.Source ? string.CompareOrdinal(one.Source, other.Source)
        : string.CompareOrdinal(one.Id, other.Id));

    public bool IsBefore(Stamp? other) => other is not null && EarliestFirst.Compare(this, other) < 0;
}

/// <summary>An event, or a list's word on one job, that could not apply.</summary>
internal sealed record SetAside(string Source, string Id, string Type, DateTimeOffset Time, string? Job, string Code, string Reason)
{
    public static SetAside Of(LineEvent cause, string? job, string code, string reason) =>
        new(cause.Source, cause.Id, cause.Type, cause.Time, job, code, Wording.Shorten(reason, 2000));
}

/// <summary>One thing that a sound event says. Without <paramref name="Order"/>, a word on an order cancels it.</summary>
internal sealed record Word(LineEvent Event, string? Job, JsonElement? Order = null, long Ticks = 0)
{
    public bool IsFact() => Event.Type is LineEvent.Started or LineEvent.Delayed;

    public SetAside Refused(string code, string reason) => SetAside.Of(Event, Job, code, reason);
}

/// <summary>What a line remembers of past events, so that their order of arrival does not matter.</summary>
internal sealed record Ledger
{
    /// <summary>How long orders that are gone are remembered. An older event is set aside.</summary>
    public static TimeSpan Memory { get; } = TimeSpan.FromDays(30);

    /// <summary>By job, the latest word on its order, also a cancellation.</summary>
    public Dictionary<string, Stamp> Latest { get; init; } = [];

    /// <summary>By folded job, when it was last mentioned.</summary>
    public Dictionary<string, DateTimeOffset> Finished { get; init; } = [];

    /// <summary>Reports of starts that have overtaken their orders.</summary>
    public Word[] EarlyStarts { get; init; } = [];

    public DateTimeOffset? LastListAt { get; init; }

    /// <summary>A copy to change, without what has grown too old.</summary>
    public Ledger At(DateTimeOffset now) => this with
    {
        Latest = Latest.Where(each => now - each.Value.Time <= Memory).ToDictionary(),
        Finished = Finished.Where(each => now - each.Value <= Memory).ToDictionary(),
        EarlyStarts = [.. EarlyStarts.Where(word => now - word.Event.Time <= Memory).TakeLast(1000)],
    };
}
