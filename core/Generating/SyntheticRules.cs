using System.Text.Json.Nodes;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Generating;

/// <summary>Gives synthetic jobs hard rules that one known schedule keeps, so the instance is sure to have one.</summary>
internal sealed class SyntheticRules(PlantOptions options, SyntheticWeek week, OrderBook orders, Result known, Rng rng)
{
    // A good plan is shorter than the known one, and a fixed start near its end would leave nothing to gain.
    private const double FixedPart = 0.6;
    private const int NearestPredecessors = 12;
    private readonly JobSpan[] _spans = Array.ConvertAll(JobSpan.Of(orders, known.Tasks), span => span!.Value);

    public void AddTo(JsonObject[] jobs)
    {
        var isFixed = new bool[jobs.Length];
        var byRoundness = Shuffled().OrderBy(job => (
            _spans[job].Start > FixedPart * known.Makespan, !double.IsInteger(_spans[job].Start), _spans[job].Start % 5 != 0));
        foreach (var job in byRoundness.Take(CountOf(options.FixedStartShare)))
        {
            isFixed[job] = true;
            foreach (var needless in (string[])["release", "due", "weight"])
                jobs[job].Remove(needless);
            Add(jobs[job], "fixedStart", week.Moment(_spans[job].Start));
        }
        foreach (var job in Shuffled().OrderBy(job => isFixed[job]).Take(CountOf(options.LatestEndShare)))
        {
            var earliest = Math.Max(_spans[job].End + rng.Between(30, 240), Ticks.ToMinutes(orders.Jobs[job].Due ?? 0));
            Add(jobs[job], "latestEnd", week.Moment(60 * Math.Ceiling(earliest / 60)));
        }

        int[] byEnd = [.. Enumerable.Range(0, jobs.Length).OrderBy(job => _spans[job].End)];
        var firstEnd = _spans.Min(span => (double?)span.End);
        foreach (var job in Shuffled().Where(job => _spans[job].Start >= firstEnd).Take(CountOf(options.AfterShare)))
        {
            var other = rng.Pick(
                [.. byEnd.TakeWhile(each => _spans[each].End <= _spans[job].Start).TakeLast(NearestPredecessors)]);
            var gap = rng.Chance(0.3) ? Math.Min(240, 30 * Math.Floor((_spans[job].Start - _spans[other].End) / 60)) : 0;
            var id = orders.Jobs[other].Id;
            Add(jobs[job], "after", new JsonArray(gap == 0 ? (JsonNode)id : new JsonObject { ["job"] = id, ["minutes"] = gap }));
        }
    }

    /// <summary>Puts a field next to the job's id and duration, where a reader sees it.</summary>
    public static void Add(JsonObject job, string name, JsonNode value) => job.Insert(2, name, value);

    private int CountOf(double share) => (int)Math.Ceiling((share * orders.Count) - 1e-9);

    private int[] Shuffled()
    {
        int[] jobs = [.. Enumerable.Range(0, orders.Count)];
        rng.Shuffle(jobs.AsSpan());
        return jobs;
    }
}
