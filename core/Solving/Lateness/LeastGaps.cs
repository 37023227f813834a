using Lineup.Core.Model;

namespace Lineup.Core.Solving.Lateness;

/// <summary>For each job, ticks right before it in which no schedule runs another job.</summary>
/// <param name="AfterJob">When it follows another job.</param>
/// <param name="AtStart">When it is the first.</param>
internal sealed record LeastGaps(long[] AfterJob, long[] AtStart)
{
    public static LeastGaps None(int jobs) => new(new long[jobs], new long[jobs]);

    /// <summary>The shortest transition from any job that can come before it.</summary>
    public static LeastGaps Of(TransitionTable table, int[] pinned)
    {
        var jobs = Enumerable.Range(0, table.Count);
        int[] least = [.. jobs.Select(_ => TransitionTable.Forbidden)];
        foreach (var from in jobs.Except(pinned.SkipLast(1)))
        {
            for (var to = 0; to < least.Length; to++)
                least[to] = to == from ? least[to] : Math.Min(least[to], table[from, to]);
        }
        foreach (var (from, to) in pinned.Zip(pinned.Skip(1)))
            least[to] = table[from, to];

        // Any value is true of a place in which the job cannot stand.
        long[] afterJob = [.. least.Select(ticks => ticks == TransitionTable.Forbidden ? 0L : ticks)];
        return new(afterJob,
            [.. jobs.Select(job =>
                table[table.Start, job] is var ticks and not TransitionTable.Forbidden ? ticks : afterJob[job])]);
    }
}
