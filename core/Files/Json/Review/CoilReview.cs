namespace Lineup.Core.Files.Json;

/// <summary>Finds coils whose colours or widths spare them a setup by mistake.</summary>
internal static class CoilReview
{
    public static void Run(List<ReviewedLine> lines, List<Field> jobs, Findings findings)
    {
        var coaters = ReviewedLine.Sharing(lines, "coaters").SelectMany(shared => shared.Field.Items()).ToList();
        var bare = jobs.FindAll(job => !job["colors"].Entries().Exists(color => color.Field.IsPresent));
        if (coaters.Count > 0 && bare.Count > 0)
        {
            findings.Add(
                $"There is no colour at all for {findings.Name(bare, "colors")}. Such a coil skips every coater and needs "
                + "no setup, and the plan makes use of that. Give its colours, unless it runs uncoated.");
        }
        var narrow = jobs.FindAll(job => job["width"].Number(0, double.MaxValue) == 0);
        if (narrow.Count > 0 && narrow.Count < jobs.Count)
        {
            findings.Add($"The width is 0 for {findings.Name(narrow, "width")}, so no roller is ever changed for it. "
                + "Give the real width.");
        }
        foreach (var same in coaters.GroupBy(coater => coater["name"].Text() ?? ""))
        {
            var ofCoils = jobs.Where(job => job["colors"][same.Key].IsPresent)
                .Select(job => new LabelUse(job["colors"][same.Key].Label() ?? "", job, $"colors.{same.Key}"));
            var inTanks = LabelUse.In(same.SelectMany(coater => coater["initial"].Items()), "color");
            findings.AddLookalikes($"colour of the coater \"{same.Key}\"", inTanks.Concat(ofCoils),
                "so a tank is changed between them");
        }
    }
}
