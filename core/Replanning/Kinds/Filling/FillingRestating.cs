using System.Text.Json.Nodes;
using Lineup.Core.Kinds.Filling;
using Lineup.Core.Model;
using static Lineup.Core.Replanning.LineBook;

namespace Lineup.Core.Replanning;

/// <summary>Loosens each rule of a line that its lots have broken, to the value that they kept.</summary>
internal sealed class FillingRestating(FillingHistory history, LineRestating line)
{
    public void Run()
    {
        RestateChangeovers();
        if (history.Rules.Cleaning is { } cleaning)
            RestateCleaning(cleaning);
        else
            RestateWithoutCleaning();
        foreach (var (index, rule) in history.Rules.RepeatGaps.Index())
        {
            var (lots, name) = (history.LotsOf(rule), $"the repeat gap of {rule.Article}");
            Lower(Written, "readyAt", rule.ReadyAt, lots.Take(1).Select(lot => (lot, lot.Start)), name);
            Lower(Written, "minutes", rule.Gap, lots.Zip(lots.Skip(1), (first, next) => (next, next.Start - first.End)), name);

            JsonNode Written() => line.Line()["repeatGaps"]![index]!;
        }
        foreach (var (index, rule) in history.Rules.Capacities.Index())
            RestateCapacity(rule, () => line.Line()["capacities"]![index]!);
    }

    // Each change includes the smaller ones, so a product change that was short lowers all three.
    private void RestateChangeovers()
    {
        List<(Slot, long)> kept = [];
        var changes = history.Slots.Select(history.ProductOf).Prepend(history.Rules.Previous).Zip(history.Slots)
            .Where(pair => pair.First is not null).ToArray();
        Level("productChange", history.Rules.Changeovers.Product, product => product.Base);
        Level("sortChange", history.Rules.Changeovers.Sort, product => product.Flavor);
        Level("packagingChange", history.Rules.Changeovers.Packaging, product => product.Article);

        void Level(string field, long ticks, Func<Product, string?> part)
        {
            kept.AddRange(changes.Where(pair => part(pair.First!) != part(history.ProductOf(pair.Second)))
                .Select(pair => (pair.Second, pair.Second.Setup().Max(step => (long?)step.Length) ?? 0)));
            Lower(line.Line, field, ticks, kept.Distinct(), "its changeover");
        }
    }

    private void RestateCleaning(Cleaning cleaning)
    {
        var (cleanedAt, longest) = (-cleaning.SinceLast, cleaning.Interval);
        foreach (var slot in history.Slots)
        {
            var since = 0L;
            foreach (var (step, end) in slot.Steps())
            {
                if (step.Type == TaskTypes.Cleaning)
                    cleanedAt = end;
                else if (!step.IsIdle)
                    since = Math.Max(since, end - cleanedAt);
            }
            if (since - cleaning.Interval is > 0 and var over)
            {
                line.Restate(new(slot.Job, "cleaning", over > Breach.Drift,
                    $"{slot.Job} overruns the cleaning interval by {Wording.Minutes(over)} minutes."));
            }
            longest = Math.Max(longest, since);
        }
        if (longest > cleaning.Interval)
            line.Edit(() => line.Line()["cleaning"]!["interval"] = Minutes(longest));
        Lower(() => line.Line()["cleaning"]!, "minutes", cleaning.Duration, Cleanings(), "a cleaning");
    }

    // The rules have lost their cleaning since some ran.
    private void RestateWithoutCleaning()
    {
        if (Cleanings().Any())
        {
            line.Edit(() => line.Line()["cleaning"] = new JsonObject
            {
                ["minutes"] = Minutes(Cleanings().Min(each => each.Length)),
                ["interval"] = Limits.Minutes,
                ["interruptsJobs"] = true,
            });
        }
    }

    private IEnumerable<(Slot Lot, long Length)> Cleanings() => history.Slots.SelectMany(slot =>
        slot.Lead.Concat(slot.Run).Where(step => step.Type == TaskTypes.Cleaning).Select(step => (slot, step.Length)));

    private void RestateCapacity(CapacityRule rule, Func<JsonNode> written)
    {
        var (groups, lots, name) = (history.GroupsOf(rule), history.LotsOf(rule), $"the capacity {rule.Name}");
        Lower(written, "readyAt", rule.ReadyAt, lots.Take(1).Select(lot => (lot, lot.Start)), name);
        var limit = rule.ByVolume ? rule.Limit : Minutes(Ticks.FromMinutes(rule.Limit));
        var largest = limit;
        foreach (var group in groups.Where(group => !ReferenceEquals(group, rule.Open) && SizeOf(group) > limit))
        {
            var (lot, over) = (lots.Last(lot => lot.End <= group.EndedAt).Job, SizeOf(group) - limit);
            var text = $"{lot} exceeds {name} by {Wording.Number((double)over)}{(rule.ByVolume ? "" : " minutes")}.";
            line.Restate(new(lot, $"limit {rule.Name}", rule.ByVolume || over > Minutes(Breach.Drift), text));
            largest = Math.Max(largest, SizeOf(group));
        }
        if (largest > limit)
            line.Edit(() => written()["limit"] = largest);

        var pauses = groups.Zip(groups.Skip(1), (first, next) =>
            (next.StartedAt, Kept: next.StartedAt - first.EndedAt, Needed: FillingHistory.GapAfter(first, rule))).ToArray();
        foreach (var (startedAt, kept, needed) in pauses.Where(pause => pause.Kept < pause.Needed))
        {
            line.Restate(TooSoon(lots.First(lot => lot.Start >= startedAt), name, needed - kept), () =>
                (written()["gap"], written()["gapPerVolume"]) = (Minutes(Math.Min(rule.Gap, pauses.Min(pause => pause.Kept))),
                    0));
        }

        decimal SizeOf(OpenGroup group) => rule.ByVolume ? group.Volume : Minutes(group.EndedAt - group.StartedAt);
    }

    private static Breach TooSoon(Slot lot, string name, long ticks) =>
        new(lot.Job, name, ticks > Breach.Drift, $"{lot.Job} started {Wording.Minutes(ticks)} minutes too soon for {name}.");

    private void Lower(Func<JsonNode> rule, string field, long ticks, IEnumerable<(Slot Lot, long Kept)> lots, string name)
    {
        foreach (var (lot, kept) in lots.Where(each => each.Kept < ticks).OrderByDescending(each => each.Kept))
            line.Restate(TooSoon(lot, name, ticks - kept), () => rule()[field] = Minutes(kept));
    }
}
