using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Reads <c>line.transitions</c> and <c>line.previous</c>.</summary>
internal static class TransitionReader
{
    private const int MostRules = 64;

    /// <param name="line">The line.</param>
    /// <param name="jobs">The jobs, whose fields a rule may read.</param>
    /// <param name="kindsJobFields">The kind's own fields of a job, which <c>previous</c> may have too.</param>
    public static TransitionModel Read(Field line, IReadOnlyList<Field> jobs, IReadOnlyList<string> kindsJobFields)
    {
        var (spec, previous) = (line["transitions"], line["previous"]);
        previous.IsObject([.. OrderBookReader.JobFields, .. kindsJobFields], " Your own data goes in \"attributes\".");
        OrderBookReader.ReadAttributes(previous["attributes"]);
        spec.IsObject(["matrix", "fromStart", "rules", "combine"]);
        if (spec["matrix"].IsPresent)
        {
            foreach (var other in new[] { spec["rules"], spec["combine"] }.Where(field => field.IsPresent))
                other.Fault("conflict", $"Found {other.Found} beside a matrix. Give either a matrix or rules.");
            if (previous.IsPresent && !spec["fromStart"].IsPresent)
            {
                previous.Fault("conflict",
                    "A matrix has no row for the previous job. Give its transitions in \"fromStart\", or remove it.");
            }

            return new TransitionModel(MatrixReader.Read(spec, jobs.Count));
        }
        if (spec["fromStart"].IsPresent)
        {
            spec["fromStart"].Fault("conflict",
                "\"fromStart\" belongs to a matrix. With rules, describe the last job in \"line.previous\".");
        }

        var sum = spec["combine"].Choice(["max", "sum"]) == "sum";
        TransitionRule[] rules = [.. spec["rules"].Items(MostRules).Select(ReadRule).OfType<TransitionRule>()];
        if (sum && rules.Sum(rule => rule.Longest) is var longest && longest > Ticks.FromMinutes((decimal)Limits.Minutes))
        {
            spec["rules"].Fault("limit",
                $"The rules add up to {Wording.Number(Ticks.ToMinutes(longest))} minutes, past the limit of {Limits.Minutes}. Use null to forbid a pair.");
        }

        return new TransitionModel(jobs.Count, rules,
            [.. rules.Select(rule => jobs.Append(previous).Select(job => ValueOf(job, rule)).ToArray())], sum);
    }

    /// <summary>Minutes as ticks, where null forbids the pair.</summary>
    public static int TicksOrForbidden(Field field) => field.IsNull ? TransitionTable.Forbidden : (int)(field.Duration() ?? 0);

    private static TransitionRule? ReadRule(Field field)
    {
        if (!field.NotNull().IsObject(["attribute", "steps", "direction", "minutes", "table"]))
            return null;
        var attribute = field.Required("attribute").Text();
        var (hasSteps, hasRate) =
            (field["steps"].IsPresent, field["table"].IsPresent || field["minutes"].Value.ValueKind != JsonValueKind.Undefined);
        if (hasSteps == hasRate)
        {
            field.Fault(hasSteps ? "conflict" : "missing",
                $"Found {field.Found}. Give either \"steps\", or \"minutes\" and \"table\" or one of them.");
        }

        if (!hasSteps && field["direction"].IsPresent)
        {
            field["direction"].Fault("conflict",
                $"Found {field["direction"].Found} in a rule without \"steps\". Remove it, or use a table.");
        }

        TransitionRule rule = hasSteps ? ReadSteps(field, attribute ?? "") : ReadTable(field, attribute ?? "");
        return attribute is null ? null : rule;
    }

    private static StepRule ReadSteps(Field rule, string attribute)
    {
        List<(decimal, int)> steps = [];
        foreach (var step in rule["steps"].Items(MostRules).Where(step => step.NotNull().IsObject(["above", "minutes"])))
        {
            steps.Add((step.Required("above").Exact(0, 1e24) ?? 0,
                TicksOrForbidden(step["minutes"].IsNull ? step["minutes"] : step.Required("minutes"))));
        }

        return new StepRule(attribute, [.. steps],
            rule["direction"].Choice(["up", "down"]) switch { "up" => 1, "down" => -1, _ => 0 });
    }

    private static TableRule ReadTable(Field rule, string attribute)
    {
        Dictionary<(string, string), int> table = [];
        foreach (var (from, row) in rule["table"].Entries())
        {
            foreach (var (to, cell) in row.NotNull().Entries())
                table[(from, to)] = TicksOrForbidden(cell);
        }
        return new TableRule(attribute, TicksOrForbidden(rule["minutes"]), table);
    }

    private static AttributeValue? ValueOf(Field job, TransitionRule rule)
    {
        var own = job["attributes"][rule.Attribute];
        var field = own.Value.ValueKind == JsonValueKind.Undefined ? job[rule.Attribute] : own;
        if (rule is not StepRule || !field.IsPresent || field.Value.ValueKind == JsonValueKind.Number)
            return AttributeReader.Read(new Field(field.Value, new Faults())); // a range fault was recorded where the field was read
        field.Fault("wrong-type",
            $"Found {field.Found}, but a rule with steps reads {Wording.Quote(rule.Attribute)}. Give a number, without quotes.");
        return null;
    }
}
