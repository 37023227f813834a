using Lineup.Core.Model;
using static Lineup.Core.Files.Reports.Figures;

namespace Lineup.Core.Files.Reports;

/// <summary>A result in a few lines for a planner.</summary>
internal static class Summary
{
    private const int MostJobsNamed = 40;
    private const int MostLateNamed = 5;

    /// <summary>Plain text that ends in a line break.</summary>
    public static string Of(Result result) =>
        $"{Printable(Title(result))}\n\n{Table([.. Lines(result), ("Sequence", Wording.List(result.Sequence, MostJobsNamed))])}";

    public static string Title(Result result) =>
        $"{(string.IsNullOrWhiteSpace(result.Name) ? "Schedule" : result.Name)}: {result.Kind}, {Count(result.Sequence.Count, "job")}";

    public static string Table(IReadOnlyList<(string Label, string Text)> lines)
    {
        var width = lines.Max(line => line.Label.Length) + 2;
        return string.Concat(lines.Select(line => Printable(line.Label.PadRight(width) + line.Text).TrimEnd() + "\n"));
    }

    public static string Describe(Bound bound) =>
        Number(bound.Value) + (bound.HoldsFor == Bound.AnySchedule ? "" : $" (holds for {bound.HoldsFor} only)");

    public static IEnumerable<(string Label, string Text)> Lines(Result result) =>
    [
        .. Quality(result),
        .. Times(result),
        .. Lateness(result),
        .. (result.Warnings ?? []).Select(warning => ("Warning", warning)),
        ("Run", Effort(result)),
    ];

    private static IEnumerable<(string, string)> Quality(Result result)
    {
        yield return ("Objective", Number(result.Objective) + (result.Status == Result.Optimal ? ", proven optimal" : ""));
        if (result is { LowerBound: { } bound, Gap: { } gap })
        {
            var best = result.Bounds?.FirstOrDefault(each => each.HoldsFor == Bound.AnySchedule && each.Value == bound);
            yield return ("Lower bound", Number(bound) + (best is null ? "" : $" ({best.Name})"));
            yield return ("Gap", Percent(gap));
        }
        if (result.Allocation is { } allocation)
            yield return ("Allocation", $"{allocation} for this order");
        if (result.ObjectiveWithoutInterruptions is { } whole)
            yield return ("Uninterrupted", $"{Number(whole)}, if no cleaning may interrupt a lot");
        if (result.Distance is { } distance)
            yield return ("Distance", Number(distance));
        if (result.Alternatives is { Count: > 0 } others)
            yield return ("Alternatives", string.Join("; ", others.Select(other => Number(other.Objective))));
    }

    private static IEnumerable<(string, string)> Times(Result result)
    {
        var clock = result.Tasks is [{ StartsAt: { } from }, ..] and [.., { EndsAt: { } to }]
            ? $", {Moment(from)} to {Moment(to)}"
            : "";
        yield return ("Makespan", Span(result.Makespan) + clock);
        if (result.NonProductive is not { Count: > 0 } causes)
            yield break;
        var idle = causes.Values.Sum();
        yield return ("Non-productive",
            Span(idle) + (idle > 0 ? $", {Percent(Math.Round(idle / result.Makespan, 3))} of the makespan" : ""));
        foreach (var (cause, minutes) in causes.OrderByDescending(each => each.Value))
            yield return ($"  {cause}", Minutes(minutes));
    }

    private static IEnumerable<(string, string)> Lateness(Result result)
    {
        if (result.LateJobs is not { } late)
            yield break;
        yield return ("Late jobs", late.Count == 0 ? "none" : $"{late.Count}, weighted lateness {Minutes(result.Lateness ?? 0)}");
        foreach (var job in late.OrderByDescending(job => job.Minutes).Take(MostLateNamed))
        {
            yield return ($"  {Wording.Shorten(job.Job)}",
                $"{Minutes(job.Minutes)} late" + (job.DueAt is { } due ? $", due {Moment(due)}" : ""));
        }
    }

    private static string Effort(Result result)
    {
        string?[] parts =
        [
            result.Method,
            result.Allocator is { } allocator ? $"allocator {allocator}" : null,
            result.Seed is { } seed ? FormattableString.Invariant($"seed {seed}") : null,
            result.Effort is { Generations: > 0 } search
                ? $"{Count(search.Generations, "generation")} on {Count(search.Islands, "island")}"
                : null,
            result.Effort is { Nodes: > 0 } exact ? Count(exact.Nodes, "node") : null,
            result.Effort is { } effort ? $"{Number(Math.Round(effort.Seconds, 1))} s" : null,
            result.StoppedBy is null or StopReasons.Optimal or StopReasons.Finished ? null : $"stopped by {result.StoppedBy}",
        ];
        return string.Join(", ", parts.OfType<string>());
    }
}
