using Lineup.Core.Kinds.CoilCoating;

namespace Lineup.Benchmarks.Peers.Coils;

/// <summary>What one block of like coils costs after another, as far as the two alone tell.</summary>
internal static class Estimates
{
    /// <summary>The share of a setup that counts although there is time for it, since the crew may be busy.</summary>
    private const double CrewShare = 0.3;

    /// <summary>A tank has mostly been idle since before the last block, for about this many times as long as that ran.</summary>
    private const int IdleBlocks = 3;

    /// <summary>In ticks: the transition, and the stoppage to be expected.</summary>
    /// <param name="line">The line.</param>
    /// <param name="before">Null at the start.</param>
    /// <param name="after">The next block.</param>
    public static long Between(CoilLine line, int[]? before, int[] after)
    {
        if (before is null)
            return line.Transitions.Table[line.Count, after[0]];
        var (inPlace, onIdleTanks) = (0.0, 0.0);
        for (var index = 0; index < line.Coaters.Length; index++)
        {
            var (coater, held, needed) = (line.Coaters[index], line.Content(before[0], index), line.Content(after[0], index));
            if (needed == CoilLine.Nothing)
                continue;
            if (held == CoilLine.Nothing || (coater.IsShuttle && CoilLine.ColorOf(held) != CoilLine.ColorOf(needed)))
                onIdleTanks += coater.ColorChange + (coater.RollerChange / 2.0);
            else
                inPlace += line.Setup(index, held, needed);
        }
        var concurrent = Math.Min(onIdleTanks, before.Sum(coil => line.Durations[coil]) * line.Crews * IdleBlocks);
        var left = inPlace + onIdleTanks - (concurrent * (1 - CrewShare));
        return line.Transitions.Table[before[0], after[0]] + (long)(left / line.Speedup);
    }
}
