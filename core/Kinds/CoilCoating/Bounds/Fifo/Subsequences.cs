using Lineup.Core.Model;
using MemoryPack;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Fifo;

/// <summary>A column of the program: the coils of one slot, and the coil before them.</summary>
/// <param name="Slot">From 0.</param>
/// <param name="Before">The last coil of the slot before, or the start.</param>
/// <param name="Coils">In order.</param>
/// <param name="Ticks">The local cost of the boundary, and the transitions and stoppages inside.</param>
[MemoryPackable]
internal sealed partial record Subsequence(int Slot, int Before, int[] Coils, double Ticks);

/// <summary>A branching decision: the coil must, or must not, stand at the place.</summary>
[MemoryPackable]
internal sealed partial record Placement(int Place, int Coil, bool Holds);

/// <summary>The slots that the order is cut into, and what a subsequence costs under the FIFO rule.</summary>
internal sealed class Subsequences
{
    private readonly CoilLine _line;

    public Subsequences(CoilLine line, int length)
    {
        (_line, Length, Relaxation) = (line, length, new TankRelaxation(line, CoilReader.MostCoaters));
        Local = new double[line.Count + 1, line.Count];
        for (var from = 0; from <= line.Count; from++)
        {
            for (var to = 0; to < line.Count; to++)
            {
                Local[from, to] = from == to || line.Transitions.Table[from, to] == TransitionTable.Forbidden
                    ? double.PositiveInfinity
                    : line.Transitions.Table[from, to] + (LocalCosts.Work(line, from, to) / line.Speedup);
            }
        }
    }

    public int Length { get; }

    public int Coils => _line.Count;

    public int Slots => (Coils + Length - 1) / Length;

    public TankRelaxation Relaxation { get; }

    /// <summary>The least that one coil costs after another; infinite if it may not follow.</summary>
    public double[,] Local { get; }

    public int LengthOf(int slot) => Math.Min(Length, Coils - (slot * Length));

    /// <summary>Runs a coil after another of its slot, or first, and returns the ticks between them.</summary>
    public double Append(Span<Tank> tanks, int? previous, int coil)
    {
        var left = Relaxation.SetUp(tanks, coil, Relaxation.FifoSwitches(tanks, coil));
        Relaxation.Run(tanks, coil, _line.Durations[coil]);
        return previous is { } before ? _line.Transitions.Table[before, coil] + (left / _line.Speedup) : 0;
    }

    /// <summary>The columns of an order, but for those with a forbidden pair.</summary>
    public IEnumerable<Subsequence> Of(int[] order)
    {
        foreach (var (slot, coils) in order.Chunk(Length).Index())
        {
            var (before, tanks) = (slot == 0 ? Coils : order[(slot * Length) - 1], Relaxation.Unknown());
            if (coils.Prepend(before).Zip(coils).Any(pair => double.IsInfinity(Local[pair.First, pair.Second])))
                continue;
            var inside = coils.Select((coil, place) => Append(tanks, place == 0 ? null : coils[place - 1], coil)).Sum();
            yield return new Subsequence(slot, before, coils, Local[before, coils[0]] + inside);
        }
    }

    /// <summary>Which coil may not stand at which place.</summary>
    public bool[,] Barred(IEnumerable<Placement> decisions)
    {
        var barred = new bool[Coils, Coils];
        foreach (var (place, coil, holds) in
            _line.Orders.Pinned.Select((coil, place) => new Placement(place, coil, true)).Concat(decisions))
        {
            barred[place, coil] |= !holds;
            for (var other = 0; holds && other < Coils; other++)
            {
                barred[place, other] |= other != coil;
                barred[other, coil] |= other != place;
            }
        }
        return barred;
    }
}
