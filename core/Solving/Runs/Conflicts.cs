using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>A hard rule that the nearest plan misses.</summary>
/// <param name="Rule">As the check names it, such as <c>latest-end</c>.</param>
/// <param name="Jobs">The job that misses it, then the jobs whose own rules stand in its way.</param>
/// <param name="Minutes">By how much; null where no minutes would mend it.</param>
/// <param name="Message">All of that in words, without a full stop.</param>
internal sealed record Conflict(string Rule, IReadOnlyList<string> Jobs, double? Minutes, string Message);

/// <summary>Says what keeps a plan from being a schedule.</summary>
internal static class Conflicts
{
    public const string ForbiddenPair = "forbidden-pair";
    private const int MostRivals = 3;
    private const int MostNamed = 20;

    public static List<Conflict> Of(Problem problem, Plan plan)
    {
        var orders = problem.Orders;
        List<Conflict> found = [.. problem.ForbiddenPairs(plan).Select(pair => new Conflict(ForbiddenPair, [], null, pair))];
        if (!orders.Uses(Features.HardRules | Features.Calendar) && orders.Plant is null)
            return found;
        var tasks = problem.Lay(plan).Tasks;
        var spans = Array.ConvertAll(JobSpan.Of(orders, tasks), span => span!.Value);
        foreach (var (place, index) in plan.Order.Index())
        {
            var (job, span) = (orders.Jobs[index], spans[index]);
            if (job.FixedStart is { } start && Ticks.FromMinutes(span.Start) - start is var behind and > 0)
            {
                Add("fixed-start", behind,
                    $"{job.Id} starts {Wording.Minutes(behind)} minutes after its fixedStart, {orders.When(start)}");
            }
            if (job.LatestEnd is { } end && Ticks.FromMinutes(span.End) - end is var over and > 0)
                Add("latest-end", over, $"{job.Id} ends {Wording.Minutes(over)} minutes after its latestEnd, {orders.When(end)}");
            foreach (var link in job.After.Where(link => StartsTooSoon(link, span, place)))
            {
                var other = orders.Jobs[link.Job].Id;
                found.Add(new("after", [job.Id, other], null, $"{job.Id} runs before {other}, which it must wait for (after)"));
            }

            void Add(string rule, long ticks, string message)
            {
                var rivals = found.Count < MostNamed ? Rivals(orders, plan.Order[..place], spans, index) : [];
                var because = rivals.Count == 0
                    ? ""
                    : $", behind {string.Join(" and ", rivals.Select(each => $"{each.Id} ({each.Rule})"))}";
                found.Add(new(rule, [job.Id, .. rivals.Select(each => each.Id)], Ticks.ToMinutes(ticks), message + because));
            }
        }
        found.AddRange(PastTheCalendar(orders, tasks));
        return found;

        bool StartsTooSoon(Precedence link, JobSpan span, int place) =>
            Ticks.FromMinutes(span.Start) < Ticks.FromMinutes(spans[link.Job].End) + link.Gap
            || (spans[link.Job].Line == span.Line && Array.IndexOf(plan.Order, link.Job, place) >= 0);
    }

    // Its predecessors, then the nearest jobs before it that a rule of their own holds there.
    private static List<(string Id, string Rule)> Rivals(OrderBook orders, int[] earlier, JobSpan[] spans, int index)
    {
        var (job, pinned) = (orders.Jobs[index], orders.Plant?.Lines.SelectMany(line => line.Pinned).ToArray() ?? orders.Pinned);
        var awaited = job.After.OrderByDescending(link => spans[link.Job].End + Ticks.ToMinutes(link.Gap)).Take(1)
            .Select(link => (orders.Jobs[link.Job].Id, Rule: (string?)"after"));
        var held = earlier.Where(other => spans[other].Line == spans[index].Line).Reverse()
            .TakeWhile(other => Ticks.FromMinutes(spans[other].End) > job.Release)
            .Select(other => (orders.Jobs[other].Id, Rule: orders.Jobs[other] switch
            {
                { FixedStart: { } start } => $"fixedStart {orders.When(start)}",
                { LatestEnd: { } end } => $"latestEnd {orders.When(end)}",
                _ => pinned.Contains(other) ? "pinned" : null,
            }));
        return [.. awaited.Concat(held).Where(each => each.Rule is not null).DistinctBy(each => each.Id).Take(MostRivals)
            .Select(each => (each.Id, each.Rule!))];
    }

    private static IEnumerable<Conflict> PastTheCalendar(OrderBook orders, IReadOnlyList<LineTask> tasks) =>
        from line in tasks.GroupBy(task => task.Line)
        let last = (orders.Plant?.Lines.First(each => each.Name == line.Key).Orders ?? orders).Calendar.LastMoment
        let over = Ticks.FromMinutes(line.Last().End) - last
        where over > 0
        let jobs = line.Where(task => task.Job is not null && Ticks.FromMinutes(task.End) > last).Select(task => task.Job!)
            .Distinct().ToArray()
        select new Conflict("calendar", jobs, Ticks.ToMinutes(over),
            $"{(jobs.Length == 0 ? "the plan" : Wording.List(jobs, 5))} would run until {Wording.Minutes(over)} minutes "
                + "after the "
            + $"calendar's last opening, which ends at {orders.When(last)}");
}
