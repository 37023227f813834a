using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>An entry of a line file's <c>columns</c>: where a field's values come from, and in what unit.</summary>
internal sealed record Mapping
{
    public string? Header { get; init; }

    public TimeUnit? Unit { get; init; }

    public decimal Factor { get; init; } = 1;

    /// <summary>The value of every job that has none in the list.</summary>
    public JsonElement? Fixed { get; init; }

    /// <summary>Computes a duration, in <see cref="Unit"/>, where the list has none.</summary>
    public Formula? Formula { get; init; }

    /// <summary>Minutes on top of the formula.</summary>
    public Formula? Plus { get; init; }

    /// <summary>The number for each label, as for priorities.</summary>
    public IReadOnlyDictionary<string, decimal>? Values { get; init; }

    /// <summary>The list has no such column, whatever its headers suggest.</summary>
    public bool IsOff { get; init; }

    public static Mapping Read(Field field, Reads reads) => field.Value.ValueKind switch
    {
        JsonValueKind.Null => new() { IsOff = true },
        JsonValueKind.Number => new() { Fixed = field.Value },
        JsonValueKind.Object => ReadInFull(field, reads),
        _ => new() { Header = field.Text() },
    };

    private static Mapping ReadInFull(Field field, Reads reads)
    {
        field.IsObject(["header", "unit", "factor", "value", "formula", "plus", "values"]);
        TimeUnit? unit = null;
        if (field["unit"].IsPresent && reads is not (Reads.Duration or Reads.Moment))
        {
            field["unit"].Fault("conflict",
                $"Found {field["unit"].Found}, but only times have a unit. To scale a number, give a \"factor\".");
        }
        else if (field["unit"].Text() is { } name && (unit = TimeUnit.Named(name)) is null)
        {
            field["unit"].Choice(TimeUnit.Names);
        }
        if (unit == TimeUnit.ExcelDate && reads == Reads.Duration)
            field["unit"].Fault("conflict", $"Found {field["unit"].Found} for a duration. For fractions of a day, give \"days\".");
        if (field["factor"].IsPresent && reads is Reads.Id or Reads.Label or Reads.Moment)
            field["factor"].Fault("conflict", $"Found {field["factor"].Found}, but this field is not a quantity. Remove it.");

        if (field["formula"].IsPresent && (reads != Reads.Duration || unit is { Seconds: 0 }))
            field["formula"].Fault("conflict", "Only a duration in seconds, minutes, hours or days can be computed. Remove it.");
        if (field["plus"].IsPresent && !field["formula"].IsPresent)
            field["plus"].Fault("conflict", "Found \"plus\" without a \"formula\". Give one, which may be a single header.");
        if (field["values"].IsPresent && reads != Reads.Number)
            field["values"].Fault("conflict", "Only a number, such as the weight, can be given for each label. Remove it.");

        var value = field["value"];
        var mapping = new Mapping
        {
            Header = field["header"].Text(),
            Unit = unit,
            Factor = field["factor"].Exact(1e-9, 1e9) ?? 1,
            Formula = Formula.Read(field["formula"]),
            Plus = Formula.Read(field["plus"]),
            Values = field["values"].IsPresent
                ? field["values"].Entries().ToDictionary(each => each.Name, each => each.Field.NotNull().Exact(0, Limits.Weight) ?? 1)
                : null,
        };
        if (reads == Reads.Flag)
            return mapping with { Fixed = value.Flag() is null ? null : value.Value };
        if (value.Value.ValueKind == JsonValueKind.Number && unit is { Seconds: > 0 })
        {
            var minutes = unit.ToMinutes(value.Exact(-1e12, 1e12) ?? 0);
            return mapping with { Fixed = JsonElement.Parse(AttributeValue.Of(minutes).Key) };
        }
        return mapping with { Fixed = value.Label() is null ? null : value.Value };
    }
}
