using System.Runtime.InteropServices;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.General;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// Decides cleanings and groups lot by lot, with no look ahead. A lot joins a group whenever it can. The line is cleaned when it
/// must be, in a wait that holds a cleaning, and in a long changeover when the interval is nearly over.
/// </summary>
/// <remarks>
/// A state is the end of the last cleaning, when each article may repeat, and each capacity's <see cref="Group"/>.
/// </remarks>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class GreedyAllocator(FillingLine line) : IGreedyAllocator
{
    private const int GroupSize = 3;
    private const int LotsAhead = 2;
    private readonly LotPlacer _placer = line.Placer;
    private readonly int _firstGroup = 1 + line.Repeats.Length;
    private readonly long _nearlyOver =
        line.Interval - Math.Min(line.Interval / 3, LotsAhead * line.Orders.TotalDuration / Math.Max(1, line.Count));

    public int StateSize => _firstGroup + (GroupSize * line.Capacities.Length);

    public void Start(Span<long> state)
    {
        state[.._firstGroup].Clear();
        state[0] = -line.SinceLast;
        for (var capacity = 0; capacity < line.Capacities.Length; capacity++)
            GroupsIn(state)[capacity] = line.Capacities[capacity].AtStart;
    }

    public JobStep Run(Span<long> state, int previous, int job, long now, long notBefore)
    {
        var placed = Place(state, previous, job, now, notBefore);
        Commit(state, line.Lots[job], placed);
        return new(placed.End, line.SetupTimeOf(previous, job, placed), line.ViolationOf(previous, job, placed));
    }

    public int Between(int from, int to) => line.NeedsCleaningBetween(from, to) && !line.NeedsCleaning
        ? int.MaxValue
        : (int)line.LeastSetup(from, to);

    /// <summary>The decisions that <see cref="Run"/> makes along a whole order.</summary>
    public Decisions Allocate(int[] order)
    {
        var (decisions, state, ends) = (new Decisions(line, order), new long[StateSize], new long?[line.Count]);
        var (previous, now) = (line.Count, 0L);
        Start(state);
        foreach (var lot in order)
        {
            var notBefore = 0L;
            foreach (var (earlier, gap) in line.Orders.Jobs[lot].After)
                notBefore = Math.Max(notBefore, ends[earlier] + gap ?? 0);
            var placed = Place(state, previous, lot, now, notBefore);
            decisions.Take(lot, placed, GroupsIn(state));
            Commit(state, line.Lots[lot], placed);
            (previous, now, ends[lot]) = (lot, placed.End, placed.End);
        }
        return decisions;
    }

    private Span<Group> GroupsIn(Span<long> state) => MemoryMarshal.Cast<long, Group>(state[_firstGroup..StateSize]);

    // A lot opens a group by starting after the old one's gap.
    private Placement Place(Span<long> state, int previous, int job, long now, long notBefore)
    {
        ref readonly var lot = ref line.Lots[job];
        var groups = GroupsIn(state);
        var ready = Math.Max(Math.Max(lot.Release, notBefore), lot.Repeat < 0 ? 0 : state[1 + lot.Repeat]);
        foreach (var each in lot.Capacities)
        {
            if (line.Capacities[each].ByVolume && !line.Capacities[each].Admits(groups[each], lot.Volume, 0))
                ready = Math.Max(ready, groups[each].NextAt);
        }
        while (true)
        {
            var placed = ChooseCleaning(previous, job, now, ready, state[0]);
            var waited = ready;
            foreach (var each in lot.Capacities)
            {
                if (groups[each].NextAt > placed.Start && !line.Capacities[each].Admits(groups[each], lot.Volume, placed.End))
                    ready = Math.Max(ready, groups[each].NextAt);
            }
            if (ready == waited)
                return placed;
        }
    }

    private Placement ChooseCleaning(int previous, int job, long now, long ready, long cleanedAt)
    {
        ref readonly var lot = ref line.Lots[job];
        var changeover = line.Between(previous, job);
        var fits = _placer.TryAfterChangeover(lot, now, changeover, ready, cleanedAt, out var plain);
        if (!line.NeedsCleaning)
            return fits ? plain : _placer.WithoutCover(lot, now, changeover, ready, cleanedAt);
        fits &= !line.NeedsCleaningBetween(previous, job);
        var isDue = plain.End - cleanedAt > _nearlyOver;
        var isCheap = plain.Start - now >= line.CleaningTime
            ? isDue || changeover >= line.CleaningTime || line.Orders.Objective.SetupTime == 0
            : isDue && 2 * (plain.Start - now) >= line.CleaningTime;
        if (fits && plain.Stops == 0 && !isCheap)
            return plain;
        if (!_placer.TryAfterCleaning(lot, now, changeover, ready, out var clean))
            return fits ? plain : _placer.WithoutCover(lot, now, changeover, ready, cleanedAt);
        if (!fits)
            return clean;
        if (lot.ViolationOf(clean.Start, clean.End) - lot.ViolationOf(plain.Start, plain.End) is var worse and not 0)
            return worse < 0 ? clean : plain;
        var worthwhile = isDue && isCheap && clean.Stops <= plain.Stops ? line.CleaningTime / 2 : 0;
        return clean.End - plain.End <= worthwhile ? clean : plain;
    }

    private void Commit(Span<long> state, in Lot lot, in Placement placed)
    {
        state[0] = placed.CleanedAt;
        if (lot.Repeat >= 0)
            state[1 + lot.Repeat] = placed.End + line.Repeats[lot.Repeat].Gap;
        foreach (var each in lot.Capacities)
        {
            ref var group = ref GroupsIn(state)[each];
            group = line.Capacities[each].With(group, group.NextAt <= placed.Start, lot.Volume, placed.Start, placed.End);
        }
    }
}
