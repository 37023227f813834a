using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Links each from/to table that no rule names to the column whose values it matches.</summary>
internal sealed class TableOffers(SheetSet sheets, OrderSheet orders, OfferTaker offers)
{
    private readonly TableLinks _links = new(sheets, orders);

    private LineFile Line => orders.Reading.Line;

    public void Run()
    {
        if (!Line.IsLineKind)
            return;
        // A line's own table comes on top of the shared ones, so those go first.
        foreach (var sheet in sheets.WithRole(SheetRole.Changeovers, SheetRole.Costs).Where(each => !sheets.IsNamed(each))
            .OrderBy(each => _links.LineOf(each) >= 0).ToList())
        {
            if (sheet.Rows.Count < 2 || TableShape.Of(sheet) is not { } shape)
                continue;
            var subjects =
                string.Concat(shape.Header.Cells.Select(cell => cell.Text).Take(shape.To is null ? shape.From + 1 : 10));
            if (orders.Matching(shape.Labels(sheet), $"{sheet.Title} {subjects}") is [var column])
                offers.Consider([_links.Link(sheet, column)], sheet);
            else
                ReportUnlinked(sheet, shape);
        }
        var rules = Line.Root["line"][LineFile.Times];
        if (Line.Rules.Count(rule => !LineFile.IsOfCosts(rule)) > 1 && !rules["combine"].IsPresent
            && orders.Reading.Offers.Exists(offer => offer.IsApplied && offer.Id.StartsWith("table", StringComparison.Ordinal)))
        {
            offers.Consider(
                [new("add-up", "add up the times of the changeover tables, where now the longest counts", Confidence.Possible,
                LineEdit.Set("sum", "line", LineFile.Times, "combine"))]);
        }
        if (sheets.Uses(orders.Sheet) && Line.Kind!.Name == "changeover" && !Line.Changeovers.Any())
        {
            orders.Reading.Note(
                orders.Sheet.Place, "No changeover times were given, so changeovers take no time. Add a table of them.");
        }
    }

    private void ReportUnlinked(Sheet sheet, TableShape shape)
    {
        var labels = Findings.Quoted(shape.Labels(sheet).Select(cell => cell.Text).Distinct());
        var text = $"This changeover table has {labels}, and no single column of the orders has those values.";
        if (!sheets.Uses(sheet) || orders.Rows.Count == 0)
        {
            orders.Reading.Note(sheet.Place, $"{text} It was not used.");
            return;
        }
        orders.Reading.Faults.Add("unlinked", sheet.Place,
            $"{text} Use the same labels in both, name the column in the table's first cell, or leave the table out.");
        orders.Reading.Questions.Add(new(sheet.Place, $"{text} Which column is it for?",
        [
            .. orders.Filled()
                .Select(column => new Choice(orders.Layout.Headers[column].Text, false, _links.Link(sheet, column).Edits)),
            new("None: leave it out", false, sheets.RoleEdits(sheet, SheetRole.Ignore)),
        ]));
    }
}
