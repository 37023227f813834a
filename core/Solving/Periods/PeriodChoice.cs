using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;

namespace Lineup.Core.Solving.Periods;

/// <summary>Where periods end. Any choice gives a bound; more periods give a higher one, and take longer.</summary>
internal static class PeriodChoice
{
    /// <summary>Periods × products, beyond which the programme is too slow to be of use.</summary>
    public const int MostNodes = 4000;

    private const int FirstNodes = 1000, MostPeriods = 80;
    private const double LeastShareOfCost = 3e-4;

    /// <summary>The times at which most jobs are released or due, each due time with another soon after it.</summary>
    public static long[] First(SharedBounds shared)
    {
        var (calendar, windows, unit) = (shared.Orders.Calendar, shared.Deductions.Windows, new PeriodModel(shared, []).TimeUnit);
        var horizon = calendar.OpenTimeAt(shared.Relaxed.Least.Makespan) + (unit * shared.Orders.Count / 2);
        var times = shared.Clock.Jobs
            .SelectMany((job, index) => new[] { (job.Release, false), (windows.Latest[index], false),
                (shared.Scaled.Weights[index] > 0 ? job.Due : 0, true) })
            .GroupBy(each => calendar.OpenTimeAt(each.Item1),
                (time, all) => (Time: time, Jobs: all.Count(), IsDue: all.Any(each => each.Item2)))
            .Where(each => each.Time > 0 && each.Time < horizon)
            .OrderByDescending(each => each.Jobs).ThenBy(each => each.Time);
        var most = Math.Clamp(FirstNodes / (shared.Products.Count + 1), 4, MostPeriods / 2);
        List<long> ends = [];
        foreach (var (time, _, isDue) in times)
        {
            if (ends.Count < most && ends.TrueForAll(end => Math.Abs(end - time) > Math.Max(unit, horizon / most / 2)))
                ends.AddRange(isDue ? [time, time + (long)unit] : [time]);
        }
        return [.. ends.Distinct().Order()];
    }

    /// <summary>
    /// Times that split the periods in which a solution hides the most lateness, or runs jobs outside their windows.
    /// </summary>
    /// <param name="shared">The line.</param>
    /// <param name="model">Its periods so far.</param>
    /// <param name="solution">The best for those.</param>
    /// <param name="value">The solution's value.</param>
    public static long[] More(SharedBounds shared, PeriodModel model, PeriodSolution solution, double value)
    {
        var room = Math.Min(Math.Min(MostPeriods, 2 * model.Jobs), MostNodes / model.Width) - model.Periods;
        var splits = Enumerable.Range(0, model.Periods).Select(SplitOf).Where(split => split.Gain > LeastShareOfCost * value)
            .OrderByDescending(split => split.Gain).ToArray();
        return [.. splits.TakeWhile(split => split.Gain > splits[0].Gain / 10).Take(Math.Min(room, 2 + (model.Periods / 3)))
            .Select(split => split.Time)];

        (long Time, double Gain) SplitOf(int period)
        {
            var from = period == 0 ? 0 : model.Ends[period - 1];
            var to = period < model.Ends.Length ? model.Ends[period] : (long)(solution.Makespan * model.TimeUnit);
            var (calendar, windows) = (shared.Orders.Calendar, shared.Deductions.Windows);
            int[] jobs = [.. Enumerable.Range(0, model.Jobs).Where(job => solution.Shares[job][period] > 1e-6)];
            var dates = jobs.SelectMany(job =>
                new[] { shared.Clock.Jobs[job].Due, windows.Latest[job], shared.Clock.Jobs[job].Release })
                .Where(time => time < LineCalendar.Never).Select(calendar.OpenTimeAt);
            return dates.Append(from + ((to - from) / 3)).Distinct().Where(time => time > from && time < to)
                .Select(time => (time, Gain: jobs.Sum(job => solution.Shares[job][period] * Hidden(job, time))))
                .DefaultIfEmpty().MaxBy(split => split.Gain);

            // What the job would be charged more, if it were anywhere in the period with the same chance. A cut at its due time
            // counts too, since the next one then can. Leaving its window is taken to cost a changeover.
            double Hidden(int job, long time)
            {
                var later = (double)(to - time) / (to - from);
                var late = time == calendar.OpenTimeAt(shared.Clock.Jobs[job].Due) ? (time + to) / 2 : time;
                return (later * (model.LatenessAt(job, late) - model.LatenessAt(job, from + 1)))
                    + (calendar.OpenTimeAt(windows.Latest[job]) <= time ? later / 4 : 0)
                    + (calendar.OpenTimeAt(windows.Earliest[job]) > time ? (1 - later) / 4 : 0);
            }
        }
    }
}
