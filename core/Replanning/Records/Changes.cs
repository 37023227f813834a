using System.Text.Json.Serialization;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Why a version exists.</summary>
internal sealed record Reason([property: JsonPropertyName("code")] string Code,
    [property: JsonPropertyName("message")] string Message);

/// <summary>How a version differs from the one before it. Folding alone changes neither makespan nor lateness.</summary>
internal sealed record Changes(
    [property: JsonPropertyName("added")] string[] Added,
    [property: JsonPropertyName("removed")] string[] Removed,
    [property: JsonPropertyName("changed")] string[] Changed,
    [property: JsonPropertyName("moved")] string[] Moved,
    [property: JsonPropertyName("folded")] string[] Folded,
    [property: JsonPropertyName("makespan")] double Makespan,
    [property: JsonPropertyName("lateness")] double Lateness,
    [property: JsonPropertyName("movePrice")] double MovePrice)
{
    private const int MostReasons = 20;

    public static Changes None { get; } = new([], [], [], [], [], 0, 0, 0);

    [JsonPropertyName("reasons")]
    public Reason[] Reasons { get; init; } = [];

    /// <summary>The jobs that end after their due time, and did not before. A new order may be among them.</summary>
    [JsonPropertyName("becameLate")]
    public string[] BecameLate { get; init; } = [];

    [JsonPropertyName("noLongerLate")]
    public string[] NoLongerLate { get; init; } = [];

    /// <param name="before">The line at its last version; null if it has none.</param>
    /// <param name="after">The line now.</param>
    /// <param name="result">Its schedule.</param>
    /// <param name="reasons">In order; the last ones are kept.</param>
    /// <param name="movePrice">Of the moves that the replan chose; a given price for each moved job takes its place.</param>
    public static Changes Between(LineState? before, LineState after, Result result, IEnumerable<Reason> reasons,
        double movePrice)
    {
        var (old, earlier) = (before?.Plan.Result, before?.Plan.Result.Sequence ?? []);
        var orders = (before?.Book.Orders ?? []).ToDictionary(LineBook.IdOf);
        string[] folded = [.. after.Ledger.Finished.Keys.Where(job => before?.Ledger.Finished.ContainsKey(job) != true)];
        var (moved, wasLate, isLate) = (old is null ? [] : Moves.Between(old, result), LateIn(old), LateIn(result));
        var shift = Ticks.ToMinutes(after.Book.Offset - (before?.Book.Offset ?? 0));
        return new Changes(
            [.. result.Sequence.Except(earlier)],
            [.. earlier.Except(result.Sequence).Except(folded)],
            [.. after.Book.Orders.Where(order => orders.TryGetValue(LineBook.IdOf(order), out var known)
                && !after.Book.AreSame(known, order)).Select(LineBook.IdOf)],
            moved,
            folded,
            Math.Round(result.Makespan + shift - (old?.Makespan ?? 0), 3) + 0.0,
            Math.Round((result.Lateness ?? 0) + after.FoldedLateness - (old?.Lateness ?? 0) - (before?.FoldedLateness ?? 0), 6)
                + 0.0,
            before?.IsNew != false || after.IsNew ? 0 : Math.Round(after.Settings.MovePrice * moved.Length ?? movePrice, 6))
        {
            Reasons = [.. reasons.Distinct().TakeLast(MostReasons)],
            BecameLate = [.. isLate.Except(wasLate)],
            NoLongerLate = [.. wasLate.Except(isLate).Intersect(result.Sequence)],
        };

        static string[] LateIn(Result? result) => [.. (result?.LateJobs ?? []).Select(late => late.Job)];
    }
}
