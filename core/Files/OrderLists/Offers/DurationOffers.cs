using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Offers for a list without a column that is named as the duration: another column, or a formula.</summary>
internal static class DurationOffers
{
    private static readonly TimeUnit[] Units = [TimeUnit.Hours, TimeUnit.Minutes, TimeUnit.InSeconds];

    public static IEnumerable<Offer> For(OrderSheet orders, RateTable? rates)
    {
        var layout = orders.Layout;
        var mapping = layout.Targets.First(target => target.Path == "duration").Mapping;
        if (mapping is { Header: not null } or { Formula: not null } or { Fixed: not null })
            return [];
        var quantity = orders.Filled(ErpHeaders.Quantity).Select(column => layout.Headers[column]).FirstOrDefault();
        List<Header> free = [.. orders.Free().Select(column => layout.Headers[column])];
        var computed = quantity is null ? [] : Computed(quantity, free, rates).ToList();
        if (!layout.HasDuration)
            return OfEachLine(orders, quantity, free) is [_, ..] each ? each : [.. OfColumns(free), .. computed];
        // Business Central's "Run Time" is that of one piece.
        if (quantity is not null && layout.ColumnOf("duration")?.Header is { Key: "runtime" } time
            && layout.Headers.Any(header => header.Key == "prodorderno"))
        {
            return [Compute("duration", $"{Name(quantity)} * {Name(time)}", TimeUnit.Minutes, plus: null)];
        }
        return rates is null ? [] : computed.Select(offer => offer with { Confidence = Confidence.Possible });
    }

    private static IEnumerable<Offer> OfColumns(List<Header> free)
    {
        var times = free.FindAll(header => !Paces.IsCycle(header) && !Paces.IsRate(header) && !Paces.IsFixed(header));
        var known = times.FindAll(ErpHeaders.IsDuration);
        var found = known.Count > 0 ? known : times.FindAll(header => header.TimeUnit is not null);
        return found.Select(header => new Offer(
            found.Count == 1 ? "duration" : $"duration:{header.Text}",
            $"read {Wording.Quote(header.Text)} as the duration, in {(header.TimeUnit ?? TimeUnit.Minutes).Name}",
            known.Count == 1 ? Confidence.Needed : Confidence.Possible,
            LineEdit.Set(header.Text, "columns", "duration")));
    }

    private static IEnumerable<Offer> Computed(Header quantity, List<Header> free, RateTable? rates)
    {
        List<Header> headers = [.. free, .. rates?.Headers ?? []];
        var cavities = headers.Find(Paces.IsCavities) is { } count ? $" / {Name(count)}" : "";
        var plus = headers.Find(Paces.IsFixed) is { TimeUnit.Seconds: > 0 } setup ? InMinutes(setup) : null;
        var paces = headers.FindAll(header => Paces.IsCycle(header) || Paces.IsRate(header));
        foreach (var (index, pace) in paces.Index())
        {
            var formula = Paces.IsCycle(pace) ? $"{Name(quantity)} * {Name(pace)}{cavities}" : $"{Name(quantity)} / {Name(pace)}";
            var id = index == 0 ? "duration:formula" : $"duration:formula-{index + 1}";
            var unit = Paces.UnitOf(pace);
            var confidence = unit is not null && paces.Count == 1 ? Confidence.Sure : Confidence.Possible;
            foreach (var each in unit is null ? Units : [unit])
            {
                yield return Compute(unit is null ? $"{id}-{each.Name}" : id, formula, each,
                    plus) with
                { Confidence = confidence };
            }
        }
    }

    private static string InMinutes(Header time) => time.TimeUnit == TimeUnit.Minutes
        ? Name(time)
        : FormattableString.Invariant($"{Name(time)} * {time.TimeUnit!.Seconds} / 60");

    // "Hours east" or "Rate west (kg/h)".
    private static List<Offer> OfEachLine(OrderSheet orders, Header? quantity, List<Header> free)
    {
        List<Offer> offers = [];
        foreach (var line in orders.Reading.Line.Lines)
        {
            if (free.FindAll(header => Paces.Mentions(header.Text, line)) is not [var header])
                continue;
            var path = $"{Target.Durations}.{line}";
            var unit = Paces.UnitOf(header);
            var isPace = Paces.IsRate(header) || Paces.IsCycle(header);
            if (unit is null || (isPace && quantity is null))
                continue;
            var formula = isPace ? $"{Name(quantity!)} {(Paces.IsCycle(header) ? '*' : '/')} {Name(header)}" : null;
            offers.Add(new Offer(
                path, $"take the {unit.Name} on {Wording.Quote(line)} from {formula ?? Wording.Quote(header.Text)}",
                Confidence.Needed, LineEdit.Set(
                    new JsonObject { [isPace ? "formula" : "header"] = formula ?? header.Text, ["unit"] = unit.Name }, "columns",
                    path)));
        }
        return offers;
    }

    private static string Name(Header header) => $"[{header.Text}]";

    private static Offer Compute(string id, string formula, TimeUnit unit, string? plus)
    {
        var mapping = new JsonObject { ["formula"] = formula, ["unit"] = unit.Name };
        if (plus is not null)
            mapping["plus"] = plus;
        return new Offer(id, $"compute the duration in {unit.Name} as {formula}{(plus is null ? "" : $", plus {plus} minutes")}",
            Confidence.Possible, LineEdit.Set(mapping, "columns", "duration"));
    }
}
