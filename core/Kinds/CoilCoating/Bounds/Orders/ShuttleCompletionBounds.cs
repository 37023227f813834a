using System.Numerics;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Orders;

/// <summary>
/// The least setup time in which each set of remaining coils can be coated, by a state-space relaxation: only the last two
/// coils and the switches between them are remembered. Unlike <see cref="CompletionBounds"/> it counts shuttles, but no dates.
/// </summary>
internal sealed class ShuttleCompletionBounds
{
    private const int Never = int.MaxValue;

    private readonly int _coils;
    private readonly int _choices;
    private readonly int[] _least;

    /// <param name="line">The line.</param>
    /// <param name="coils">The coils that are not pinned. Sets are bits by place in this list.</param>
    public ShuttleCompletionBounds(CoilLine line, int[] coils)
    {
        var relaxation = new TankRelaxation(line, mostShuttles: coils.Length <= 10 ? 5 : 3);
        (_coils, _choices) = (coils.Length, 1 << relaxation.Shuttles);
        var memories = _coils * _coils * _choices;
        var steps = Enumerable.Range(0, memories).Select(memory => StepsFrom(memory, line, coils, relaxation)).ToArray();
        _least = new int[memories << _coils];
        for (var set = 1; set < 1 << _coils; set++)
        {
            for (var memory = 0; memory < memories; memory++)
            {
                var (previous, last) = Math.DivRem(memory / _choices, _coils);
                if (previous != last && (set & ((1 << previous) | (1 << last))) == 0)
                    _least[(set * memories) + memory] = Cheapest(set, last, steps[memory]);
            }
        }
    }

    /// <summary>Switches on shuttles beyond those that it follows are ignored.</summary>
    public int Least(int remaining, int previous, int last, int switches) =>
        _least[(((((remaining * _coils) + previous) * _coils) + last) * _choices) + (switches & (_choices - 1))];

    private (int Switches, int Ticks)[][] StepsFrom(int memory, CoilLine line, int[] coils, TankRelaxation relaxation)
    {
        var (previous, last) = (coils[memory / _choices / _coils], coils[memory / _choices % _coils]);
        var (tanks, left) = (relaxation.Unknown(), new long[_choices]);
        relaxation.Run(tanks, previous, line.Durations[previous]);
        relaxation.SetUp(tanks, last, memory % _choices);
        relaxation.Run(tanks, last, line.Durations[last]);
        return [.. coils.Select(StepsTo)];

        (int, int)[] StepsTo(int next)
        {
            var (useful, transition) = (relaxation.UsefulSwitches(tanks, next), line.Transitions.Table[last, next]);
            relaxation.Price(tanks, TankRelaxation.Banked(tanks), next, useful, left);
            return
            [
                .. Enumerable.Range(0, _choices)
                    .Where(switches => (switches & ~useful) == 0 && transition != TransitionTable.Forbidden)
                    .Select(switches => (switches, (int)Math.Min(transition + (left[switches] / line.Speedup), Never))),
            ];
        }
    }

    private int Cheapest(int set, int last, (int Switches, int Ticks)[][] steps)
    {
        long least = Never;
        for (var open = set; open != 0; open &= open - 1)
        {
            var next = BitOperations.TrailingZeroCount(open);
            foreach (var (switches, ticks) in steps[next])
                least = Math.Min(least, (long)ticks + Least(set & ~(1 << next), last, next, switches));
        }
        return (int)least;
    }
}
