namespace Lineup.Core.Tests.RandomLines;

/// <summary>
/// Prices a <see cref="RandomPlant"/> minute by minute, and tries every assignment, order and turn of the crews.
/// </summary>
internal sealed class Enumeration(RandomPlant plant)
{
    /// <summary>The least objective and, for it, the least setup time; null without a schedule.</summary>
    public (double Objective, int SetupTime)? Best() => AllOrders().Min(Price);

    /// <summary>Each way to put the jobs on lines that can run them, pinned jobs first.</summary>
    public IEnumerable<int[][]> AllOrders()
    {
        IEnumerable<int[][]> all = [[.. plant.Lines.Select(line => line.Pinned.ToArray())]];
        foreach (var job in Enumerable.Range(0, plant.Jobs.Length).Except(plant.Lines.SelectMany(line => line.Pinned)))
        {
            all = from orders in all
                  from line in Enumerable.Range(0, orders.Length)
                  where plant.Jobs[job].Durations[line] is not null
                  let first = plant.Lines[line].Pinned.Count
                  from place in Enumerable.Range(first, orders[line].Length - first + 1)
                  select orders.Select((order, index) => index == line ? [.. order[..place], job, .. order[place..]]
                      : order).ToArray();
        }
        return all;
    }

    /// <summary>The best that these orders allow; null if they break a rule.</summary>
    public (double Objective, int SetupTime)? Price(int[][] orders) =>
        Continue(orders, new int[orders.Length], new int[orders.Length], new int?[plant.Jobs.Length], new int[plant.Crews ?? 0]);

    // A line's steps alternate: the transition before a job, then the job.
    private (double, int)? Continue(int[][] orders, int[] steps, int[] now, int?[] ends, int[] crews)
    {
        for (var line = 0; line < orders.Length; line++)
        {
            if (steps[line] == 2 * orders[line].Length)
                continue;
            var (job, minutes) = (orders[line][steps[line] / 2], TransitionBefore(orders, line, steps[line] / 2));
            if (minutes is null)
                return null;
            if (steps[line] % 2 == 0
                ? minutes > 0 && crews.Length > 0 : plant.Jobs[job].After.Any(link => ends[link.Job] is null))
            {
                continue;
            }
            if (steps[line]++ % 2 == 0)
                now[line] = Work(line, now[line], minutes.Value);
            else if ((ends[job] = Run(line, job, now[line], ends)) is { } end)
                now[line] = end;
            else
                return null;
            line = -1;
        }
        if (ends.All(end => end is not null))
            return Total(orders, now, ends);
        return Enumerable.Range(0, orders.Length).Where(line => steps[line] % 2 == 0 && steps[line] < 2 * orders[line].Length)
            .Min(line =>
        {
            int[] later = [.. now], further = [.. steps], busy = [.. crews.Order()];
            busy[0] = later[line] =
                Work(line, Math.Max(now[line], busy[0]), TransitionBefore(orders, line, further[line]++ / 2).Value);
            return Continue(orders, further, later, [.. ends], busy);
        });
    }

    private int? TransitionBefore(int[][] orders, int line, int place) =>
        plant.Lines[line].Minutes[place == 0 ? ^1 : orders[line][place - 1]][orders[line][place]];

    private bool IsOpen(int line, int minute) =>
        minute >= 0 && !plant.Lines[line].Closed.Any(span => span.From <= minute && minute < span.To);

    private int Work(int line, int from, int minutes)
    {
        for (; minutes > 0; from++)
            minutes -= IsOpen(line, from) ? 1 : 0;
        return from;
    }

    private int? Run(int line, int index, int ready, int?[] ends)
    {
        var job = plant.Jobs[index];
        var (minutes, pauses) = (job.Durations[line].Value, job.Pauses ?? plant.Lines[line].JobsPause);
        var start =
            job.After.Select(link => ends[link.Job].Value + link.Gap).Concat([ready, job.Release, job.FixedStart ?? 0]).Max();
        while (minutes == 0 ? !IsOpen(line, start) && !IsOpen(line, start - 1)
            : !Enumerable.Range(start, pauses ? 1 : minutes).All(minute => IsOpen(line, minute)))
        {
            start++;
        }
        return start > job.FixedStart || Work(line, start, minutes) > job.LatestEnd ? null : Work(line, start, minutes);
    }

    private (double, int)? Total(int[][] orders, int[] now, int?[] ends)
    {
        var (setup, cost, wheel) = (0, 0, plant.IsWheel && orders[0].Length > 1);
        foreach (var (order, line) in orders.Zip(plant.Lines))
        {
            foreach (var (from, to) in order.Prepend(plant.Jobs.Length).Zip(wheel ? order.Append(order[0]) : order))
            {
                if (line.Minutes[from][to] is not { } minutes)
                    return null;
                (setup, cost) = (setup + minutes, cost + (line.Costs?[from][to] ?? 0));
            }
        }
        var makespan = wheel ? Work(0, now[0], plant.Lines[0].Minutes[orders[0][^1]][orders[0][0]].Value) : now.Max();
        var lateness = plant.Jobs.Select((job, index) => job.Weight * Math.Max(0, (ends[index] - job.Due) ?? 0)).Sum();
        var factors = plant.Factors;
        return ((factors.Makespan * makespan) + (factors.Lateness * lateness) + (factors.SetupTime * setup)
            + (factors.Cost * cost), setup);
    }
}
