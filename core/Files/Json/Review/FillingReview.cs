using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Finds lots that slip past a repeat gap or a capacity.</summary>
internal static class FillingReview
{
    public static void Run(List<ReviewedLine> lines, List<Field> jobs, Findings findings)
    {
        var previous = ReviewedLine.Sharing(lines, "previous").Select(shared => shared.Field).ToList();
        foreach (var field in (string[])["base", "article", "flavor"])
        {
            findings.AddLookalikes(
                field, LabelUse.In([.. previous, .. jobs], field), "in changeovers, repeat gaps and capacities");
        }
        foreach (var shared in ReviewedLine.Sharing(lines, "repeatGaps").Where(shared => shared.Jobs.Count > 0))
            ReviewRepeatGaps(shared.Field.Items(), [.. LabelUse.In([.. jobs, .. previous], "article")], findings);
        foreach (var shared in ReviewedLine.Sharing(lines, "capacities").Where(shared => shared.Jobs.Count > 0))
        {
            foreach (var capacity in shared.Field.Items())
                ReviewCapacity(capacity, [.. LabelUse.In([.. jobs, .. previous], "base")], shared.Jobs, findings);
        }
    }

    // A rule that holds lots back from an earlier plan has done its work, also if no lot is left for it.
    private static bool IsCarriedOver(Field rule) => rule["readyAt"].IsPresent || rule["open"].IsPresent;

    private static void ReviewRepeatGaps(List<Field> gaps, List<LabelUse> articles, Findings findings)
    {
        var named = gaps.ConvertAll(gap => gap["article"].Label() ?? "");
        var used = articles.Select(use => use.Label).ToHashSet();
        var idle = gaps.FindAll(gap => !used.Contains(gap["article"].Label() ?? ""));
        var slips = idle.RemoveAll(gap => AddSlip(gap["article"], articles, named, findings));
        if (slips == 0 && idle.Count == gaps.Count && idle.Count > 0 && !idle.Exists(IsCarriedOver))
        {
            findings.Add($"No lot has an article with a repeat gap ({Findings.Quoted(named)}), so none applies. If one should, "
                + $"spell it as the lots do: {Findings.Quoted(used)}.");
        }
    }

    private static void ReviewCapacity(Field capacity, List<LabelUse> bases, List<Field> jobs, Findings findings)
    {
        var (items, name) = (capacity["bases"].Items(), Wording.Quote(capacity["name"].Text() ?? ""));
        var named = items.ConvertAll(item => item.Label() ?? "");
        var used = bases.Select(use => use.Label).ToHashSet();
        var slips = items.Count(item => !used.Contains(item.Label() ?? "") && AddSlip(item, bases, named, findings));
        if (slips == 0 && !used.Overlaps(named) && !IsCarriedOver(capacity))
        {
            findings.Add(
                $"No lot has a base of the capacity {name} ({Findings.Quoted(named)}), so it limits nothing. If it should, "
                + $"spell them as the lots do: {Findings.Quoted(used)}.");
        }
        var empty = jobs.FindAll(
            job => named.Contains(job["base"].Label() ?? "") && !(job["volume"].Number(0, double.MaxValue) > 0));
        if (empty.Count > 0
            && (capacity["measure"].Text() == "volume" || capacity["gapPerVolume"].Number(0, double.MaxValue) > 0))
        {
            findings.Add(
                $"The volume is missing or 0 for {findings.Name(empty, "volume")}, so the capacity {name} counts nothing "
                + "for that. Give each lot its volume.");
        }
    }

    private static bool AddSlip(Field label, List<LabelUse> uses, List<string> named, Findings findings)
    {
        if (findings.HasExactLabels
            || Labels.Nearest(label.Label() ?? "", uses.Select(use => use.Label).Except(named)) is not { } near)
        {
            return false;
        }
        var lots = uses.FindAll(use => use.Label == near);
        findings.Add($"{label.Path} is {label.Found}, but the {lots[0].Path} of "
            + $"{findings.Name(lots.ConvertAll(use => use.Holder), lots[0].Path)} is {Wording.Quote(near)}, so the rule does not "
            + "apply there. If they are the same, spell them alike.");
        return true;
    }
}
