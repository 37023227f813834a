using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>
/// Finds data in a valid instance that makes plans look better than they are. A search seeks out whatever is free, so a blank
/// or misspelt value shapes the whole plan. Honest input must stay free of warnings, since noise hides the real ones.
/// </summary>
internal static class InputReview
{
    private const int MinutesPerYear = 365 * 1440;

    public static IReadOnlyList<string> Warnings(Field root)
    {
        var (findings, jobs) = (new Findings(root), root["jobs"].Items());
        ReviewDurations(jobs, findings);
        ReviewDueTimes(root, jobs, findings);
        var lines = ReviewedLine.AllOf(root, jobs);
        foreach (var (table, unit) in new[] { ("transitions", "minutes"), ("transitionCosts", "cost") })
        {
            foreach (var shared in ReviewedLine.Sharing(lines, table))
            {
                foreach (var rule in shared.Field["rules"].Items())
                    new RuleReview(rule, unit, shared, findings).Run();
            }
        }
        if (root["kind"].Text() == "coil-coating")
            CoilReview.Run(lines, jobs, findings);
        if (root["kind"].Text() == "filling")
            FillingReview.Run(lines, jobs, findings);
        return findings.Warnings;
    }

    // A tour has no durations at all. Among real ones, a zero is what a spreadsheet makes of a blank.
    private static void ReviewDurations(List<Field> jobs, Findings findings)
    {
        var zero = jobs.FindAll(job => IsZero(job["duration"]) || job["durations"].Entries().Exists(each => IsZero(each.Field)));
        if (zero.Count > 0 && zero.Count * 2 <= jobs.Count)
        {
            findings.Add($"The duration is 0 for {findings.Name(zero, "duration")}, so the plan keeps no time free for that. "
                + "Give the real duration.");
        }
    }

    // Systems write 9999-12-31 for no date, and people mistype the year.
    private static void ReviewDueTimes(Field root, List<Field> jobs, Findings findings)
    {
        var clock = ClockReader.Read(root);
        var dues = jobs
            .Where(job => clock is not null && job["due"].IsPresent)
            .Select(job => (Job: job, Due: OrderBookReader.Moment(job["due"], root, clock, -Limits.HorizonMinutes) ?? 0))
            .OrderBy(each => each.Due)
            .ToList();
        if (dues.Count < 3)
            return;
        var work = jobs.Sum(job => job["duration"].Duration() ?? 0);
        var far = Math.Max(dues[dues.Count / 2].Due, work) + Ticks.FromMinutes(MinutesPerYear * 0.9m);
        if (dues.Where(each => each.Due > far).Select(each => each.Job).ToList() is [_, ..] distant)
        {
            findings.Add($"The due time of {findings.Name(distant, "due")} lies about a year or more after most others, so it is "
                + "never missed. Check the year, or leave it out.");
        }
    }

    private static bool IsZero(Field field) => field.Value.ValueKind == JsonValueKind.Number && field.Value.GetDouble() == 0;
}
