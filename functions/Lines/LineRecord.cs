using Lineup.Core.Files.Documents;
using Lineup.Core.Model;
using Lineup.Core.Replanning;

namespace Lineup.Functions.Lines;

/// <summary>The one blob of a line that changes. Replacing it is what applies events and publishes a version.</summary>
internal sealed record LineRecord : IDocument
{
    public static DocumentFormat Format { get; } = new();

    public required LineStatus Status { get; init; }

    /// <summary>Counts the states that the line has had.</summary>
    public int Revision { get; init; }

    public string StateBlob { get; init; } = "";

    /// <summary>The keys of events that the state covers, and that may still be in the inbox.</summary>
    public string[] Applied { get; init; } = [];

    /// <summary>The latest version that has its blob and has been announced.</summary>
    public int Announced { get; init; }

    /// <summary>The latest quick plan has had no search yet.</summary>
    public bool NeedsSearch { get; init; }

    public LineSearch? Search { get; init; }

    /// <summary>It was registered long after its start, so the wall clock says nothing about it.</summary>
    public bool IsReplay { get; init; }

    public LineStatus Show(int pendingEvents) => Status with
    {
        PendingEvents = pendingEvents,
        Planning = NeedsSearch || Search is not null || pendingEvents > 0,
        Run = Search?.RunId,
    };
}

/// <summary>A run that looks for something better than a version.</summary>
internal sealed record LineSearch(string RunId, int Version, DateTimeOffset StartedAt);

/// <summary>A line as its users see it.</summary>
internal sealed record LineStatus
{
    private const int MostSetAside = 100;

    public required string Line { get; init; }

    public string? Kind { get; init; }

    public string? Name { get; init; }

    public int Version { get; init; }

    public bool Planning { get; init; }

    public int PendingEvents { get; init; }

    public DateTimeOffset? Now { get; init; }

    public double FreezeMinutes { get; init; }

    public double MovePrice { get; init; }

    public int Jobs { get; init; }

    public int FrozenJobs { get; init; }

    public double Objective { get; init; }

    public double? LowerBound { get; init; }

    public double? Gap { get; init; }

    public DateTimeOffset PublishedAt { get; init; }

    public string? Run { get; init; }

    public IReadOnlyList<string>? Warnings { get; init; }

    public IReadOnlyList<string>? Notes { get; init; }

    public int SetAsideCount { get; init; }

    /// <summary>The latest, newest first.</summary>
    public SetAside[]? SetAside { get; init; } = [];

    public LineStatus With(LineState state) => this with
    {
        Kind = state.Plan.Result.Kind,
        Name = state.Plan.Result.Name,
        Version = state.Plan.Version,
        Now = state.Now,
        FreezeMinutes = state.Settings.FreezeMinutes,
        MovePrice = state.Settings.MovePrice,
        Jobs = state.Course.Length,
        FrozenJobs = state.Plan.Frozen.Length,
        Objective = state.Plan.Result.Objective,
        LowerBound = state.Plan.Result.LowerBound,
        Gap = state.Plan.Result.Gap,
        PublishedAt = state.Plan.Version == Version ? PublishedAt : DateTimeOffset.UtcNow,
        Warnings = state.Plan.Result.Warnings,
    };

    public LineStatus With(Applied applied) => With(applied.State) with
    {
        Notes = applied.ListNotes ?? Notes,
        SetAsideCount = SetAsideCount + applied.SetAside.Length,
        SetAside = [.. applied.SetAside.Reverse().Concat(SetAside ?? []).Take(MostSetAside)],
    };
}

/// <summary>A line's name is part of URLs and of blobs' names.</summary>
internal static class LineNames
{
    private const int Longest = 64;

    public static bool IsValid(string name) =>
        name.Length is > 0 and <= Longest && char.IsLetterOrDigit(name[0]) && name[^1] != '.'
            && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.');

    public static string Fix(string found) =>
        $"Found {Wording.Quote(found)}. Give a line's name: up to {Longest} letters, digits, hyphens, underscores and inner dots, "
        + "starting with a letter or digit.";
}
