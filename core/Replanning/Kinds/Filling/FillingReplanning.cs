using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Kinds.Filling;
using Lineup.Core.Solving;
using static Lineup.Core.Replanning.LineBook;

namespace Lineup.Core.Replanning;

/// <summary>A filling line remembers its last cleaning, the last lot of each article, and each capacity's latest group.</summary>
internal sealed class FillingReplanning : IReplanning
{
    public int EstimateCost => 4;

    public void Scale(JsonObject order, decimal share)
    {
        if (order["volume"] is { } volume)
            order["volume"] = Math.Round(volume.Deserialize<decimal>() * share, 3);
    }

    public void KeepState(JsonObject before, JsonObject line)
    {
        Keep(before["cleaning"], line["cleaning"], "sinceLast");
        foreach (var (list, key) in (ReadOnlySpan<(string, string)>)[("repeatGaps", "article"), ("capacities", "name")])
        {
            foreach (var rule in line[list]?.AsArray() ?? [])
            {
                Keep(before[list]?.AsArray().FirstOrDefault(old => JsonNode.DeepEquals(old![key], rule![key])), rule,
                    "readyAt", "open");
            }
        }

        static void Keep(JsonNode? old, JsonNode? rule, params string[] fields)
        {
            foreach (var field in rule is null ? [] : fields)
            {
                rule!.AsObject().Remove(field);
                if (old?[field] is { } value)
                    rule[field] = value.DeepClone();
            }
        }
    }

    public void CarryOver(Problem whole, Past past, JsonObject line)
    {
        var history = new FillingHistory(LineOf(whole), past.Slots);
        if (line["cleaning"] is { } cleaning)
            cleaning["sinceLast"] = Minutes(past.Origin - history.CleanedAt);
        foreach (var (index, rule) in history.Rules.RepeatGaps.Index())
        {
            var readyAt = history.LotsOf(rule) is [.., var last] ? last.End + rule.Gap : rule.ReadyAt;
            SetReadyAt(line["repeatGaps"]![index]!, readyAt - past.Origin);
        }
        foreach (var (index, rule) in history.Rules.Capacities.Index())
        {
            var written = line["capacities"]![index]!;
            SetReadyAt(written, history.LotsOf(rule).Length > 0 ? 0 : rule.ReadyAt - past.Origin);
            if (history.GroupsOf(rule) is [.., var open])
            {
                written["open"] = new JsonObject
                {
                    ["volume"] = open.Volume,
                    ["startedAt"] = Minutes(open.StartedAt - past.Origin),
                    ["endedAt"] = Minutes(open.EndedAt - past.Origin),
                };
            }
        }
    }

    public Slot[] Join(Problem whole, Past past, Slot[] following, Placement placement)
    {
        var history = new FillingHistory(LineOf(whole), past.Slots);
        foreach (var rule in history.Rules.Capacities)
        {
            var first = Array.FindIndex(following, slot => slot.Opens.ContainsKey(rule.Name));
            if (first >= 0 && history.GroupsOf(rule) is [.., var open] && FillingHistory.Joins(following[first], open, rule))
                following[first] = following[first] with { Opens = new(following[first].Opens) { [rule.Name] = false } };
        }
        return following;
    }

    // A lot that ran before a capacity was added to the rules is a group of its own.
    public Slot[] Restate(Problem whole, Slot[] slots, LineRestating line)
    {
        var history = new FillingHistory(LineOf(whole), slots);
        TransitionRestating.Restate(whole.Orders, whole.Orders.Transitions, slots, line, cleaningStandsIn: true);
        new FillingRestating(history, line).Run();
        var counted = history.Rules.Capacities.SelectMany(rule => history.LotsOf(rule).Select(lot => (lot.Job, rule.Name)))
            .ToLookup(each => each.Job, each => each.Name);
        return Array.ConvertAll(slots, slot =>
            slot with { Opens = counted[slot.Job].ToDictionary(name => name, name => slot.Opens.GetValueOrDefault(name, true)) });
    }

    private static FillingLine LineOf(Problem problem) => ((FillingProblem)problem).Line;

    private static void SetReadyAt(JsonNode rule, long ticks)
    {
        if (ticks > 0)
            rule["readyAt"] = Minutes(ticks);
        else
            rule.AsObject().Remove("readyAt");
    }
}
