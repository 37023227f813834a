using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lineup.Core.Solving.General;
using Lanes = System.Runtime.Intrinsics.Vector256<int>;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>What a move does to the tanks.</summary>
/// <param name="Rechoose">For how many runs of like coils after each new arc the tanks are chosen anew.</param>
/// <param name="FirstFlip">Switches to invert at the first coil of the first piece.</param>
/// <param name="SecondFlip">The same for the second piece, of a move that has two.</param>
internal readonly record struct Retanking(int Rechoose, int FirstFlip = 0, int SecondFlip = 0);

/// <summary>
/// A plan under local search, with the line's state after each coil. A move is priced by running each of its pieces only
/// until the line is in the state that it was in before, so the price does not grow with the plan.
/// </summary>
internal sealed class IncrementalEvaluator
{
    private readonly TankLanes _lanes;
    private readonly ArcCosts _arcs;
    private readonly LineSimulator _simulator;
    private readonly int[] _transitions;
    private readonly int _coils;
    private readonly int _stride;
    private readonly Lanes[] _after;
    private readonly Lanes[] _trialAfter;
    private readonly (int Coil, int Switches, long Gap)[] _trial;
    private readonly int[] _moved;
    private int _trialLength;

    public IncrementalEvaluator(TankLanes lanes, ArcCosts arcs)
    {
        (_lanes, _arcs, _simulator) = (lanes, arcs, new LineSimulator(lanes));
        (_coils, _stride, _transitions) = (lanes.Line.Count, _simulator.Stride, lanes.Line.Transitions.Table.Cells);
        (Order, PlaceOf, Switches, _moved) = (new int[_coils], new int[_coils], new int[_coils], new int[_coils]);
        (Gaps, _trial) = (new long[_coils], new (int, int, long)[_coils]);
        (_after, _trialAfter) = (new Lanes[(_coils + 1) * _stride], new Lanes[_coils * _stride]);
        _simulator.Reset(_after.AsSpan(_coils * _stride));
    }

    public int[] Order { get; }

    public int[] PlaceOf { get; }

    /// <summary>By coil.</summary>
    public int[] Switches { get; }

    /// <summary>
    /// By coil, the transition and stoppage before it, with <see cref="ArcCosts.Penalty"/> for a forbidden pair.
    /// </summary>
    public long[] Gaps { get; }

    /// <summary>The sum of the gaps.</summary>
    public long Cost { get; private set; }

    /// <summary>For each piece of the move last tried, the place from which its gaps are as before.</summary>
    public int[] TriedUntil { get; } = new int[Move.MostPieces];

    /// <summary>Whether every coil's tanks follow the FIFO rule, whatever a move says.</summary>
    public bool FollowsFifo { get; init; }

    /// <summary>The coil before a place; the start of the plan counts as a coil past the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Before(int place) => place == 0 ? _coils : Order[unchecked(place - 1)];

    /// <summary>Takes a plan. A coil whose switches are <see cref="LineSimulator.Greedy"/> gets them by that rule.</summary>
    public void Load(ReadOnlySpan<int> order, ReadOnlySpan<int> switches)
    {
        order.CopyTo(Order);
        Cost = 0;
        for (var place = 0; place < _coils; place++)
        {
            var (previous, coil) = (Before(place), Order[place]);
            ref var state = ref After(previous);
            var given = FollowsFifo ? LineSimulator.Fifo : switches[coil];
            (PlaceOf[coil], Switches[coil]) = (place, given < 0 ? _simulator.Decide(ref state, coil, given) : given);
            Cost += Gaps[coil] = Run(ref state, ref After(coil), previous, coil, Switches[coil]);
        }
    }

    /// <summary>The change in cost at the new arcs, if all their shuttle setups could be hidden.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EstimateDelta(Move move)
    {
        unchecked
        {
            var (estimate, previous) = (0L, Before(move.First));
            for (var index = 0; index < move.Count; index++)
            {
                var coil = Order[move[index].From];
                (estimate, previous) = (estimate + _arcs.Least(previous, coil) - Gaps[coil], Order[move[index].To - 1]);
            }
            return estimate;
        }
    }

    /// <summary>The exact change in cost, or null once the change so far and the estimate for the rest pass a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long? Try(Move move, Retanking retanking, long estimate, long giveUpAbove)
    {
        unchecked
        {
            var (change, previous, length) = (0L, Before(move.First), 0);
            var rule = FollowsFifo ? LineSimulator.Fifo : LineSimulator.Greedy;
            ref var state = ref After(previous);
            for (var index = 0; index < move.Count; index++)
            {
                var (from, to, _, _) = move[index];
                var (rechoose, flip, began) =
                    (retanking.Rechoose, index == 0 ? retanking.FirstFlip : retanking.SecondFlip, length);
                estimate -= _arcs.Least(previous, Order[from]) - Gaps[Order[from]];
                for (var place = from; place < to; place++, flip = 0)
                {
                    var coil = Order[place];
                    rechoose -= place > from && _arcs.ClassOf[coil] != _arcs.ClassOf[previous] ? 1 : 0;
                    var switches = FollowsFifo || rechoose > 0 ? _simulator.Decide(ref state, coil, rule) : Switches[coil];
                    switches ^= FollowsFifo ? 0 : flip & _lanes.Switchable[coil];
                    ref var next = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_trialAfter), length * _stride);
                    var gap = Run(ref state, ref next, previous, coil, switches);
                    _trial[length++] = (coil, switches, gap);
                    change += gap - Gaps[coil];
                    if (change + estimate > giveUpAbove)
                        return null;
                    if (_simulator.Same(ref next, ref After(coil)))
                    {
                        state = ref After(previous = Order[to - 1]);
                        break;
                    }
                    state = ref next;
                    previous = coil;
                }
                TriedUntil[index] = from + length - began;
            }
            _trialLength = length;
            return change;
        }
    }

    /// <summary>Puts the gaps of the move last tried in <see cref="Gaps"/>; a second call takes them out again.</summary>
    public void SwapTrialGaps()
    {
        foreach (ref var trial in _trial.AsSpan(0, _trialLength))
            (Gaps[trial.Coil], trial.Gap) = (trial.Gap, Gaps[trial.Coil]);
    }

    /// <summary>Makes the move last tried.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit(Move move)
    {
        unchecked
        {
            for (var index = 0; index < _trialLength; index++)
            {
                var (coil, switches, gap) = _trial[index];
                (Cost, Gaps[coil], Switches[coil]) = (Cost + gap - Gaps[coil], gap, switches);
                for (var part = 0; part < _stride; part++)
                    Unsafe.Add(ref After(coil), part) = _trialAfter[(index * _stride) + part];
            }
            var end = move.First;
            for (var index = 0; index < move.Count && (index < move.Count - 1 || move[index].From != end); index++)
            {
                Order.AsSpan(move[index].From..move[index].To).CopyTo(_moved.AsSpan(end));
                end += move[index].To - move[index].From;
            }
            for (var place = move.First; place < end; place++)
                PlaceOf[Order[place] = _moved[place]] = place;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Run(ref Lanes before, ref Lanes after, int previous, int coil, int switches) =>
        unchecked(ArcCosts.WithPenalty(_transitions[(previous * _coils) + coil])
            + _lanes.Line.Stoppage(_simulator.Step(ref before, ref after, coil, switches)));

    private ref Lanes After(int coil) => ref _after[unchecked(coil * _stride)];
}
