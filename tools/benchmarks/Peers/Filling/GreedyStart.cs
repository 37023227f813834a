using Lineup.Core.Kinds.Filling;

namespace Lineup.Benchmarks.Peers.Filling;

/// <summary>A dispatch rule: run next the lot that loses the least time, with a bonus for lots that are hard to place.</summary>
internal static class GreedyStart
{
    /// <summary>In product changes. Each gives one order.</summary>
    private static readonly double[] Bonuses = [0, 0.25, 0.5, 1, 2];

    public static IEnumerable<int[]> Orders(FillingLine line) => Bonuses.Select(bonus => Order(line, bonus * line.ProductChange));

    private static int[] Order(FillingLine line, double bonus)
    {
        var decisions = new Decisions(line, new int[line.Count]);
        var progress = new LineProgress(decisions, line.Capacities.Length);
        var left = Enumerable.Range(0, line.Count).OrderByDescending(lot => line.Lots[lot].Duration).ToList();
        for (var place = 0; place < line.Count; place++)
        {
            var urgency = Urgency(line, left);
            var next = left.MinBy(lot => Fit(decisions, progress, lot) - progress.Now - (bonus * urgency(line.Lots[lot])));
            progress.Run(next, Fit(decisions, progress, next));
            left.Remove(decisions.Order[place] = next);
        }
        return decisions.Order;
    }

    /// <summary>The share of the work that is left which a lot's rules would take, gaps included, if they stood alone.</summary>
    private static Func<Lot, double> Urgency(FillingLine line, List<int> left)
    {
        var (repeats, capacities, work) = (new double[line.Repeats.Length], new double[line.Capacities.Length], 1.0);
        foreach (var lot in left.Select(index => line.Lots[index]))
        {
            work += lot.Duration;
            if (lot.Repeat >= 0)
                repeats[lot.Repeat] += lot.Duration + line.Repeats[lot.Repeat].Gap;
            foreach (var index in lot.Capacities)
            {
                var capacity = line.Capacities[index];
                var groups = (capacity.ByVolume ? lot.Volume : lot.Duration) / (capacity.Limit + 1.0);
                capacities[index] += lot.Duration + (groups * capacity.Gap) + capacity.GapAfter(lot.Volume) - capacity.Gap;
            }
        }
        return lot => ((lot.Repeat < 0 ? 0 : repeats[lot.Repeat]) + lot.Capacities.Sum(index => capacities[index])) / work;
    }

    /// <summary>Decides the cleaning and the groups that a lot would need if it ran next, and gives its start.</summary>
    private static long Fit(Decisions decisions, LineProgress progress, int index)
    {
        var (line, lot) = (decisions.Line, decisions.Line.Lots[index]);
        decisions.CleansBefore[index] = false;
        decisions.Stops[index] = line.StopsIn(lot.Duration);
        Array.Clear(decisions.Opens, lot.FirstSlot, lot.Capacities.Length);
        while (true)
        {
            var start = progress.EarliestStart(index);
            if (!decisions.CleansBefore[index] && start + lot.Duration - progress.CleanedAt > line.Interval)
                decisions.CleansBefore[index] = true;
            else if (!progress.OpenFullGroups(index, start + line.Span(lot, decisions.Stops[index])))
                return start;
        }
    }
}
