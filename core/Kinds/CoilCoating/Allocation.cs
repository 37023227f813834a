using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>
/// A crew's one stretch of work on a setup, in <i>production time</i>: ticks of running coils since the start. Transitions,
/// stoppages, waits and closed time do not count, since no crew work is done in them.
/// </summary>
/// <param name="Place">Where in the order the coil stands that the setup is for.</param>
/// <param name="Coater">From 0.</param>
/// <param name="Crew">From 0.</param>
/// <param name="Start">In production time.</param>
/// <param name="End">In production time, above <paramref name="Start"/>.</param>
internal readonly record struct Stretch(int Place, int Coater, int Crew, long Start, long End);

/// <summary>An order of the coils with all decisions along it.</summary>
/// <param name="Order">The coils.</param>
/// <param name="Tanks">For each place, a bit for each coater that is set when the coil uses its second tank.</param>
/// <param name="Work">What the crews do while coils run.</param>
internal sealed record Allocation(int[] Order, int[] Tanks, Stretch[] Work)
{
    private const int ChoicesPerStretch = 3;

    public static Allocation Of(Plan plan)
    {
        var coils = plan.Order.Length;
        var work = plan.Choices.Skip(coils).Chunk(ChoicesPerStretch)
            .Select(part =>
                new Stretch((int)(part[0] >> 16), (int)((part[0] >> 8) & 0xFF), (int)(part[0] & 0xFF), part[1], part[2]));
        return new Allocation(plan.Order, [.. plan.Choices.Take(coils).Select(tanks => (int)tanks)], [.. work]);
    }

    public int TankOf(int place, int coater) => (Tanks[place] >> coater) & 1;

    /// <summary>For each place, the ticks of the stoppage before its coil.</summary>
    public long[] Stoppages(CoilLine line)
    {
        var left = new long[Order.Length];
        Span<int> held = stackalloc int[2];
        for (var coater = 0; coater < line.Coaters.Length; coater++)
        {
            (held[0], held[1]) = (line.Initial(coater, 0), line.Initial(coater, 1));
            for (var place = 0; place < Order.Length; place++)
            {
                var needed = line.Content(Order[place], coater);
                if (needed == CoilLine.Nothing)
                    continue;
                left[place] += line.Setup(coater, held[TankOf(place, coater)], needed);
                held[TankOf(place, coater)] = needed;
            }
        }
        foreach (var stretch in Work)
            left[stretch.Place] -= stretch.End - stretch.Start;
        for (var place = 0; place < left.Length; place++)
            left[place] = line.Stoppage(left[place]);
        return left;
    }

    /// <summary>Prices the allocation in full, each coil starting as early as it can.</summary>
    public Plan ToPlan(CoilLine line) =>
        Plan.Of(Order, Choices(), ForwardPass.Over(line.Clock, Order, Stoppages(line)), line.Orders.Objective);

    private long[] Choices()
    {
        var choices = new long[Tanks.Length + (Work.Length * ChoicesPerStretch)];
        var next = 0;
        foreach (var tanks in Tanks)
            choices[next++] = tanks;
        foreach (var stretch in Work)
        {
            choices[next++] = (stretch.Place << 16) | (stretch.Coater << 8) | stretch.Crew;
            choices[next++] = stretch.Start;
            choices[next++] = stretch.End;
        }
        return choices;
    }
}
