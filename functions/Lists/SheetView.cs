using Lineup.Core.Files.OrderLists;

namespace Lineup.Functions.Lists;

/// <summary>A sheet with its role, its first rows, and the roles and columns that it could be given.</summary>
internal sealed record SheetView(
    string Name, string File, string Role, string Description, int RowCount, IReadOnlyList<ExcerptRow> Preview,
    IReadOnlyList<ChoiceView> Roles, IReadOnlyList<ChoiceView>? Links)
{
    private const int MostLinks = 100;

    private static readonly Dictionary<SheetRole, string> Words = new()
    {
        [SheetRole.Orders] = "Orders",
        [SheetRole.Changeovers] = "Changeover times",
        [SheetRole.Costs] = "Changeover costs",
        [SheetRole.Rates] = "Rates",
        [SheetRole.Calendar] = "Working hours",
        [SheetRole.Ignore] = "Not used",
        [SheetRole.Settings] = "Settings",
        [SheetRole.Report] = "Part of an exported plan",
        [SheetRole.Unknown] = "Not recognised",
    };

    public static SheetView Of(Sheet sheet, Import import)
    {
        var (sheets, role) = (import.Sheets!, import.Sheets!.RoleOf(sheet));
        var roles = Words.Where(
            each => each.Key == role || each.Key is not (SheetRole.Settings or SheetRole.Report or SheetRole.Unknown));
        var links = import.Orders is { } orders ? LinksOf(sheet, role, sheets, orders) : null;
        var linked = links?.Find(link => link.Chosen) is { } column ? $" by {column.Label}" : "";
        return new(sheets.NameOf(sheet), sheet.File, role.ToString().ToLowerInvariant(), Words[role] + linked, sheet.Rows.Count,
            SheetExcerpt.RowsOf(sheet, sheet.Rows, import),
            [.. roles.Select(
                each => ChoiceView.Of(each.Value, each.Key == role, each.Key == role ? [] : sheets.RoleEdits(sheet, each.Key)))],
            links);
    }

    private static List<ChoiceView>? LinksOf(Sheet sheet, SheetRole role, SheetSet sheets, OrderSheet orders)
    {
        var (line, layout) = (orders.Reading.Line, orders.Layout);
        var columns = orders.Filled().Take(MostLinks).Select(index => (Index: index, Header: layout.Headers[index].Text));
        if (role == SheetRole.Rates)
        {
            var rates = sheets.IsNamed(sheet) ? line.Settings.Rates : null;
            return [.. columns.Select(
                each => ChoiceView.Of(each.Header, rates is not null && layout.Find(rates.By).Contains(each.Index),
                RateOffers.Link(sheets.NameOf(sheet), each.Header, rates?.Line).Edits))];
        }
        if (role is not (SheetRole.Changeovers or SheetRole.Costs))
            return null;
        var read = line.Rules.Where(rule => sheet.IsCalled(rule["table"].Text())).Select(rule => rule["attribute"].Text())
            .ToList();
        var links = new TableLinks(sheets, orders);
        return [.. columns.Select(each => ChoiceView.Of(each.Header,
            layout.Columns.Any(column => column.Index == each.Index && read.Contains(column.Target.Name)),
            links.Link(sheet, each.Index).Edits))];
    }
}
