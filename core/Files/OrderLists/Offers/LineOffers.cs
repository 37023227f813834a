using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Offers for files that speak of several lines while the line file has one.</summary>
internal static class LineOffers
{
    private const int MostLines = 32;

    public static IEnumerable<Offer> For(OrderSheet orders, RateTable? rates)
    {
        var line = orders.Reading.Line;
        if (line.Lines.Count > 0 || !line.IsLineKind)
            return [];
        var (eligible, own) = (orders.Free(ErpHeaders.EligibleLines), orders.Free(ErpHeaders.Line));
        if (own.Exists(orders.IsFiltered) || line.Settings.Rates?.Line is not null)
            return [];
        if (eligible is [var column, ..]
            && Distinct(orders.Values(column).SelectMany(NameLists.Split)) is { Count: > 1 and <= MostLines } all)
        {
            var header = orders.Layout.Headers[column].Text;
            return [Plan("lines", all, $"where {Wording.Quote(header)} allows", IsSure(all),
                LineEdit.Set(header, "columns", "lines"))];
        }
        if (rates is { Lines: { Count: > 1 and <= MostLines } rated })
        {
            return
            [
                Plan("lines", rated, "where it has a rate", Confidence.Sure),
                .. rated.Select(name => new Offer($"lines:{name}", $"plan one line, with the rates of {Wording.Quote(name)}",
                    Confidence.Possible, LineEdit.Set(name, "orderList", "rates", "line"))),
            ];
        }
        return own is [var first, ..] && Distinct(orders.Values(first)) is { Count: > 1 and <= MostLines } names
            ? OfColumn(orders.Layout.Headers[first], names)
            : [];
    }

    private static IEnumerable<Offer> OfColumn(Header header, List<string> names) =>
    [
        Plan("lines", names, $"on the line that {Wording.Quote(header.Text)} gives",
            header.Key == "line" ? IsSure(names) : Confidence.Sure,
            LineEdit.Set(header.Text, "columns", "lines"), LineEdit.Set(header.Text, "columns", "line")),
        Plan("lines:any", names, "on whichever suits the plan", Confidence.Possible,
            LineEdit.Set(header.Text, "columns", "line")),
        .. names.Select(name =>
            new Offer($"lines:only-{name}", $"plan only the rows whose {Wording.Quote(header.Text)} is {Wording.Quote(name)}",
            Confidence.Possible, LineEdit.Set(name, "orderList", "where", header.Text))),
    ];

    // Numbers under "Line" are as often the positions of a sales order.
    private static Confidence IsSure(List<string> names) =>
        names.TrueForAll(name => Numeral.Of(name).IsNumber) ? Confidence.Possible : Confidence.Sure;

    private static List<string> Distinct(IEnumerable<string> names) =>
        [.. names.DistinctBy(Json.Labels.Fold).Order(StringComparer.Ordinal)];

    private static Offer Plan(string id, IReadOnlyCollection<string> names, string where, Confidence confidence,
        params LineEdit[] more) => new(
        id, $"plan the lines {Wording.List(names)} together, each order {where}", confidence,
        [LineEdit.Set(new JsonArray([.. names.Select(name => new JsonObject { ["name"] = name })]), "lines"), .. more]);
}
