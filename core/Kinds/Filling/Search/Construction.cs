using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>First orders to search from.</summary>
internal static class Construction
{
    // The share of the remaining time that a rule's lots and gaps may need before they are preferred.
    private const double Pressing = 0.7;

    public static Plan Best(FillingLine line, Budget budget)
    {
        var (evaluator, lots) =
            (new IncrementalEvaluator(line), Enumerable.Range(0, line.Count).OrderBy(lot => line.Lots[lot].Product).ToArray());
        List<IEnumerable<int>> orders = [NearestNext(line, lots, budget)];
        if (line.CountsLateness)
        {
            orders.Add(
                lots.OrderBy(lot => Math.Max(line.Lots[lot].Due, line.Lots[lot].Release)).ThenBy(lot => line.Lots[lot].Release));
        }
        if (line.Orders.Uses(Features.Releases))
            orders.Add(lots.OrderBy(lot => line.Lots[lot].Release));
        if (line.Orders.Uses(Features.LatestEnd | Features.FixedStart))
            orders.Add(ByDeadline(line, lots));
        return orders.Select(order =>
        {
            var pinnedFirst = line.Orders.PinnedFirst(order);
            evaluator.Load(line.Precedences?.Sort(pinnedFirst) ?? pinnedFirst);
            return evaluator.ToPlan();
        }).Min(Plan.BestFirst)!;
    }

    // Lots with a fixed start or a release stand where the lots before them have filled the time until then.
    private static List<int> ByDeadline(FillingLine line, int[] lots)
    {
        var (waiting, order, now) = (lots.OrderBy(LatestStart).ToList(), new List<int>(), 0L);
        while (waiting.Count > 0)
        {
            var next = waiting.FindIndex(lot => line.Lots[lot].Release <= now);
            if (next < 0 || EndOf(waiting[next]) + line.ProductChange > LatestStart(waiting[0]))
                next = 0;
            now = EndOf(waiting[next]);
            order.Add(waiting[next]);
            waiting.RemoveAt(next);
        }
        return order;

        long LatestStart(int lot) =>
            Math.Min(line.Lots[lot].LatestStart, line.Lots[lot].Timing.Deadline - line.Lots[lot].Duration);

        long EndOf(int lot)
        {
            var free = line.EndOf(now, line.LeastSetup(order.Count == 0 ? line.Count : order[^1], lot));
            return line.EndOf(Math.Max(line.Lots[lot].Release, free), line.Lots[lot].Duration);
        }
    }

    // Takes the lot that can start first, but not so often that only lots with gaps between them remain.
    private static int[] NearestNext(FillingLine line, int[] lots, Budget budget)
    {
        var decisions = new Decisions(line, new int[line.Count]);
        var progress = new LineProgress(decisions, line.Capacities.Length);
        var (repeatNeed, capacityNeed, work) = (new double[line.Repeats.Length], new double[line.Capacities.Length], 1.0);
        Array.ForEach(lots, lot => Count(line.Lots[lot], 1));
        var (open, hurried) = (lots.Except(line.Orders.Pinned).ToList(), false);
        for (var place = 0; place < line.Count; place++)
        {
            hurried = hurried || (place % 64 == 63 && budget.IsOver);
            budget.Spend(open.Count * 2e-8);
            var next = place < line.Orders.Pinned.Length ? line.Orders.Pinned[place] : Candidates().MinBy(Price);
            open.Remove(decisions.Order[place] = next);
            Count(line.Lots[next], -1);
            long start;
            do
                start = progress.EarliestStart(next);
            while (progress.OpenFullGroups(next, start + line.Lots[next].Duration));
            foreach (var (slot, capacity) in line.Lots[next].Capacities.Index())
                decisions.Opens[line.Lots[next].FirstSlot + slot] |= progress.Groups[capacity].NextAt <= start;
            progress.Run(next, start);
        }
        return decisions.Order;

        IEnumerable<int> Candidates() => hurried ? Enumerable.Range(0, 32).Select(part => open[part * open.Count / 32]) : open;

        void Count(Lot lot, int sign)
        {
            work += sign * lot.Duration;
            if (lot.Repeat >= 0)
                repeatNeed[lot.Repeat] += sign * (lot.Duration + line.Repeats[lot.Repeat].Gap);
            foreach (var index in lot.Capacities)
            {
                var capacity = line.Capacities[index];
                var share = (double)(capacity.ByVolume ? lot.Volume : lot.Duration) / Math.Max(1, capacity.Limit);
                capacityNeed[index] +=
                    sign * (lot.Duration + (share * capacity.Gap) + capacity.GapAfter(lot.Volume) - capacity.Gap);
            }
        }

        double Price(int index)
        {
            ref readonly var lot = ref line.Lots[index];
            var (start, need) =
                (progress.EarliestStart(index), lot.Repeat < 0 ? 0 : repeatNeed[lot.Repeat] - line.Repeats[lot.Repeat].Gap);
            foreach (var capacity in lot.Capacities)
            {
                if (!line.Capacities[capacity].Admits(progress.Groups[capacity], lot.Volume, start + lot.Duration))
                    start = Math.Max(start, progress.Groups[capacity].NextAt);
                need = Math.Max(need, capacityNeed[capacity]);
            }
            if (line.NeedsCleaningBetween(progress.Previous, index))
                start += line.NeedsCleaning ? line.CleaningTime : Totals.BrokenPair;
            return start - Math.Min(1, need / work) - (need > Pressing * work ? line.ProductChange : 0);
        }
    }
}
