using Lineup.Core.Model;
using static Lineup.Core.Files.Reports.Figures;

namespace Lineup.Core.Files.Reports;

/// <summary>A result in a few lines for a planner.</summary>
internal static class Summary
{
    private const int MostJobsNamed = 40;
    private const int MostJobsNamedOnALine = 12;
    private const int MostLateNamed = 5;
    private const int MostCausesNamed = 5;

    /// <summary>Plain text that ends in a line break.</summary>
    public static string Of(Result result) =>
        $"{Printable(Title(result))}\n\n{Table([.. Lines(result), .. Sequences(result)])}";

    public static string Title(Result result) =>
        $"{(string.IsNullOrWhiteSpace(result.Name) ? "Schedule" : result.Name)}: {result.Kind}, "
        + Count(result.Sequence.Count, "job") + (result.Lines is { } lines ? $" on {Count(lines.Count, "line")}" : "");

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
        .. EachLine(result),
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
        var clock = result.Tasks is [{ StartsAt: { } from }, ..] && result.Tasks.MaxBy(task => task.End)!.EndsAt is { } to
            ? $", {Moment(from)} to {Moment(to)}"
            : "";
        yield return ("Makespan", Span(result.Makespan) + clock);
        var use = TimeUse.Of(result.Tasks);
        if (result.NonProductive?.Where(cause => cause.Key != TaskTypes.Downtime).ToArray() is [_, ..] lost)
        {
            yield return ("Non-productive", Span(use.Lost) + (use.Lost > 0 ? $", {use.LostShare(result.Lines?.Count > 1)}" : ""));
            foreach (var (cause, minutes) in lost.OrderByDescending(each => each.Value))
                yield return ($"  {cause}", Minutes(minutes));
        }
        if (result.SetupTime is > 0 and var setup)
            yield return ("Setup time", Span(setup));
        if (result.TransitionCost is { } cost)
            yield return ("Transition cost", Number(cost));
        if (use.Closed == 0)
            yield break;
        yield return ("Closed", Span(use.Closed) + (result.Lines?.Count > 1 ? ", summed over the lines" : ""));
        var causes = result.Tasks
            .Where(task => task is { Type: TaskTypes.Downtime, Cause: not null })
            .GroupBy(task => task.Cause!, (cause, tasks) => (Name: cause, Minutes: TimeUse.Of(tasks).Closed));
        foreach (var (name, minutes) in causes.OrderByDescending(cause => cause.Minutes).Take(MostCausesNamed))
            yield return ($"  {Wording.Shorten(name, 24)}", Minutes(minutes));
    }

    private static IEnumerable<(string, string)> EachLine(Result result)
    {
        if (result.Lines is not { } lines)
            yield break;
        yield return ("Lines", Number(lines.Count));
        var tasksOn = result.Tasks.ToLookup(task => task.Line);
        var late = (result.LateJobs ?? []).Select(job => job.Job).ToHashSet();
        foreach (var line in lines)
        {
            var (use, last) = (TimeUse.Of(tasksOn[line.Name]), tasksOn[line.Name].LastOrDefault());
            string?[] parts = line.Sequence.Count == 0 || last is null ? ["idle"] :
            [
                Count(line.Sequence.Count, "job"),
                last.EndsAt is { } end ? $"ends {Moment(end)}" : $"ends at {Minutes(last.End)}",
                $"{Length(use.Running)} running",
                use.Setup > 0 ? $"{Length(use.Setup)} setup" : null,
                use.Waiting > 0 ? $"{Length(use.Waiting)} waiting" : null,
                line.Sequence.Count(late.Contains) is > 0 and var count ? $"{count} late" : null,
            ];
            yield return ($"  {Wording.Shorten(line.Name, 24)}", string.Join(", ", parts.OfType<string>()));
        }
    }

    private static IEnumerable<(string, string)> Sequences(Result result) => result.Lines is not { } lines
        ? [("Sequence", Wording.List(result.Sequence, MostJobsNamed))]
        : lines.Where(line => line.Sequence.Count > 0)
            .Select(line => ($"  {Wording.Shorten(line.Name, 24)}", Wording.List(line.Sequence, MostJobsNamedOnALine)))
            .Prepend(("Sequences", ""));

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
        if (result.UnavoidableLateness is > 0 and var least)
            yield return ("Unavoidable", $"at least {Minutes(least)} of that weighted lateness, in any schedule");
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
