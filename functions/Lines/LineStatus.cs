using System.Text.Json.Serialization;
using Lineup.Core.Replanning;

namespace Lineup.Functions.Lines;

/// <summary>A line as its users see it.</summary>
internal sealed record LineStatus
{
    private const int MostSetAside = 100;

    [JsonPropertyName("line")]
    public required string Line { get; init; }

    [JsonPropertyName("kind")]
    public string? Kind { get; init; }

    [JsonPropertyName("name")]
    public string? Name { get; init; }

    [JsonPropertyName("lines")]
    public string[]? Lines { get; init; }

    [JsonPropertyName("version")]
    public int Version { get; init; }

    [JsonPropertyName("planning")]
    public bool Planning { get; init; }

    [JsonPropertyName("pendingEvents")]
    public int PendingEvents { get; init; }

    [JsonPropertyName("now")]
    public DateTimeOffset? Now { get; init; }

    [JsonPropertyName("clock")]
    public string Clock { get; init; } = "events";

    [JsonPropertyName("reports")]
    public string Reports { get; init; } = "optional";

    [JsonPropertyName("freezeMinutes")]
    public double FreezeMinutes { get; init; }

    [JsonPropertyName("movePrice")]
    public double MovePrice { get; init; }

    [JsonPropertyName("movePriceIsAutomatic")]
    public bool MovePriceIsAutomatic { get; init; }

    [JsonPropertyName("keepDays")]
    public double? KeepDays { get; init; }

    [JsonPropertyName("jobs")]
    public int Jobs { get; init; }

    [JsonPropertyName("frozenJobs")]
    public int FrozenJobs { get; init; }

    [JsonPropertyName("objective")]
    public double Objective { get; init; }

    [JsonPropertyName("lowerBound")]
    public double? LowerBound { get; init; }

    [JsonPropertyName("gap")]
    public double? Gap { get; init; }

    [JsonPropertyName("publishedAt")]
    public DateTimeOffset PublishedAt { get; init; }

    [JsonPropertyName("run")]
    public string? Run { get; init; }

    [JsonPropertyName("warnings")]
    public IReadOnlyList<string>? Warnings { get; init; }

    [JsonPropertyName("notes")]
    public IReadOnlyList<string>? Notes { get; init; }

    [JsonPropertyName("setAsideCount")]
    public int SetAsideCount { get; init; }

    /// <summary>The latest, newest first.</summary>
    [JsonPropertyName("setAside")]
    public SetAside[]? SetAside { get; init; } = [];

    [JsonIgnore]
    public bool FollowsWallClock => Clock == "wall";

    public LineStatus With(LineState state) => this with
    {
        Kind = state.Plan.Result.Kind,
        Name = state.Plan.Result.Name,
        Lines = state.Book.IsPlant ? [.. state.Book.Lines.Select(line => line.Name!)] : null,
        Version = state.Plan.Version,
        Now = state.Now,
        Clock = state.Settings.FollowsWallClock ? "wall" : "events",
        Reports = state.Settings.NeedsReports ? "required" : "optional",
        FreezeMinutes = state.Settings.FreezeMinutes,
        MovePrice = MovePrices.UsualOn(state),
        MovePriceIsAutomatic = state.Settings.MovePrice is null,
        KeepDays = state.Settings.KeepDays,
        Jobs = state.Plan.Result.Sequence.Count,
        FrozenJobs = state.Plan.Frozen.Length,
        Objective = state.Plan.Result.Objective,
        LowerBound = state.Plan.Result.LowerBound,
        Gap = state.Plan.Result.Gap,
        PublishedAt = state.Plan.Version == Version ? PublishedAt : DateTimeOffset.UtcNow,
        Warnings = state.Plan.Result.Warnings,
    };

    /// <summary>The status once some events have been tried. What they were set aside for earlier no longer holds.</summary>
    public LineStatus With(Applied applied, IEnumerable<LineEvent> tried)
    {
        var again = tried.Select(each => (each.Source, each.Id)).ToHashSet();
        var listed = (SetAside ?? []).Select(each => (each.Source, each.Id, each.Job)).ToHashSet();
        return With(applied.State) with
        {
            Notes = applied.ListNotes ?? Notes,
            SetAsideCount = SetAsideCount + applied.SetAside.Count(each => !listed.Contains((each.Source, each.Id, each.Job))),
            SetAside = [.. applied.SetAside.Reverse()
                .Concat((SetAside ?? []).Where(each => !again.Contains((each.Source, each.Id)))).Take(MostSetAside)],
        };
    }

    /// <summary>Why an event was set aside, if that is still listed.</summary>
    public SetAside? RefusalOf(LineEvent sent) =>
        SetAside?.FirstOrDefault(each => (each.Source, each.Id) == (sent.Source, sent.Id) && !each.IsRowOfAList);
}
