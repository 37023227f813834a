using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Reads <c>line.transitions</c>, or <c>line.transitionCosts</c>, which has the same form.</summary>
/// <param name="unit">The name of a rule's value. Both are kept in thousandths.</param>
internal sealed class TransitionReader(string unit)
{
    public const string Minutes = "minutes";
    public const string Cost = "cost";
    private const int MostRules = 64;

    /// <param name="spec">The matrix or the rules.</param>
    /// <param name="jobs">The jobs, whose fields a rule may read.</param>
    /// <param name="previous">The job that ran last.</param>
    public TransitionModel Read(Field spec, IReadOnlyList<Field> jobs, Field previous)
    {
        spec.IsObject(["matrix", "fromStart", "rules", "combine"]);
        if (spec["matrix"].IsPresent)
        {
            foreach (var other in new[] { spec["rules"], spec["combine"] }.Where(field => field.IsPresent))
                other.Fault("conflict", $"Found {other.Found} beside a matrix. Give either a matrix or rules.");
            return new TransitionModel(MatrixReader.Read(spec, jobs.Count, ReadValue));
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
                $"The rules add up to {Wording.Minutes(longest)}{(unit == Minutes ? " minutes" : "")}, past the limit of "
                    + $"{Limits.Minutes}. "
                + "Use null in \"transitions\" to forbid a pair.");
        }

        return new TransitionModel(jobs.Count, rules,
            [.. rules.Select(rule => jobs.Append(previous).Select(job => ValueOf(job, rule)).ToArray())], sum);
    }

    // Null in place of minutes forbids the pair.
    private int ReadValue(Field field)
    {
        if (field.IsNull && unit == Cost)
            field.Fault("missing", "Found null. Give a cost; to forbid the pair, use null in \"transitions\".");
        return field.IsNull && unit == Minutes ? TransitionTable.Forbidden : (int)(field.Duration() ?? 0);
    }

    private TransitionRule? ReadRule(Field field)
    {
        if (!field.NotNull().IsObject(["attribute", "steps", "direction", unit, "table"]))
            return null;
        var attribute = field.Required("attribute").Text();
        var (hasSteps, hasRate) =
            (field["steps"].IsPresent, field["table"].IsPresent || field[unit].Value.ValueKind != JsonValueKind.Undefined);
        if (hasSteps == hasRate)
        {
            field.Fault(hasSteps ? "conflict" : "missing",
                $"Found {field.Found}. Give either \"steps\", or \"{unit}\" and \"table\" or one of them.");
        }

        if (!hasSteps && field["direction"].IsPresent)
        {
            field["direction"].Fault("conflict",
                $"Found {field["direction"].Found} in a rule without \"steps\". Remove it, or use a table.");
        }

        TransitionRule rule = hasSteps ? ReadSteps(field, attribute ?? "") : ReadTable(field, attribute ?? "");
        return attribute is null ? null : rule;
    }

    private StepRule ReadSteps(Field rule, string attribute)
    {
        List<(decimal, int)> steps = [];
        foreach (var step in rule["steps"].Items(MostRules).Where(step => step.NotNull().IsObject(["above", unit])))
        {
            steps.Add((step.Required("above").Exact(0, 1e24) ?? 0,
                ReadValue(step[unit].IsNull ? step[unit] : step.Required(unit))));
        }

        return new StepRule(attribute, [.. steps],
            rule["direction"].Choice(["up", "down"]) switch { "up" => 1, "down" => -1, _ => 0 });
    }

    private TableRule ReadTable(Field rule, string attribute)
    {
        Dictionary<(string, string), int> table = [];
        foreach (var (from, row) in rule["table"].Entries())
        {
            foreach (var (to, cell) in row.NotNull().Entries())
                table[(from, to)] = ReadValue(cell);
        }
        return new TableRule(attribute, ReadValue(rule[unit]), table);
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
