using System.Text.Json.Serialization;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>How a line is replanned.</summary>
/// <param name="Options">Of each search.</param>
/// <param name="FreezeMinutes">Jobs that start within so many minutes from now stay as they are.</param>
/// <param name="MovePrice">What a search must gain, in units of the objective, for each job that it moves out of its order. Null
/// leaves that to <see cref="MovePrices"/>.</param>
internal sealed record LineSettings(
    [property: JsonPropertyName("options")] SolveOptions Options,
    [property: JsonPropertyName("freezeMinutes")] double FreezeMinutes = 0,
    [property: JsonPropertyName("movePrice")] double? MovePrice = null)
{
    private const string Automatic = "auto";

    /// <summary>The options of a line over HTTP, beside those of a solve.</summary>
    public static string[] Names { get; } = ["freezeMinutes", "movePrice", "clock", "reports", "keepDays"];

    /// <summary>Whether now is the wall clock's time, and not that of the latest event.</summary>
    [JsonPropertyName("wallClock")]
    public bool FollowsWallClock { get; init; }

    /// <summary>Whether only a reported job counts as run.</summary>
    [JsonPropertyName("needsReports")]
    public bool NeedsReports { get; init; }

    /// <summary>How long old versions, events and their marks are kept; null for ever.</summary>
    [JsonPropertyName("keepDays")]
    public double? KeepDays { get; init; }

    /// <summary>These settings, with those that are given in their place.</summary>
    public LineSettings With(Settings given, string freezeName = "freezeMinutes", string priceName = "movePrice") => this with
    {
        FreezeMinutes = given.Number(freezeName, 0, Limits.Minutes) ?? FreezeMinutes,
        MovePrice = given.Text(priceName) == Automatic ? null : given.Number(priceName, 0, Limits.Weight) ?? MovePrice,
        FollowsWallClock = given.Choice("clock", ["events", "wall"]) is { } clock ? clock == "wall" : FollowsWallClock,
        NeedsReports = given.Choice("reports", ["optional", "required"]) is { } reports ? reports == "required" : NeedsReports,
        KeepDays = given.Number("keepDays", 0, 36_500) is { } days ? (days == 0 ? null : days) : KeepDays,
    };
}
