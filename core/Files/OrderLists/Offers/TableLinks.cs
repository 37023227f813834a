using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Writes the rule that links a from/to table to a column of the orders.</summary>
internal sealed class TableLinks(SheetSet sheets, OrderSheet orders)
{
    private LineFile Line => orders.Reading.Line;

    /// <summary>The offer to use a table for a column, in place of any other use.</summary>
    public Offer Link(Sheet sheet, int column)
    {
        var (header, name, line) = (orders.Layout.Headers[column].Text, sheets.NameOf(sheet), LineOf(sheet));
        var taken = orders.Layout.Columns.FirstOrDefault(
            each => each.Index == column && each.Target.Section is null or Target.Attributes);
        var attribute = taken?.Target.Name ?? header;
        var isCosts = sheets.RoleOf(sheet) == SheetRole.Costs;
        string[] sorts = isCosts ? [LineFile.Costs]
            : TableShape.Of(sheet)?.CostColumn is null ? [LineFile.Times]
            : [LineFile.Times, LineFile.Costs];
        var what = isCosts ? "costs" : sorts.Length == 1 ? "times" : "times and costs";
        return new Offer($"table-{name.Replace(':', '-')}",
            $"take the changeover {what} between the values of {Wording.Quote(header)} from {Wording.Quote(name)}"
            + (line < 0 ? "" : $" on {Wording.Quote(Line.Lines[line])}"),
            Confidence.Sure, [.. sorts.SelectMany(sort => Edits(sheet, sort, line, attribute))]);
    }

    private IEnumerable<LineEdit> Edits(Sheet sheet, string sort, int line, string attribute)
    {
        object[] path = line < 0 ? ["line", sort] : ["lines", line, sort];
        var own = line < 0 ? Line.Root["line"][sort] : Line.Root["lines"].Items()[line][sort];
        if (!own.IsPresent && (own = Line.Root["line"][sort]).IsPresent)
            yield return LineEdit.Set(JsonNode.Parse(own.Value.GetRawText()), path);
        // A table of the line file or of an exported plan gives way to the file. A second file adds to the first.
        var rules = own["rules"].Items();
        var index = rules.FindIndex(rule => sheets.Named(rule["table"].Text()).Contains(sheet));
        index = index >= 0 ? index : rules.FindIndex(rule => rule["attribute"].Text() == attribute && !rule["steps"].IsPresent
            && (line >= 0
                || !sheets.Named(rule["table"].Text()).Exists(other => !sheets.IsInExport(other) && sheets.Uses(other))));
        if (index < 0)
        {
            var rule = new JsonObject { ["attribute"] = attribute, ["table"] = sheets.NameOf(sheet) };
            yield return LineEdit.Set(rule, [.. path, "rules", LineEdit.Append]);
            yield break;
        }
        yield return LineEdit.Set(attribute, [.. path, "rules", index, "attribute"]);
        yield return LineEdit.Set(sheets.NameOf(sheet), [.. path, "rules", index, "table"]);
    }

    /// <summary>The line that its name mentions, or -1.</summary>
    public int LineOf(Sheet sheet) => Line.Lines.Index().Where(line => Paces.Mentions(sheet.Title, line.Item))
        .OrderByDescending(line => line.Item.Length).Select(line => line.Index).FirstOrDefault(-1);
}
