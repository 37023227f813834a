using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>What can be said of two consecutive coils alone: the cost that no tank choice avoids, and who suits whom.</summary>
internal sealed class ArcCosts
{
    /// <summary>Added for a forbidden pair. It is above any sum of real ticks, and thousands of them still fit.</summary>
    public const long Penalty = 1L << 48;

    private const int Neighbours = 12;
    private const double ShuttleShare = 0.3;
    private readonly int _classes;
    private readonly int[] _least;
    private readonly int[][] _followers;
    private readonly int[][] _leaders;

    public ArcCosts(CoilLine line)
    {
        ClassOf = [.. line.ClassOf, line.ClassOf.DefaultIfEmpty(-1).Max() + 1];
        _classes = ClassOf[^1];
        Members = [.. Enumerable.Range(0, line.Count)
            .GroupBy(coil => ClassOf[coil]).OrderBy(coils => coils.Key).Select(coils => coils.ToArray())];
        _least = new int[(_classes + 1) * _classes];
        var expected = new int[_least.Length];
        var objective = line.Orders.Objective;
        var ticksOfACost = objective.Of(0, 0, 0, transitionCost: 1) / Math.Max(objective.Of(1, 0, 1), 1e-5);
        for (var from = 0; from <= _classes; from++)
        {
            for (var to = 0; to < _classes; to++)
            {
                var (one, other) = (from == _classes ? line.Count : Members[from][0], Members[to][0]);
                (_least[(from * _classes) + to], var ticks) = Price(line, one, other);
                expected[(from * _classes) + to] = ticks == TransitionTable.Forbidden || from == to
                    ? ticks
                    : Fit(ticks + (long)(ticksOfACost * line.TransitionCost(one, other)));
            }
        }
        Expected = expected;
        _followers = [.. Enumerable.Range(0, _classes + 1).Select(from => Nearest(to => expected[(from * _classes) + to]))];
        _leaders = [.. Enumerable.Range(0, _classes).Select(to => Nearest(from => expected[(from * _classes) + to]))];
    }

    /// <summary>For each coil; the start of the plan is a last coil with a class of its own.</summary>
    public int[] ClassOf { get; }

    public int[][] Members { get; }

    /// <summary>For two classes, the least ticks, a share of the shuttles' setups, and the transition's cost in ticks.</summary>
    public int[] Expected { get; }

    /// <summary>Ticks between two coils whatever the tanks: the transition, and the one-tank coaters' setups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Least(int from, int to) => WithPenalty(_least[unchecked((ClassOf[from] * _classes) + ClassOf[to])]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long WithPenalty(int ticks) => ticks == TransitionTable.Forbidden ? Penalty : ticks;

    /// <summary>A coil of the same class, which may be the same coil.</summary>
    public int Like(int coil, Rng rng) => Members[ClassOf[coil]][rng.Next(Members[ClassOf[coil]].Length)];

    public int Follower(int coil, Rng rng) => Pick(_followers[ClassOf[coil]], rng);

    public int Leader(int coil, Rng rng) => Pick(_leaders[ClassOf[coil]], rng);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Pick(int[] classes, Rng rng)
    {
        var members = Members[classes[rng.Next(classes.Length)]];
        return members.Length == 1 ? members[0] : members[rng.Next(members.Length)];
    }

    private int[] Nearest(Func<int, int> expected) =>
        [.. Enumerable.Range(0, _classes).OrderBy(other => ((long)expected(other) << 32) | (uint)other).Take(Neighbours)];

    /// <summary>The least and the expected ticks of setup between two coils.</summary>
    public static (int Least, int Expected) Price(CoilLine line, int from, int to)
    {
        var table = line.Transitions.Lookup;
        if (from != to && table[from, to] == TransitionTable.Forbidden)
            return (TransitionTable.Forbidden, TransitionTable.Forbidden);
        var (certain, likely) = (0L, 0L);
        for (var coater = 0; coater < line.Coaters.Length; coater++)
        {
            // Row Count of the contents is the first tank at the start.
            var setup = line.Content(to, coater) == CoilLine.Nothing
                ? 0
                : line.Setup(coater, line.Content(from, coater), line.Content(to, coater));
            (certain, likely) = line.Coaters[coater].IsShuttle ? (certain, likely + setup) : (certain + setup, likely);
        }
        var least = (from == to ? 0 : table[from, to]) + line.Stoppage(certain);
        return (Fit(least), Fit(least + (long)(line.Stoppage(likely) * ShuttleShare)));
    }

    private static int Fit(long ticks) => (int)Math.Min(ticks, TransitionTable.Forbidden - 1);
}
