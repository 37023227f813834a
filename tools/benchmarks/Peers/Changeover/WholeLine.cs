using Lineup.Core;
using Lineup.Core.Kinds.Changeover;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers.Changeover;

/// <summary>A changeover line with its times divided by their common divisor, which keeps a solver's domains small.</summary>
internal sealed class WholeLine
{
    private readonly Instance _instance;
    private readonly TransitionTable _table;
    private readonly long _unit;

    public WholeLine(Instance instance)
    {
        (_instance, Line) = (instance, ((ChangeoverProblem)instance.Problem).Line);
        _table = Line.Table;
        long[] gaps = [.. new HashSet<int>(_table.Cells).Where(gap => gap != TransitionTable.Forbidden)];
        _unit = Math.Max(1, gaps.Concat(Line.Durations).Concat(Line.Releases).Concat(Line.Dues).Aggregate(0L, Divisor));
        (Durations, Releases, Dues) = (InUnits(Line.Durations), InUnits(Line.Releases), InUnits(Line.Dues));
        Weights = [.. Line.Weights.Select(weight => weight * Line.Orders.Objective.Lateness)];
        Jobs = [.. Enumerable.Range(0, Line.Orders.Count)];
        LongestGap = gaps.DefaultIfEmpty().Max() / _unit;
        Horizon = Releases.DefaultIfEmpty().Max() + Durations.Sum() + ((Jobs.Length + 1) * LongestGap);
    }

    public ChangeoverLine Line { get; }

    public int[] Jobs { get; }

    public int[] Pinned => Line.Orders.Pinned;

    /// <summary>Stands for the line before the first job.</summary>
    public int Start => Jobs.Length;

    public long[] Durations { get; }

    public long[] Releases { get; }

    public long[] Dues { get; }

    /// <summary>What a unit of each job's lateness costs.</summary>
    public double[] Weights { get; }

    public double MakespanWeight => Line.Orders.Objective.Makespan;

    public long LongestGap { get; }

    public long Horizon { get; }

    public bool HasTransitions => LongestGap > 0 || _table.HasForbidden;

    /// <summary>Whether this is a wheel that costs the same from whichever job it starts.</summary>
    public bool TurnsFreely => Line.Closed && !Line.HasDates && Pinned.Length == 0 && Jobs.All(job => _table[Start, job] == 0);

    public static bool Fits(Instance instance) => instance.Problem is ChangeoverProblem { Orders.Count: > 1 };

    /// <summary>Null for a forbidden pair.</summary>
    public long? Gap(int from, int to) => _table[from, to] is var ticks and not TransitionTable.Forbidden ? ticks / _unit : null;

    /// <summary>When each job starts at the earliest in this order.</summary>
    public long[] Starts(int[] order)
    {
        var (starts, now, previous) = (new long[order.Length], 0L, Start);
        foreach (var job in order)
        {
            starts[job] = Math.Max(now + (Gap(previous, job) ?? 0), Releases[job]);
            (now, previous) = (starts[job] + Durations[job], job);
        }
        return starts;
    }

    public Plan Offer(Attempt attempt, int[] order)
    {
        var plan = Line.Price(order);
        attempt.Offer(_instance, plan);
        return plan;
    }

    private static long Divisor(long one, long other) => other == 0 ? Math.Abs(one) : Divisor(other, one % other);

    private long[] InUnits(long[] ticks) => [.. ticks.Select(each => each / _unit)];
}
