using System.Text.Json.Serialization;

namespace Lineup.Core.Replanning;

/// <summary>A reported delay. It counts from the end of the work under way, and on an idle line from the report.</summary>
internal sealed record Delay([property: JsonPropertyName("at")] long At, [property: JsonPropertyName("length")] long Length)
{
    public long After(long resumed) => Math.Max(resumed, At) + Length;
}

/// <summary>What the floor has told of a job, in ticks from the start of the plan.</summary>
/// <param name="Start">When it started.</param>
/// <param name="End">When it finished, if that is known.</param>
/// <param name="IsAssumed">The start itself was not reported: it follows from the end, or from the plan.</param>
internal sealed record Report(
    [property: JsonPropertyName("start")] long Start,
    [property: JsonPropertyName("end")] long? End = null,
    [property: JsonPropertyName("assumed")] bool IsAssumed = false);

/// <summary>The published schedule of one line, before any restating, and where its open part begins.</summary>
internal sealed record LineSchedule
{
    [JsonPropertyName("slots")]
    public Slot[] Slots { get; init; } = [];

    /// <summary>How many slots stay as they are.</summary>
    [JsonPropertyName("fixed")]
    public int Fixed { get; init; }

    /// <summary>The jobs that must come next, at times and with decisions that are free.</summary>
    [JsonPropertyName("held")]
    public string[] Held { get; init; } = [];

    /// <summary>The waits between the fixed slots and now, as they were published.</summary>
    [JsonPropertyName("waited")]
    public Step[] Waited { get; init; } = [];

    /// <summary>Earliest first.</summary>
    [JsonPropertyName("delays")]
    public Delay[] Delays { get; init; } = [];

    /// <summary>The end of the folded work. Only one of several lines can have it elsewhere than at minute 0.</summary>
    [JsonPropertyName("foldedUntil")]
    public long FoldedUntil { get; init; }

    /// <summary>Where the first slot begins.</summary>
    [JsonIgnore]
    public long Begin => Math.Max(0, FoldedUntil);

    [JsonIgnore]
    public Slot[] FixedSlots => Slots[..Fixed];

    [JsonIgnore]
    public IEnumerable<Slot> Jobs => Slots.Where(slot => slot.IsJob);

    /// <summary>
    /// Whether each slot begins where the one before it ends, and the held jobs come first among the open ones.
    /// </summary>
    [JsonIgnore]
    public bool IsUnbroken =>
        Slots.Select(slot => slot.End).Prepend(Begin).Zip(Slots).All(pair => pair.First == pair.Second.Begin)
        && Slots.Skip(Fixed).Take(Held.Length).Select(slot => slot.Job).SequenceEqual(Held);

    /// <summary>The jobs that keep their places.</summary>
    [JsonIgnore]
    public string[] Frozen => [.. Slots.Take(Fixed).Where(slot => slot.IsJob).Select(slot => slot.Job), .. Held];

    /// <summary>A line that works to these slots, with the delays that they show as waits.</summary>
    public static LineSchedule Showing(Slot[] slots, string[] held) => new()
    {
        Slots = slots,
        Held = held,
        Delays =
        [
            .. from slot in slots
               from each in slot.Steps()
               where each.Step.Cause == Step.DelayCause
               let at = each.End - each.Step.Length
               select new Delay(at == slot.Begin ? at - 1 : at, each.Step.Length),
        ],
    };

    /// <summary>The delays that come after a slot; with none, all.</summary>
    public IEnumerable<Delay> DelaysAfter(Slot? slot)
    {
        var since = slot is null ? long.MinValue : slot.IsJob ? slot.Start : slot.SetupStart + 1;
        return Delays.Where(delay => delay.At >= since);
    }

    /// <summary>When the line can go on after the last slot that has begun.</summary>
    public long ResumesAfter(Slot? last) =>
        Math.Max(0, DelaysAfter(last).Aggregate(last?.End ?? FoldedUntil, (resumed, delay) => delay.After(resumed)));
}
