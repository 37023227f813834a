using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Offers to look up each order's rate in a sheet whose products match a column of the list.</summary>
internal static class RateOffers
{
    public static IEnumerable<Offer> For(SheetSet sheets, OrderSheet orders)
    {
        var current = orders.Reading.Settings.Rates;
        foreach (var sheet in sheets.WithRole(SheetRole.Rates).Concat(sheets.WithRole(SheetRole.Unknown)).ToList())
        {
            if (sheets.IsNamed(sheet) || RateTable.LinkOf(sheet, orders) is not { } column)
                continue;
            sheets.SetRole(sheet, SheetRole.Rates);
            var header = orders.Layout.Headers[column].Text;
            // A list with its own durations needs no rates.
            var isWanted = current is not null || !orders.Layout.HasDuration;
            var link = Link(sheets.NameOf(sheet), header, current?.Line);
            return [isWanted ? link with { Confidence = Confidence.Sure } : link];
        }
        return [];
    }

    public static Offer Link(string table, string header, string? line)
    {
        var rates = new JsonObject { ["table"] = table, ["by"] = header };
        if (line is not null)
            rates["line"] = line;
        return new Offer("rates", $"look up each order's {Wording.Quote(header)} in the rate table {Wording.Quote(table)}",
            Confidence.Possible, LineEdit.Set(rates, "orderList", "rates"));
    }
}
