using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>An order with its cleanings and groups. The waits follow from them: see <see cref="Timetable"/>.</summary>
internal sealed class Decisions(FillingLine line, int[] order)
{
    public FillingLine Line => line;

    public int[] Order => order;

    /// <summary>By lot: whether a cleaning stands for the changeover before it.</summary>
    public bool[] CleansBefore { get; } = new bool[line.Count];

    /// <summary>By lot: how many cleanings interrupt it.</summary>
    public int[] Stops { get; } = new int[line.Count];

    /// <summary>By slot: whether the lot opens a new group of that capacity.</summary>
    public bool[] Opens { get; } = new bool[line.Slots];

    public static Decisions Of(FillingLine line, Plan plan)
    {
        var decisions = new Decisions(line, plan.Order);
        for (var lot = 0; lot < line.Count; lot++)
            (decisions.CleansBefore[lot], decisions.Stops[lot]) = (plan.Choices[lot] % 2 == 1, (int)(plan.Choices[lot] / 2));
        foreach (var slot in plan.Choices.AsSpan(line.Count))
            decisions.Opens[slot] = true;
        return decisions;
    }

    /// <summary>The decisions must allow a schedule.</summary>
    public Plan ToPlan() => ToPlan(Timetable.Of(this).Cost);

    public Plan ToPlan(double cost)
    {
        var choices = new long[line.Count + Opens.AsSpan().Count(true)];
        for (var lot = 0; lot < line.Count; lot++)
            choices[lot] = (2L * Stops[lot]) + (CleansBefore[lot] ? 1 : 0);
        for (int slot = 0, next = line.Count; slot < Opens.Length; slot++)
        {
            if (Opens[slot])
                choices[next++] = slot;
        }
        return new Plan(order, choices, cost);
    }
}
