using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers.Changeover;

/// <summary>The start that a user builds: nearest neighbour, or with dates apparent tardiness cost with setups.</summary>
internal static class Dispatching
{
    private static readonly double[] SlackScales = [0.5, 1, 2, 4, 8];
    private static readonly double[] GapScales = [0.05, 0.15, 0.5, 1.5];

    /// <summary>The best order over a small grid of the rule's two parameters. It may have forbidden pairs.</summary>
    public static int[] Best(WholeLine line, Precedences? precedences = null)
    {
        if (!line.Line.HasDates)
            return Build(line, precedences, (_, _, standstill) => -standstill);
        var meanGap = 1 + line.Jobs.Average(job => line.Gap(job, (job + 1) % line.Jobs.Length) ?? 0);
        var meanDuration = 1 + line.Durations.Average();
        double[] density = [.. line.Jobs.Select(job => Math.Log((line.Weights[job] + 1e-3) / (line.Durations[job] + 1e-3)))];
        var orders =
            from slackScale in SlackScales
            from gapScale in line.HasTransitions || line.Line.Orders.Uses(Features.Releases) ? GapScales : [1]
            select Build(line, precedences, (job, now, standstill) =>
                density[job] - (Slack(job, now) / (slackScale * meanDuration)) - (standstill / (gapScale * meanGap)));
        return orders.Select(line.Line.Price).Min(Plan.BestFirst)!.Order;

        long Slack(int job, long now) => line.Weights[job] > 0 ? Math.Max(0, line.Dues[job] - line.Durations[job] - now) : 0;
    }

    private static int[] Build(WholeLine line, Precedences? precedences, Func<int, long, long, double> priority)
    {
        var followers = (precedences?.Direct ?? []).ToLookup(pair => pair.Earlier, pair => pair.Later);
        var waitsFor = new int[line.Jobs.Length];
        precedences?.Direct.ForEach(pair => waitsFor[pair.Later]++);
        var (order, left) = (new int[line.Jobs.Length], line.Jobs.ToList());
        var (now, previous) = (0L, line.Start);
        for (var place = 0; place < order.Length; place++)
        {
            var next = order[place] = place < line.Pinned.Length ? line.Pinned[place] : MostUrgent();
            (now, previous) = (Math.Max(now + (line.Gap(previous, next) ?? 0), line.Releases[next]) + line.Durations[next], next);
            left.Remove(next);
            foreach (var follower in followers[next])
                waitsFor[follower]--;
        }
        return order;

        int MostUrgent()
        {
            var (chosen, highest) = (-1, double.NegativeInfinity);
            foreach (var job in left)
            {
                var urgency = line.Gap(previous, job) is { } gap
                    ? priority(job, now, line.Line.HasDates ? Math.Max(gap, line.Releases[job] - now) : gap)
                    : double.MinValue;
                if (waitsFor[job] == 0 && urgency > highest)
                    (chosen, highest) = (job, urgency);
            }
            return chosen;
        }
    }
}
