using System.Text.Json.Nodes;
using Lineup.Core.Kinds.Filling;
using Lineup.Core.Model;
using static Lineup.Core.Replanning.LineBook;

namespace Lineup.Core.Replanning;

/// <summary>Loosens each rule of a line that its lots have broken, to the value that they kept.</summary>
internal sealed class FillingRestating(FillingHistory history, JsonNode line, List<string> notes)
{
    public void Run()
    {
        RestateChangeovers();
        if (history.Rules.Cleaning is { } cleaning)
            RestateCleaning(cleaning);
        foreach (var (index, rule) in history.Rules.RepeatGaps.Index())
        {
            var (lots, written, name) = (history.LotsOf(rule), line["repeatGaps"]![index]!, $"the repeat gap of {rule.Article}");
            Lower(written, "readyAt", rule.ReadyAt, lots.Take(1).Select(lot => lot.Start), name);
            Lower(written, "minutes", rule.Gap, lots.Zip(lots.Skip(1), (first, next) => next.Start - first.End), name);
        }
        foreach (var (index, rule) in history.Rules.Capacities.Index())
            RestateCapacity(rule, line["capacities"]![index]!);
    }

    // Each change includes the smaller ones, so a product change that was short lowers all three.
    private void RestateChangeovers()
    {
        List<long> kept = [];
        var changes = history.Slots.Select(history.ProductOf).Prepend(history.Rules.Previous).Zip(history.Slots)
            .Where(pair => pair.First is not null).ToArray();
        Level("productChange", history.Rules.Changeovers.Product, product => product.Base);
        Level("sortChange", history.Rules.Changeovers.Sort, product => product.Flavor);
        Level("packagingChange", history.Rules.Changeovers.Packaging, product => product.Article);

        void Level(string field, long ticks, Func<Product, string?> part)
        {
            kept.AddRange(changes.Where(pair => part(pair.First!) != part(history.ProductOf(pair.Second)))
                .Select(pair => pair.Second.Setup().Max(step => (long?)step.Length) ?? 0));
            Lower(line, field, ticks, kept, "a changeover");
        }
    }

    private void RestateCleaning(Cleaning cleaning)
    {
        var (cleanedAt, longest) = (-cleaning.SinceLast, 0L);
        foreach (var (step, end) in history.Slots.SelectMany(slot => slot.Steps()))
        {
            if (step.Type == TaskTypes.Cleaning)
                cleanedAt = end;
            else if (step.Type != TaskTypes.Wait)
                longest = Math.Max(longest, end - cleanedAt);
        }
        if (longest > cleaning.Interval)
            Set(line["cleaning"]!, "interval", Minutes(cleaning.Interval), Minutes(longest), "the cleaning interval");
    }

    private void RestateCapacity(CapacityRule rule, JsonNode written)
    {
        var (groups, lots, name) = (history.GroupsOf(rule), history.LotsOf(rule), $"the capacity {rule.Name}");
        Lower(written, "readyAt", rule.ReadyAt, lots.Take(1).Select(lot => lot.Start), name);
        var limit = rule.ByVolume ? rule.Limit : Minutes(Ticks.FromMinutes(rule.Limit));
        var largest = groups.Where(group => !ReferenceEquals(group, rule.Open))
            .Max(group => (decimal?)(rule.ByVolume ? group.Volume : Minutes(group.EndedAt - group.StartedAt)));
        if (largest > limit)
            Set(written, "limit", rule.Limit, largest.Value, name);

        var pauses = groups.Zip(groups.Skip(1), (first, next) =>
            (Kept: next.StartedAt - first.EndedAt, Needed: FillingHistory.GapAfter(first, rule))).ToArray();
        if (!pauses.Any(pause => pause.Kept < pause.Needed))
            return;
        Lower(written, "gap", rule.Gap, pauses.Select(pause => pause.Kept), name);
        if (rule.GapPerVolume > 0)
            Set(written, "gapPerVolume", rule.GapPerVolume, 0, name);
    }

    private void Lower(JsonNode rule, string field, long ticks, IEnumerable<long> kept, string name)
    {
        if (kept.Append(ticks).Min() is var least && least < ticks)
            Set(rule, field, Minutes(ticks), Minutes(least), name);
    }

    private void Set(JsonNode rule, string field, decimal given, decimal kept, string name)
    {
        rule[field] = kept;
        notes.Add($"What the line reported breaks {name}, so {field} is restated from {Wording.Number((double)given)} "
            + $"to {Wording.Number((double)kept)}. The lots to come, and the bounds, keep to the true rule.");
    }
}
