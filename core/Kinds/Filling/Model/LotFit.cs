using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Refuses lots that break a rule even when they run alone.</summary>
internal static class LotFit
{
    private const int MostStops = 100_000;

    public static void Check(FillingRules rules, OrderBook orders, IReadOnlyList<Field> jobs, Field line)
    {
        var allStops = 0L;
        foreach (var (index, job) in orders.Jobs.Index())
        {
            var (span, faultsBefore) = ((decimal)job.Duration, line.Faults.Count);
            if (rules.Cleaning is { } cleaning && job.Duration > cleaning.Interval)
            {
                var stops = cleaning.InterruptsLots ? (job.Duration - 1) / cleaning.Interval : 0;
                (allStops, span) = (allStops + stops, span + (stops * cleaning.Duration));
                if (!cleaning.InterruptsLots)
                {
                    DurationOf(jobs[index]).Fault(
                        "lot-too-long",
                        $"Lot {job.Id} runs for {Minutes(job.Duration)} minutes, " +
                        $"longer than the cleaning interval of {Minutes(cleaning.Interval)}. " +
                        "Split the lot, lengthen the interval, or set line.cleaning.interruptsJobs to true.");
                }
            }
            var capacities = rules.Capacities.Where(rule => rule.Bases.Contains(rules.Products[index].Base)).ToList();
            foreach (var rule in capacities)
                CheckCapacity(rule, job, rules.Volumes[index], span, jobs[index]);
            if (orders.Calendar.Closes && line.Faults.Count == faultsBefore && allStops <= MostStops)
                CheckOpenings(orders, index, (long)span, rules.Cleaning, capacities.FindAll(rule => !rule.ByVolume), jobs[index]);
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
            DurationOf(field).Fault(
                "lot-too-long", $"Lot {job.Id} takes {Minutes(span)} minutes{cleanings}, longer than {limit}");
        }
    }

    // Closed time counts against the interval and elapsed limits. The best starts are at an opening, or after a cleaning there.
    private static void CheckOpenings(OrderBook orders, int index, long span, Cleaning? cleaning, List<CapacityRule> limits,
        Field field)
    {
        var (job, calendar, pauses) = (orders.Jobs[index], orders.Calendar, orders.MayPause(index));
        var (limit, release) = (limits.MinBy(rule => rule.Limit), job.FixedStart ?? job.Release);
        if (calendar.EndOf(calendar.EarliestStart(release, job.Duration, pauses), job.Duration) > calendar.LastMoment)
            return; // The check of every kind's jobs has refused it.
        var tooLong = true;
        for (var from = release; from <= calendar.LastMoment; from = calendar.OpeningAt(from).To + 1)
        {
            var opening = calendar.OpeningAt(from);
            from = Math.Max(from, opening.From);
            var cleanedHere = Math.Clamp(opening.From + (cleaning?.Duration ?? 0), from, opening.To);
            if (Fits(from) || (job.FixedStart is null && Fits(cleanedHere)))
                return;
            if (job.FixedStart is not null || opening.To == LineCalendar.Never)
                break;
        }
        var reason = (tooLong, limit) switch
        {
            (false, _) => "no cleaning that fits an opening lasts until it ends, since closed time counts against the interval",
            (_, { } rule) when pauses =>
                $"a pause stretches it past the limit of {Wording.Number((double)rule.Limit)} of {Wording.Quote(rule.Name)}",
            _ => "no opening holds it with the cleanings that must interrupt it",
        };
        (job.FixedStart is null ? DurationOf(field) : field["fixedStart"]).Fault("no-opening",
            $"Lot {job.Id} runs for {Minutes(job.Duration)} minutes, but from {orders.When(release)} on {reason}. "
            + "Split the lot, add overtime, or loosen that rule.");

        bool Fits(long start)
        {
            var end = calendar.EndOf(start, span);
            if (end > (pauses ? calendar.LastMoment : calendar.OpeningAt(start).To)
                || (limit is not null && end - start > Ticks.FromMinutes(limit.Limit)))
            {
                return false;
            }
            tooLong = false;
            return cleaning is null or { InterruptsLots: true } || end + cleaning.SinceLast <= cleaning.Interval
                || (calendar.LatestEnd(start, cleaning.Duration, pauses: false) is >= 0 and var cleaned
                    && end - cleaned <= cleaning.Interval);
        }
    }

    private static Field DurationOf(Field job) => job[job["durations"].IsPresent ? "durations" : "duration"];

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
