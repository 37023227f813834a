using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Refuses lots that break a rule even when they run alone. With these gone, every order has a schedule.</summary>
internal static class LotFit
{
    private const int MostStops = 100_000;

    public static void Check(FillingRules rules, OrderBook orders, IReadOnlyList<Field> jobs, Field line)
    {
        var allStops = 0L;
        foreach (var (index, job) in orders.Jobs.Index())
        {
            var span = (decimal)job.Duration;
            if (rules.Cleaning is { } cleaning && job.Duration > cleaning.Interval)
            {
                var stops = cleaning.InterruptsLots ? (job.Duration - 1) / cleaning.Interval : 0;
                (allStops, span) = (allStops + stops, span + (stops * cleaning.Duration));
                if (!cleaning.InterruptsLots)
                {
                    jobs[index]["duration"].Fault(
                        "lot-too-long",
                        $"Lot {job.Id} runs for {Minutes(job.Duration)} minutes, " +
                        $"longer than the cleaning interval of {Minutes(cleaning.Interval)}. " +
                        "Split the lot, lengthen the interval, or set line.cleaning.interruptsJobs to true.");
                }
            }
            foreach (var rule in rules.Capacities.Where(rule => rule.Bases.Contains(rules.Products[index].Base)))
                CheckCapacity(rule, job, rules.Volumes[index], span, jobs[index]);
        }

        if (allStops > MostStops)
        {
            var interval = line["cleaning"]["interval"];
            interval.Fault(
                "limit",
                $"Found {interval.Found}, which interrupts lots {allStops} times, past the limit of {MostStops}. " +
                "Give the interval in minutes.");
        }
        foreach (var rule in rules.Capacities.Where(rule => rule.GapPerVolume > 0))
            CheckLongestGap(rule, rules, line["capacities"]);
    }

    private static void CheckCapacity(CapacityRule rule, Job job, decimal volume, decimal span, Field field)
    {
        var limit =
            $"the limit of {Wording.Number((double)rule.Limit)} of {Wording.Quote(rule.Name)}. Split the lot, or raise the limit.";
        if (rule.ByVolume && volume > rule.Limit)
        {
            field["volume"].Fault(
                "lot-too-large", $"Lot {job.Id} has a volume of {Wording.Number((double)volume)}, more than {limit}");
        }
        else if (!rule.ByVolume && span > Ticks.FromMinutes(rule.Limit))
        {
            var cleanings = span > job.Duration ? " with the cleanings that must interrupt it" : "";
            field["duration"].Fault("lot-too-long", $"Lot {job.Id} takes {Minutes(span)} minutes{cleanings}, longer than {limit}");
        }
    }

    private static void CheckLongestGap(CapacityRule rule, FillingRules rules, Field list)
    {
        var open = rule.Open?.Volume ?? 0;
        var total = open + rules.Volumes.Where((_, lot) => rule.Bases.Contains(rules.Products[lot].Base)).Sum();
        var minutes = rule.GapPerVolume * Math.Max(open, rule.ByVolume ? Math.Min(total, rule.Limit) : total);
        if (minutes > Limits.HorizonMinutes)
        {
            list.Fault(
                "limit",
                $"The gapPerVolume of {Wording.Quote(rule.Name)} makes a gap of up to {Wording.Number((double)minutes)} minutes, " +
                $"past the limit of {Limits.HorizonMinutes}. Give it in minutes for one unit of volume.");
        }
    }

    private static string Minutes(decimal ticks) => Wording.Number((double)(ticks / Ticks.PerMinute));
}
