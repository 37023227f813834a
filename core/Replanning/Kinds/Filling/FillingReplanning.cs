using System.Text.Json.Nodes;
using Lineup.Core.Kinds.Filling;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;
using static Lineup.Core.Replanning.LineBook;

namespace Lineup.Core.Replanning;

/// <summary>A filling line remembers its last cleaning, the last lot of each article, and each capacity's latest group.</summary>
internal sealed class FillingReplanning : IReplanning
{
    public void CarryOver(Problem whole, Past past, JsonObject line)
    {
        var history = new FillingHistory(LineOf(whole), past.Slots);
        if (line["cleaning"] is { } cleaning)
            cleaning["sinceLast"] = Minutes(past.Until - history.CleanedAt);
        foreach (var (index, rule) in history.Rules.RepeatGaps.Index())
        {
            var readyAt = history.LotsOf(rule) is [.., var last] ? last.End + rule.Gap : rule.ReadyAt;
            SetReadyAt(line["repeatGaps"]![index]!, readyAt - past.Until);
        }
        foreach (var (index, rule) in history.Rules.Capacities.Index())
        {
            var written = line["capacities"]![index]!;
            SetReadyAt(written, history.LotsOf(rule).Length > 0 ? 0 : rule.ReadyAt - past.Until);
            if (history.GroupsOf(rule) is [.., var open])
            {
                written["open"] = new JsonObject
                {
                    ["volume"] = open.Volume,
                    ["startedAt"] = Minutes(open.StartedAt - past.Until),
                    ["endedAt"] = Minutes(open.EndedAt - past.Until),
                };
            }
        }
    }

    public Slot[] Join(Problem whole, Past past, Slot[] following)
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

    public Slot[] Restate(Problem whole, Slot[] slots, JsonObject instance, List<string> notes)
    {
        new FillingRestating(new FillingHistory(LineOf(whole), slots), instance["line"]!, notes).Run();
        return slots;
    }

    public IOrderPricer PricerFor(Problem rest, Approach approach, Slot[] upcoming) => new Pricer((FillingProblem)rest, approach);

    private static FillingLine LineOf(Problem problem) => ((FillingProblem)problem).Line;

    private static void SetReadyAt(JsonNode rule, long ticks)
    {
        if (ticks > 0)
            rule["readyAt"] = Minutes(ticks);
        else
            rule.AsObject().Remove("readyAt");
    }

    private sealed class Pricer(FillingProblem problem, Approach approach) : IOrderPricer
    {
        private readonly FillingLine _line = problem.Line;
        private readonly IncrementalEvaluator _walk = new(problem.Line);

        public long Between(int from, int to) =>
            _line.Changeover(from == _line.Count ? _line.Previous : _line.Lots[from].Product, _line.Lots[to].Product);

        public Plan Estimate(int[] order)
        {
            if (order.Length == _line.Count)
            {
                _walk.Load(order);
                return new Plan(order, [], _walk.Cost);
            }
            var pass = new GreedyPass(new Decisions(_line, order));
            pass.Run(_line.Capacities.Length, Overdue.Interrupt);
            return new Plan(order, [], pass.Cost);
        }

        public Plan Allocate(int[] order, Budget budget) => problem.Allocate(order, approach, budget);
    }
}
