using System.Text.Json.Serialization;
using Lineup.Core;

namespace Lineup.Functions.Http;

/// <summary>A hard rule that a plan misses, as the service shows it and keeps it with a failed run.</summary>
internal sealed record RuleConflict(
    [property: JsonPropertyName("rule")] string Rule,
    [property: JsonPropertyName("jobs")] IReadOnlyList<string> Jobs,
    [property: JsonPropertyName("minutes")] double? Minutes,
    [property: JsonPropertyName("message")] string Message)
{
    // A run's record is read for every list of runs, so it must stay small.
    private const int MostConflicts = 100;
    private const int MostJobs = 20;

    public static RuleConflict[] Of(NoFeasibleSequenceException none) =>
    [
        .. none.Conflicts.Take(MostConflicts)
            .Select(each => new RuleConflict(each.Rule, [.. each.Jobs.Take(MostJobs)], each.Minutes, each.Message)),
    ];
}
