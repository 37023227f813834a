using System.Text.Json;
using System.Text.Json.Serialization;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>How a line is replanned.</summary>
/// <param name="Options">Of each search.</param>
/// <param name="FreezeMinutes">Jobs that start within so many minutes from now stay as they are.</param>
/// <param name="MovePrice">What a search must gain, in units of the objective, for each job that it moves out of its order.</param>
internal sealed record LineSettings(SolveOptions Options, double FreezeMinutes = 0, double MovePrice = 1)
{
    public static LineSettings Read(SolveOptions options, Settings given, string freezeName, string priceName) =>
        new(options, given.Number(freezeName, 0, Limits.Minutes) ?? 0, given.Number(priceName, 0, Limits.Weight) ?? 1);
}

/// <summary>Where the free part of a course begins.</summary>
/// <param name="Fixed">How many slots stay as they are.</param>
/// <param name="Held">The jobs that must come next, at times and with decisions that are free.</param>
/// <param name="Now">In ticks from the start of the plan.</param>
internal sealed record Cut(int Fixed, string[] Held, long Now);

/// <summary>All that is known of a line. Immutable.</summary>
internal sealed record LineState
{
    public required LineSettings Settings { get; init; }

    public required LineBook Book { get; init; }

    /// <summary>The latest time of any event that made sense; null before the first.</summary>
    public DateTimeOffset? Now { get; init; }

    public Ledger Ledger { get; init; } = new();

    public Facts Facts { get; init; } = Facts.None;

    /// <summary>The published schedule, before any restating.</summary>
    public Slot[] Course { get; init; } = [];

    public required Cut Cut { get; init; }

    /// <summary>What the reader of this replan's versions should know.</summary>
    public string[] Warnings { get; init; } = [];

    /// <summary>No search has ended since the line was registered, so its order is not yet worth keeping.</summary>
    public bool IsNew { get; init; }

    /// <summary>Null only while the first version is being made.</summary>
    public PlanVersion Plan { get; init; } = null!;
}

/// <summary>A published plan. Its result passes the check against its instance.</summary>
internal sealed record PlanVersion(
    int Version, string Stage, DateTimeOffset? Now, string[] Frozen, JsonElement Instance, Result Result, Changes Changes)
{
    public const string Quick = "quick";
    public const string Searched = "searched";

    /// <summary>For the command line, which has no status to show them on.</summary>
    public SetAside[]? SetAside { get; init; }
}

/// <summary>The JSON form of a line's state, versions and events.</summary>
internal static class LineJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        Encoder = ResultJson.Encoder,
    };

    public static byte[] Write<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static T Read<T>(ReadOnlySpan<byte> json) => JsonSerializer.Deserialize<T>(json, Options)!;
}
