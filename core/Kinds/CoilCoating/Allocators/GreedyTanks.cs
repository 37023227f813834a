using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lineup.Core.Kinds.CoilCoating.Annealing;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Search;
using Lanes = System.Runtime.Intrinsics.Vector256<int>;

namespace Lineup.Core.Kinds.CoilCoating.Allocators;

/// <summary>
/// Chooses tanks and crew work one coil at a time: each coil takes the tanks that cost less now, and the crews follow
/// <see cref="GapFillingCrews"/>.
/// </summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class GreedyTanks(TankLanes lanes) : IGreedyAllocator
{
    private readonly CoilLine _line = lanes.Line;
    private readonly LineSimulator _simulator = new(lanes);
    private readonly TransitionLookup _transitions = lanes.Line.Transitions.Lookup;

    public int StateSize => _simulator.Stride * Unsafe.SizeOf<Lanes>() / sizeof(long);

    public void Start(Span<long> state) => _simulator.Reset(MemoryMarshal.Cast<long, Lanes>(state));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public JobStep Run(Span<long> state, int previous, int job, long now, long notBefore)
    {
        var transition = _transitions[previous, job];
        var isForbidden = transition == TransitionTable.Forbidden;
        var setup = (isForbidden ? 0 : transition) + _line.Stoppage(SetUp(state, job, out _));
        ref readonly var timing = ref _line.Clock.Jobs[job];
        var at = _line.Clock.At(now);
        _line.Clock.Run(ref at, setup, timing, notBefore);
        return new JobStep(at.Now, setup, timing.ViolationAt(at.Now) + (isForbidden ? Totals.BrokenPair : 0));
    }

    public int Between(int from, int to) => ArcCosts.Price(_line, from, to).Expected;

    /// <summary>The plan that <see cref="Run"/> prices along this order.</summary>
    public Plan Allocate(int[] order)
    {
        var (state, switches) = (new long[StateSize], new int[_line.Count]);
        Start(state);
        foreach (var coil in order)
            SetUp(state, coil, out switches[coil]);
        return GapFillingCrews.Staff(lanes, order, lanes.ToTanks(order, switches)).ToPlan(_line);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SetUp(Span<long> state, int coil, out int switches)
    {
        ref var tanks = ref MemoryMarshal.Cast<long, Lanes>(state[..StateSize])[0];
        switches = _simulator.Decide(ref tanks, coil, LineSimulator.Greedy);
        return _simulator.Step(ref tanks, ref tanks, coil, switches);
    }
}
