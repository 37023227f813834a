using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>A kind's part of the instance format.</summary>
internal interface IKindFormat
{
    string Name { get; }

    int MostJobs => Limits.LineJobs;

    /// <summary>Top-level fields beside those that every instance has.</summary>
    IReadOnlyList<string> InstanceFields => ["line", "lines", "setupCrews", "objective"];

    /// <summary>
    /// Fields of a job beside those that every job has. Such a name keeps the kind's meaning, whatever it is elsewhere.
    /// </summary>
    IReadOnlyList<string> JobFields { get; }

    /// <summary>Fields of a line beside those that every line has; null for a kind without a line.</summary>
    IReadOnlyList<string>? LineFields { get; }

    /// <summary>Whether the kind reads <c>line.previous</c> for more than the transitions.</summary>
    bool ReadsPrevious => false;
}
