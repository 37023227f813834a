using System.Text.Json;
using System.Text.Json.Serialization;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// What happened to a job that has begun. A time that was not reported follows from the plan and the other reports.
/// </summary>
internal sealed record JobRecord
{
    [JsonPropertyName("job")]
    public required string Job { get; init; }

    [JsonPropertyName("line")]
    public string? Line { get; init; }

    /// <summary><c>running</c> or <c>finished</c>.</summary>
    [JsonPropertyName("status")]
    public required string Status { get; init; }

    [JsonPropertyName("plannedStart")]
    public DateTimeOffset PlannedStart { get; init; }

    [JsonPropertyName("plannedEnd")]
    public DateTimeOffset PlannedEnd { get; init; }

    [JsonPropertyName("start")]
    public DateTimeOffset Start { get; init; }

    [JsonPropertyName("end")]
    public DateTimeOffset End { get; init; }

    [JsonPropertyName("startReported")]
    public bool StartReported { get; init; }

    [JsonPropertyName("endReported")]
    public bool EndReported { get; init; }

    [JsonPropertyName("setupMinutes")]
    public double SetupMinutes { get; init; }

    /// <summary>Null without a due time.</summary>
    [JsonPropertyName("minutesLate")]
    public double? MinutesLate { get; init; }

    /// <summary>As it was given. A version leaves it to its instance.</summary>
    [JsonPropertyName("order")]
    public JsonElement? Order { get; init; }

    /// <summary>In ticks from the registered start, for charts. Only stored records have it.</summary>
    [JsonPropertyName("slot")]
    public Slot? Slot { get; init; }

    /// <summary>The jobs of a state that have begun, by their starts.</summary>
    public static JobRecord[] Begun(LineState state, BookView view) =>
        Of(state, view, [.. state.Lines.Select(line => line.Slots[..state.Begun(line)])]);

    /// <summary>The jobs of some slots on each line, by their starts.</summary>
    public static JobRecord[] Of(LineState state, BookView view, IReadOnlyList<Slot[]> lines)
    {
        var (clock, offset) = (state.Book.Origin(), state.Book.Offset);
        return
        [
            .. from line in lines.Index()
               from slot in Slots.WithSetupsJoined(line.Item)
               where slot.IsJob
               let report = state.Reports.GetValueOrDefault(slot.Job)
               let planned = state.Planned.GetValueOrDefault(slot.Job) ?? new(slot.Start + offset, slot.End + offset)
               orderby slot.Start
               select new JobRecord
               {
                   Job = slot.Job,
                   Line = state.Book.Lines[line.Index].Name,
                   Status = report?.End is not null || slot.End <= state.CutAt ? "finished" : "running",
                   PlannedStart = At(planned.Start),
                   PlannedEnd = At(planned.End),
                   Start = At(slot.Start + offset),
                   End = At(slot.End + offset),
                   StartReported = report is { IsAssumed: false },
                   EndReported = report?.End is not null,
                   SetupMinutes = Ticks.ToMinutes(slot.SetupTime),
                   MinutesLate = view.Times[slot.Job].Due is { } due ? Ticks.ToMinutes(Math.Max(0, slot.End - due)) : null,
                   Order = view.Orders[slot.Job],
                   Slot = Slots.Shifted([slot], offset)[0],
               },
        ];

        DateTimeOffset At(long ticks) => clock.At(Ticks.ToMinutes(ticks)) ?? DateTimeOffset.MaxValue;
    }
}
