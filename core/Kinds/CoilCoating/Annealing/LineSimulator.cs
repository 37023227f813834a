using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.Unsafe;
using Lanes = System.Runtime.Intrinsics.Vector256<int>;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>
/// Takes the line from one coil to the next, all tanks at once, by the crew rule of <see cref="GapFillingCrews"/>.
/// A state has no clock in it, so two plans that reach the same state go on alike. It is <see cref="Stride"/> vectors:
/// the tanks' contents, then for each crew the <i>open</i> time and the best earlier <i>gap</i> that each tank could use.
/// </summary>
internal sealed class LineSimulator(TankLanes lanes)
{
    /// <summary>In place of switches: take the tank that costs less now.</summary>
    public const int Greedy = -1;

    /// <summary>In place of switches: switch when the colour changes.</summary>
    public const int Fifo = -2;

    // Marks a content that no coil has used yet: FIFO treats a coater's first coil differently.
    private const int Untouched = 1 << 30;

    private static readonly Lanes[] Swaps = [.. Enumerable.Range(0, 256).Select(Swap)];
    private readonly Lanes[] _setups = new Lanes[lanes.Blocks];
    private readonly bool _isCommon = lanes is { Blocks: 1, Crews: 1 };

    public int Stride { get; } = lanes.Blocks * (1 + (2 * lanes.Crews));

    public void Reset(Span<Lanes> state)
    {
        state[..Stride].Clear();
        for (var block = 0; block < lanes.Blocks; block++)
            state[block] = lanes.Initial[block] | Vector256.Create(Untouched);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Same(ref Lanes one, ref Lanes other)
    {
        var difference = (one ^ other) | (Add(ref one, 1) ^ Add(ref other, 1)) | (Add(ref one, 2) ^ Add(ref other, 2));
        for (var part = 3; part < Stride; part++)
            difference |= Add(ref one, part) ^ Add(ref other, part);
        return difference == Lanes.Zero;
    }

    /// <summary>The switches that a rule, <see cref="Greedy"/> or <see cref="Fifo"/>, makes for a coil.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Decide(ref Lanes state, int coil, int rule)
    {
        unchecked
        {
            var (blocks, switches) = (lanes.Blocks, 0);
            for (var block = 0; block < blocks; block++)
            {
                var held = Add(ref state, block);
                var need = Vector256.Shuffle(lanes.Needs[(coil * blocks) + block], Vector256.Create(0, 0, 2, 2, 4, 4, 6, 6));
                var free = Lanes.Zero;
                for (var part = blocks + block; part < Stride; part += blocks)
                    free = Vector256.Max(free, Add(ref state, part));
                // Hidden work is not free: it takes crew time that another setup may need.
                var setup = Setups(held, need, block);
                var cost = ((setup - Vector256.Min(setup, free)) >> 1) + (setup >> 3);
                var better = rule == Fifo ? ByFifo(held, need) : Vector256.LessThan(OfTwin(cost), cost);
                switches |= (int)better.ExtractMostSignificantBits() << (block * TankLanes.PerBlock);
            }
            return switches & lanes.Switchable[coil];
        }
    }

    /// <summary>Runs a coil, and returns the setup work that is left for its stoppage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Step(ref Lanes before, ref Lanes after, int coil, int switches) => _isCommon
        ? Step(ref before, ref after, coil, switches, blocks: 1, crews: 1) // constants, so that the loops compile away
        : Step(ref before, ref after, coil, switches, lanes.Blocks, lanes.Crews);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Step(ref Lanes before, ref Lanes after, int coil, int switches, int blocks, int crews)
    {
        unchecked
        {
            ref var needs = ref lanes.Needs[coil * blocks];
            ref var setups = ref MemoryMarshal.GetArrayDataReference(_setups);
            var (due, workable) = (0u, 0u);
            for (var block = 0; block < blocks; block++)
            {
                var swap = Swaps[(switches >> (block * TankLanes.PerBlock)) & 0xFF];
                var (held, need, free) =
                    (Vector256.ShuffleNative(Add(ref before, block), swap), Add(ref needs, block), Lanes.Zero);
                for (var part = 1; part <= 2 * crews; part++)
                {
                    free |= Add(ref after, (part * blocks) + block) =
                        Vector256.ShuffleNative(Add(ref before, (part * blocks) + block), swap);
                }

                var setup = Add(ref setups, block) = Setups(held, need, block);
                due |= Positive(setup) << (block * TankLanes.PerBlock);
                workable |= Positive(free) << (block * TankLanes.PerBlock);
                Add(ref after, block) = Vector256.ConditionalSelect(need >> 31, held, need);
            }

            var left = 0L;
            for (var rest = due; rest != 0; rest &= rest - 1)
                left += At(ref setups, BitOperations.TrailingZeroCount(rest));
            for (workable &= due; workable != 0;)
            {
                var lane = LongestIdle(ref Add(ref after, blocks), workable);
                left -= Work(ref Add(ref after, blocks), lane, At(ref setups, lane), blocks, crews);
                workable &= ~(1u << lane);
            }

            var duration = Vector256.Create((int)lanes.Line.Durations[coil]);
            for (var block = 0; block < blocks; block++)
            {
                var idle = Add(ref needs, block) >> 31;
                for (var crew = 0; crew < crews; crew++)
                {
                    ref var open = ref Add(ref after, (((2 * crew) + 1) * blocks) + block);
                    open = Vector256.Min(open + duration, lanes.LookBacks[block]) & idle;
                    Add(ref open, blocks) &= idle;
                }
            }
            return left;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LongestIdle(ref Lanes open, uint candidates)
    {
        var best = BitOperations.TrailingZeroCount(candidates);
        for (candidates &= unchecked(candidates - 1); candidates != 0; candidates &= unchecked(candidates - 1))
        {
            var lane = BitOperations.TrailingZeroCount(candidates);
            best = At(ref open, lane) > At(ref open, best) ? lane : best;
        }
        return best;
    }

    /// <summary>Does as much of a setup as one stretch can, and takes that time from the other tanks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Work(ref Lanes times, int lane, int setup, int blocks, int crews)
    {
        unchecked
        {
            var (done, crew, inGap) = (0, 0, false);
            for (var each = 0; each < crews; each++)
            {
                var byGap = Math.Min(setup, At(ref Add(ref times, ((2 * each) + 1) * blocks), lane));
                var byOpen = Math.Min(setup, At(ref Add(ref times, 2 * each * blocks), lane));
                if (Math.Max(byGap, byOpen) > done)
                    (done, crew, inGap) = (Math.Max(byGap, byOpen), each, byGap >= byOpen);
            }
            if (done == 0)
                return 0;

            ref var open = ref Add(ref times, 2 * crew * blocks);
            ref var gap = ref Add(ref open, blocks);
            var (room, since) = (At(ref inGap ? ref gap : ref open, lane), At(ref open, lane));
            var (whole, rest) = (Vector256.Create(room), Vector256.Create(room - done));
            for (var block = 0; block < blocks; block++)
            {
                var (opens, gaps) = (Add(ref open, block), Add(ref gap, block));
                Add(ref gap, block) =
                    inGap ? Vector256.Max(gaps - whole, Vector256.Min(gaps, rest)) : Vector256.Max(gaps, opens - whole);
                Add(ref open, block) = inGap ? opens : Vector256.Min(opens, rest);
            }
            for (var other = 0; other < crews && crews > 1 && lane < 2 * lanes.Shuttles; other++)
            {
                if (other == crew)
                    continue;
                // One crew a coater: for the others, the twin tank is free only after this stretch.
                ref var twin = ref At(ref Add(ref times, 2 * other * blocks), lane + 1);
                twin = Math.Min(twin, inGap ? since : room - done);
                Add(ref twin, blocks * TankLanes.PerBlock) = 0;
            }
            return done;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Setups(Lanes held, Lanes need, int block)
    {
        var width = Vector256.Create(CoilLine.WidthMask);
        var color = OtherColor(held, need) & lanes.ColorChanges[block];
        var roller = Vector256.LessThan(held & width, need & width) & lanes.RollerChanges[block];
        return Vector256.AndNot(color + roller, (held | need) >> 31);
    }

    private static Lanes ByFifo(Lanes held, Lanes need)
    {
        var differs = OtherColor(held, need);
        return Vector256.AndNot(differs, Vector256.GreaterThan(held & Vector256.Create(Untouched), Lanes.Zero) & OfTwin(differs));
    }

    private static Lanes OtherColor(Lanes held, Lanes need) =>
        Vector256.GreaterThan((held ^ need) & Vector256.Create(Untouched - 1), Vector256.Create(CoilLine.WidthMask));

    private static Lanes OfTwin(Lanes values) => Vector256.Shuffle(values, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6));

    private static uint Positive(Lanes values) => Vector256.GreaterThan(values, Lanes.Zero).ExtractMostSignificantBits();

    private static ref int At(ref Lanes vectors, int lane) => ref Add(ref As<Lanes, int>(ref vectors), lane);

    private static Lanes Swap(int switches) =>
        Vector256.Create([.. Enumerable.Range(0, TankLanes.PerBlock).Select(lane => lane ^ ((switches >> (lane & ~1)) & 1))]);
}
