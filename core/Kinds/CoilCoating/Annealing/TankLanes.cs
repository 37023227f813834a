using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>
/// Gives each tank a lane of a vector. A shuttle has two adjacent lanes, the tank in use first; a <i>switch</i> swaps
/// them. A coil's switches are a bit mask over the first lanes, which stays meaningful when the coil is moved.
/// </summary>
internal sealed class TankLanes
{
    public const int PerBlock = 8;

    public TankLanes(CoilLine line)
    {
        Line = line;
        var coaters = Enumerable.Range(0, line.Coaters.Length).OrderByDescending(coater => line.Coaters[coater].Tanks).ToArray();
        CoaterOf = [.. coaters.SelectMany(coater => Enumerable.Repeat(coater, line.Coaters[coater].Tanks))];
        LaneOf = [.. Enumerable.Range(0, coaters.Length).Select(coater => Array.IndexOf(CoaterOf, coater))];
        Shuttles = line.Coaters.Count(coater => coater.IsShuttle);
        Blocks = Math.Max(1, (CoaterOf.Length + PerBlock - 1) / PerBlock);
        Crews = Math.Clamp(line.Crews, 1, Math.Max(1, coaters.Length));

        var longestSetup = line.Coaters.Select(coater => (long)coater.ColorChange + coater.RollerChange).DefaultIfEmpty().Max();
        LookBack = line.Crews == 0 ? 0 : (int)Math.Min(longestSetup * Math.Clamp(Shuttles, 2, 4), int.MaxValue / 2);
        LookBacks = Vectors(0, _ => LookBack);
        ColorChanges = Vectors(0, lane => line.Coaters[CoaterOf[lane]].ColorChange);
        RollerChanges = Vectors(0, lane => line.Coaters[CoaterOf[lane]].RollerChange);
        Initial = Vectors(CoilLine.Nothing, lane => line.Initial(CoaterOf[lane], lane - LaneOf[CoaterOf[lane]]));
        var coils = Enumerable.Range(0, line.Count).ToArray();
        Needs = [.. coils.SelectMany(coil => Vectors(CoilLine.Nothing,
            lane => lane == LaneOf[CoaterOf[lane]] ? line.Content(coil, CoaterOf[lane]) : CoilLine.Nothing))];
        Switchable = [.. coils.Select(coil => coaters.Take(Shuttles)
            .Where(coater => line.Content(coil, coater) != CoilLine.Nothing).Sum(coater => 1 << LaneOf[coater]))];
    }

    public CoilLine Line { get; }

    public int Blocks { get; }

    public int Shuttles { get; }

    /// <summary>The crews that can work at once, at least 1. A line with none has no <see cref="LookBack"/>.</summary>
    public int Crews { get; }

    /// <summary>
    /// How far back crew work may begin. More would rarely help, and with the limit the state depends only on the last
    /// few coils, so that a move's effect soon ends.
    /// </summary>
    public int LookBack { get; }

    public int[] CoaterOf { get; }

    /// <summary>A coater's first lane.</summary>
    public int[] LaneOf { get; }

    /// <summary>For each coil, the switches that it can make.</summary>
    public int[] Switchable { get; }

    public Vector256<int>[] LookBacks { get; }

    public Vector256<int>[] ColorChanges { get; }

    public Vector256<int>[] RollerChanges { get; }

    public Vector256<int>[] Initial { get; }

    /// <summary>For each coil and block, the contents that it needs in the tanks in use.</summary>
    public Vector256<int>[] Needs { get; }

    /// <summary>Turns <see cref="Allocation.Tanks"/> into switches by coil.</summary>
    public void ToSwitches(Allocation allocation, int[] switches)
    {
        var inUse = 0;
        foreach (var (place, coil) in allocation.Order.Index())
        {
            var wanted = 0;
            for (var lane = 0; lane < 2 * Shuttles; lane += 2)
                wanted |= allocation.TankOf(place, CoaterOf[lane]) << lane;
            inUse ^= switches[coil] = (wanted ^ inUse) & Switchable[coil];
        }
    }

    /// <summary>Turns switches by coil into <see cref="Allocation.Tanks"/>.</summary>
    public int[] ToTanks(int[] order, int[] switches)
    {
        var (tanks, inUse) = (new int[order.Length], 0);
        foreach (var (place, coil) in order.Index())
        {
            inUse ^= switches[coil];
            for (var lane = 0; lane < 2 * Shuttles; lane += 2)
                tanks[place] |= (((inUse & Switchable[coil]) >> lane) & 1) << CoaterOf[lane];
        }
        return tanks;
    }

    private Vector256<int>[] Vectors(int padding, Func<int, int> valueOf)
    {
        var vectors = new Vector256<int>[Blocks];
        var lanes = MemoryMarshal.Cast<Vector256<int>, int>(vectors.AsSpan());
        for (var lane = 0; lane < lanes.Length; lane++)
            lanes[lane] = lane < CoaterOf.Length ? valueOf(lane) : padding;
        return vectors;
    }
}
