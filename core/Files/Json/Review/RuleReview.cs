using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Finds the jobs to and from which a rule of changeover times or costs gives less than was probably meant.</summary>
/// <param name="rule">The rule.</param>
/// <param name="unit">The name of its amounts: <c>minutes</c> or <c>cost</c>.</param>
/// <param name="lines">The jobs that it applies to.</param>
/// <param name="findings">Takes the warnings.</param>
internal sealed class RuleReview(Field rule, string unit, SharedField lines, Findings findings)
{
    private const int MostSuggested = 20;
    private const int MostPairedLabels = 1000;
    private readonly string _attribute = rule["attribute"].Text() ?? "";

    private string Attribute => Wording.Quote(_attribute);

    private string Free => unit == "minutes" ? "take no time" : "cost nothing";

    private bool HasDefault => rule[unit].Value.ValueKind != JsonValueKind.Undefined;

    public void Run()
    {
        List<Field> holders = [.. lines.Jobs, .. lines.Previous];
        if (holders.Count < 2 || lines.Jobs.Count == 0)
            return;
        var values = holders.ConvertAll(holder => (Holder: holder, Value: ValueOf(holder)));
        ReviewBlanks([.. values.Where(each => each.Value is null).Select(each => each.Holder)], holders.Count);
        List<LabelUse> uses =
            [.. values.Where(each => each.Value is not null)
                .Select(each => new LabelUse(each.Value!.Value.Key, each.Holder, _attribute))];
        if (uses.FindAll(use => string.IsNullOrWhiteSpace(use.Label)) is [_, ..] empty)
        {
            findings.Add(
                $"The {Attribute} of {findings.Name(empty.ConvertAll(use => use.Holder), _attribute)} is empty text, which "
                + $"{rule.Path} takes for a label of its own. Give the real value.");
            uses.RemoveAll(use => string.IsNullOrWhiteSpace(use.Label));
        }
        if (rule["steps"].IsPresent)
            ReviewScale([.. values.Select(each => each.Value?.Number).OfType<decimal>()]);
        else
            ReviewLabels(uses);
    }

    private static double Amount(Field field) => field.IsNull ? double.PositiveInfinity : field.Number(0, double.MaxValue) ?? 0;

    private AttributeValue? ValueOf(Field job) => AttributeReader.Read(
        job["attributes"][_attribute] is { Value.ValueKind: not JsonValueKind.Undefined } own ? own : job[_attribute]);

    private void ReviewBlanks(List<Field> lacking, int all)
    {
        // A lot without a flavor is a plain one.
        if (lacking.Count == 0
            || (lacking.Count < all && _attribute == "flavor" && lacking.TrueForAll(job => job["base"].IsPresent)))
        {
            return;
        }
        var others = lacking.SelectMany(job => job["attributes"].Entries()).Select(each => each.Name)
            .Where(name => name != _attribute);
        var fix = Labels.Nearest(_attribute, others.Distinct()) is { } near
            ? $"Rename {Wording.Quote(near)} to {Attribute}."
            : lacking.Count == all ? "Give the jobs that attribute, or mend its name in the rule."
            : $"Give each its {Attribute}.";
        findings.Add(lacking.Count == all
            ? $"No job has the attribute {Attribute}, so by {rule.Path} all changeovers {Free}. {fix}"
            : $"{Attribute} is missing for {findings.Name(lacking, _attribute)}, so by {rule.Path} changeovers to and from there "
                + $"{Free}, and the plan makes use of that. {fix}");
    }

    // Widths in metres never reach a step in millimetres.
    private void ReviewScale(decimal[] values)
    {
        var least = rule["steps"].Items().Select(step => step["above"].Exact(0, 1e24)).Where(above => above > 0).Min();
        if (values.Distinct().Count() > 1 && values.Max(Math.Abs) * 10 < least)
        {
            findings.Add($"The largest {Attribute} is {Wording.Number((double)values.Max())}, far below the step of "
                + $"{Wording.Number((double)least.Value)} in {rule.Path}, which so never applies. Give both in the same unit.");
        }
    }

    private void ReviewLabels(List<LabelUse> uses)
    {
        var rows = rule["table"].Entries();
        var cells = rows.SelectMany(row => row.Field.Entries(), (row, cell) => (From: row.Name, To: cell.Name, cell.Field))
            .ToList();
        var known = rows.Select(row => row.Name).Concat(cells.Select(cell => cell.To)).ToHashSet();
        var unknown = uses.FindAll(use => !known.Contains(use.Label));
        var byFold = findings.HasExactLabels ? [] : known.DistinctBy(Labels.Fold).ToDictionary(Labels.Fold);
        var fallback = rule[unit].IsNull ? "are forbidden"
            : Amount(rule[unit]) == 0 ? Free
            : $"get the rule's default of {rule[unit].Found}{(unit == "minutes" ? " minutes" : "")}";

        var misspelt = unknown.GroupBy(use => use.Label).Where(same => byFold.ContainsKey(Labels.Fold(same.Key))).ToList();
        foreach (var same in misspelt)
        {
            findings.Add($"The {Attribute} of {Name(same)} is {Wording.Quote(same.Key)}, but the table of {rule.Path} spells it "
                + $"{Wording.Quote(byFold[Labels.Fold(same.Key)])}, so its changeovers miss the table and {fallback}. Spell "
                + "them alike.");
        }
        unknown = [.. unknown.Except(misspelt.SelectMany(same => same))];
        findings.AddLookalikes(Attribute, unknown, $"so {rule.Path} sees a changeover between them");

        var strangers = unknown.GroupBy(use => use.Label).ToList();
        if (rule["table"].IsPresent && strangers.Count > 0 && unknown.Count == uses.Count)
        {
            findings.Add($"The table of {rule.Path} matches no job, so all changeovers {fallback}. The jobs' {Attribute} is "
                + $"{Findings.Quoted(strangers.Select(same => same.Key))}, and the table has "
                + $"{(known.Count == 0 ? "no entry" : Findings.Quoted(known))}. Use the same labels in both, or another "
                + "attribute.");
            return;
        }
        // Where the default is the longest changeover, a label that the table lacks gains nothing.
        var gains = cells.Exists(cell => Amount(cell.Field) > Amount(rule[unit]));
        var slips = strangers.Take(MostSuggested).Select(same => (Label: same.Key, Meant: Labels.Nearest(same.Key, known)))
            .Where(each => each.Meant is not null && !findings.HasExactLabels).ToList();
        if (strangers.Count > 0 && (gains || slips.Count > 0))
        {
            var named = Findings.Some(strangers, same => $"{Wording.Quote(same.Key)} of {Name([same.First()])}");
            var hint = slips is [var slip, ..]
                ? $" Is {Wording.Quote(slip.Label)} meant to be {Wording.Quote(slip.Meant!)}?"
                : "";
            findings.Add(
                $"The table of {rule.Path} lacks the {Attribute} {named}, so changeovers to and from there {fallback}.{hint} "
                + "Mend the label or add it to the table, where an empty row says that this is right.");
        }
        if (unit == "minutes" && !HasDefault && cells.Count > 1)
            ReviewPairs([.. uses.Where(use => known.Contains(use.Label))], [.. cells.Select(cell => (cell.From, cell.To))]);
    }

    // A from/to list often has each pair in one direction only, and means both.
    private void ReviewPairs(List<LabelUse> uses, HashSet<(string, string)> listed)
    {
        var sources = uses.Select(use => use.Label).Distinct().Take(MostPairedLabels).ToList();
        var targets = uses.Where(use => !lines.Previous.Contains(use.Holder)).Select(use => use.Label).Intersect(sources)
            .ToList();
        var holes = sources.SelectMany(_ => targets, (from, to) => (from, to))
            .Where(pair => pair.from != pair.to && !listed.Contains(pair)).ToList();
        if (holes.Count > 0)
        {
            findings.Add($"The table of {rule.Path} has no entry for {Attribute} "
                + $"{Findings.Some(holes, pair => $"from {Wording.Quote(pair.from)} to {Wording.Quote(pair.to)}")}, so those "
                + "changeovers take no time. Add them, or give the rule \"minutes\" for all others, which may be 0.");
        }
    }

    private string Name(IEnumerable<LabelUse> uses) => findings.Name([.. uses.Select(use => use.Holder)], _attribute);
}
