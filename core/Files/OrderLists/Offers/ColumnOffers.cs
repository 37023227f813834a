using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// Offers for the columns that no field has taken by name: ERP headers, hard rules, priorities and closed orders.
/// </summary>
internal static class ColumnOffers
{
    private const int MostLevels = 10;

    public static IEnumerable<Offer> For(OrderSheet orders) =>
        [.. Fields(orders), .. Misnamed(orders), .. Weights(orders), .. Closed(orders)];

    /// <summary>
    /// The entry of <c>columns</c> for a column that the planner picks. Words of priority come with their weights.
    /// </summary>
    public static JsonNode MappingFor(Target target, OrderSheet orders, int column) =>
        target.Path == "weight" && !orders.Values(column).TrueForAll(value => Numeral.Of(value).IsNumber)
            && Weights(orders, column).FirstOrDefault() is { } offer
            ? offer.Edits[0].Value!
            : orders.Layout.Headers[column].Text;

    private static IEnumerable<Offer> Fields(OrderSheet orders)
    {
        var layout = orders.Layout;
        foreach (var target in layout.Targets.Where(target => target.Mapping is null && !layout.IsFilled(target)))
        {
            var tiers = ErpHeaders.OfField(target.Name);
            var found = tiers.Select(tier => orders.Free(tier.Keys).Where(column => Fits(orders, target, column)).ToList())
                .ToList();
            if (target is { Section: not null, HasRule: false }
                || found.FindIndex(columns => columns.Count > 0) is not (var best and >= 0))
            {
                continue;
            }
            var isNeeded = target.HasRule || target.Reads == Reads.Id;
            var confidence = found[best].Count > 1 || !tiers[best].IsSure ? Confidence.Possible
                : isNeeded ? Confidence.Needed
                : Confidence.Sure;
            foreach (var header in found[best].Select(column => layout.Headers[column].Text))
                yield return Read(target, header, found[best].Count > 1, confidence);
        }
        // "Latest end" has always been read as a due date, which may be missed.
        if (layout.ColumnOf("due") is { Header.Stem: "latestend", Target.Mapping: null } soft
            && layout.Targets.FirstOrDefault(target => target.Path == "latestEnd") is { Mapping: null } hard
            && !layout.IsFilled(hard))
        {
            yield return Read(hard, soft.Header.Text, isOneOfSeveral: false, Confidence.Possible);
        }
    }

    private static Offer Read(Target target, string header, bool isOneOfSeveral, Confidence confidence) => new(
        isOneOfSeveral ? $"{target.Name}:{header}" : target.Name,
        $"read {Wording.Quote(header)} as \"{target.Label}\"", confidence,
        LineEdit.Set(header, "columns", target.Name));

    private static bool Fits(OrderSheet orders, Target target, int column) => target.Reads switch
    {
        Reads.Flag => orders.Values(column).All(text => Flags.Of(text) is not null),
        Reads.Predecessors => orders.Layout.ColumnOf("id") is not { } ids
            || orders.Values(column).Any(text => orders.Values(ids.Index).Any(id => text.Contains(id, StringComparison.Ordinal))),
        _ => true,
    };

    // A list may have had a column "after" or "pauses" for the planner's own data.
    private static IEnumerable<Offer> Misnamed(OrderSheet orders) =>
        from column in orders.Layout.Columns
        where column.Target is { IsOptIn: true, Mapping: null } && orders.Values(column.Index).Count > 0
            && !Fits(orders, column.Target, column.Index)
        select new Offer(
            column.Target.Name, $"keep {Wording.Quote(column.Header.Text)} as data that no rule reads", Confidence.Needed,
            LineEdit.Set(null, "columns", column.Target.Name));

    private static IEnumerable<Offer> Weights(OrderSheet orders) =>
        orders.Layout.Targets.First(target => target.Path == "weight") is { Mapping: null } weight
            && !orders.Layout.IsFilled(weight)
            ? orders.Free(ErpHeaders.Priority).Take(1).SelectMany(column => Weights(orders, column))
            : [];

    private static IEnumerable<Offer> Weights(OrderSheet orders, int column)
    {
        if (orders.Values(column) is not { Count: > 0 and <= MostLevels } levels)
            yield break;
        var header = orders.Layout.Headers[column].Text;
        if (levels.TrueForAll(level => Priorities.WeightOf(level) is not null))
        {
            yield return Weigh(
                "priority", header, levels.Select(level => (level, Priorities.WeightOf(level)!.Value)), Confidence.Sure);
        }
        else if (levels.Count > 1)
        {
            // A priority of 1, or A, may be the highest or the lowest.
            var rising = levels.Order(StringComparer.Ordinal).OrderBy(level => Numeral.Of(level).WithPoint).ToList();
            yield return Weigh("priority:first", header, rising.Select((level, rank) => (level, (decimal)rising.Count - rank)),
                Confidence.Possible);
            yield return Weigh("priority:last", header, rising.Select((level, rank) => (level, rank + 1m)), Confidence.Possible);
        }
    }

    private static Offer Weigh(string id, string header, IEnumerable<(string Level, decimal Weight)> weights,
        Confidence confidence)
    {
        var sorted = weights.OrderByDescending(each => each.Weight).ToList();
        var values = new JsonObject(sorted.Select(each => KeyValuePair.Create(each.Level, (JsonNode?)each.Weight)));
        return new Offer(id,
            $"weigh lateness by {Wording.Quote(header)}: "
            + string.Join(
                ", ", sorted.Select(each => $"{Wording.Shorten(each.Level)} counts {Wording.Number((double)each.Weight)}")),
            confidence, LineEdit.Set(new JsonObject { ["header"] = header, ["values"] = values }, "columns", "weight"));
    }

    // Leaving an order out is never done unasked.
    private static IEnumerable<Offer> Closed(OrderSheet orders) =>
        from column in orders.Free(ErpHeaders.Status).Take(1)
        let header = orders.Layout.Headers[column].Text
        let closed = orders.Values(column).FindAll(value => TableShape.WordsOf(value).Intersect(ErpHeaders.ClosedStates).Any())
        where closed.Count > 0 && !orders.IsFiltered(column)
        select new Offer("open-orders", $"leave out the rows whose {Wording.Quote(header)} is {Wording.List(closed)}",
            Confidence.Possible,
            LineEdit.Set(new JsonObject { ["not"] = new JsonArray([.. closed.Select(value => (JsonNode)value)]) },
                "orderList", "where", header));
}
