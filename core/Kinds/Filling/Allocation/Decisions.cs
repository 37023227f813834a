using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// An order with its cleanings and groups. On a line that never closes, the waits follow from them: see <see cref="Timetable"/>.
/// Under a calendar, each lot's start is decided too.
/// </summary>
/// <remarks>A plan's choices are one number for each lot, then the slots that open a group, then any starts.</remarks>
internal sealed class Decisions(FillingLine line, int[] order)
{
    private const int FormShift = 40;

    public FillingLine Line => line;

    public int[] Order => order;

    /// <summary>By lot: whether the line is cleaned between the lot before and this one.</summary>
    public bool[] CleansBefore { get; } = new bool[line.Count];

    /// <summary>By lot.</summary>
    public SetupForm[] Forms { get; } = new SetupForm[line.Count];

    /// <summary>By lot: how many cleanings interrupt it.</summary>
    public int[] Stops { get; } = new int[line.Count];

    /// <summary>By slot: whether the lot opens a new group of that capacity.</summary>
    public bool[] Opens { get; } = new bool[line.Slots];

    /// <summary>By lot; empty without a calendar.</summary>
    public long[] Starts { get; } = new long[line.HasCalendar ? line.Count : 0];

    public static Decisions Of(FillingLine line, Plan plan)
    {
        var decisions = new Decisions(line, plan.Order);
        for (var lot = 0; lot < line.Count; lot++)
        {
            var choice = plan.Choices[lot] & ((1L << FormShift) - 1);
            (decisions.CleansBefore[lot], decisions.Stops[lot]) = (choice % 2 == 1, (int)(choice / 2));
            decisions.Forms[lot] = (SetupForm)(plan.Choices[lot] >> FormShift);
        }
        foreach (var slot in plan.Choices.AsSpan(line.Count..^decisions.Starts.Length))
            decisions.Opens[slot] = true;
        plan.Choices.AsSpan(^decisions.Starts.Length).CopyTo(decisions.Starts);
        return decisions;
    }

    public SetupTasks SetupBefore(int previous, int lot) =>
        SetupTasks.Of(Forms[lot], CleansBefore[lot], line.Between(previous, lot), line.CleaningTime);

    /// <summary>Takes over a lot's placement. It opens a group wherever it starts after the gap of the group before it.</summary>
    public void Take(int index, in Placement placed, ReadOnlySpan<Group> groupsBefore)
    {
        ref readonly var lot = ref line.Lots[index];
        (CleansBefore[index], Forms[index], Stops[index]) = (placed.Cleans, placed.Form, placed.Stops);
        if (line.HasCalendar)
            Starts[index] = placed.Start;
        for (var slot = 0; slot < lot.Capacities.Length; slot++)
            Opens[lot.FirstSlot + slot] = groupsBefore[lot.Capacities[slot]].NextAt <= placed.Start;
    }

    /// <summary>The decisions must keep the cleaning interval and the capacities.</summary>
    public Plan ToPlan() => ToPlan(Timetable.Of(this).Totals);

    public Plan ToPlan(in Totals totals)
    {
        var choices = new long[line.Count + Opens.AsSpan().Count(true) + Starts.Length];
        for (var lot = 0; lot < line.Count; lot++)
            choices[lot] = ((long)Forms[lot] << FormShift) + (2L * Stops[lot]) + (CleansBefore[lot] ? 1 : 0);
        for (int slot = 0, next = line.Count; slot < Opens.Length; slot++)
        {
            if (Opens[slot])
                choices[next++] = slot;
        }
        Starts.CopyTo(choices.AsSpan(^Starts.Length));
        return Plan.Of(order, choices, totals, line.Orders.Objective);
    }
}
