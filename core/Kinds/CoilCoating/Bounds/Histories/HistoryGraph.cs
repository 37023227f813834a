using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>A visit to a class: the history that it leads to, the ticks it costs at least, and its switches.</summary>
internal readonly record struct Step(int To, int Ticks, short Class, short Switches);

/// <summary>
/// Histories and the steps between them. Every schedule is a path in the full graph that costs no more than it does.
/// </summary>
/// <param name="Histories">The nodes.</param>
/// <param name="First">The steps from node k are those from entry k up to entry k + 1.</param>
/// <param name="Steps">The arcs.</param>
/// <param name="Sources">The nodes at which a path may begin, and at what cost.</param>
internal sealed record HistoryGraph(History[] Histories, int[] First, Step[] Steps, (int History, long Ticks)[] Sources)
{
    private const double WorkPerChoice = 4e-7;

    /// <returns>Null if the budget ran out.</returns>
    public static HistoryGraph? Of(HistoryTree tree, Budget budget)
    {
        var (classes, relaxation) = (tree.Classes, tree.Relaxation);
        var first = new int[tree.All.Count + 1];
        var steps = new List<Step>(tree.All.Count * classes.Count * 3 / 2);
        Span<long> left = stackalloc long[1 << relaxation.Shuttles];
        foreach (var history in tree.All)
        {
            var banked = TankRelaxation.Banked(history.Tanks);
            for (var next = 0; next < classes.Count; next++)
            {
                var transition = classes.Transition(history.Class, next);
                if (next == history.Class || transition == TransitionTable.Forbidden || history.VisitsTo(next) >= classes.Size(next))
                    continue;

                // Work for a switch between equal coils could as well be done on the same tank, for the next coil that differs.
                var job = classes.Sample(next);
                var useful = relaxation.UsefulSwitches(history.Tanks, job) & ~relaxation.Unchanged(history.Tanks, job);
                relaxation.Price(history.Tanks, banked, job, useful, left);
                var rivals = steps.Count;
                for (var switches = useful; switches >= 0; switches = switches == 0 ? -1 : (switches - 1) & useful)
                {
                    var ticks = (int)Math.Min(transition + (left[switches] / relaxation.Speedup), int.MaxValue);
                    var after = tree.After(history, next, switches);
                    KeepCheapest(steps, rivals, new Step(after.Number, ticks, (short)next, (short)switches));
                }
            }
            first[history.Number + 1] = steps.Count;
            budget.Spend(classes.Count * WorkPerChoice);
            if (budget.IsOver)
                return null;
        }
        return new HistoryGraph([.. tree.All], first, [.. steps], tree.Sources);
    }

    /// <summary>The part that carries flow. It is quick to search, and good for tuning multipliers, but it bounds nothing.</summary>
    public HistoryGraph Busy(double[] flows, double least)
    {
        var renumbered = new int[Histories.Length];
        foreach (var source in Sources)
            renumbered[source.History] = 1;
        for (var step = 0; step < Steps.Length; step++)
            renumbered[Steps[step].To] |= flows[step] >= least ? 1 : 0;
        int[] kept = [.. Enumerable.Range(0, Histories.Length).Where(node => renumbered[node] == 1)];
        for (var node = 0; node < kept.Length; node++)
            renumbered[kept[node]] = node;

        var first = new int[kept.Length + 1];
        List<Step> steps = [];
        for (var node = 0; node < kept.Length; node++)
        {
            for (var step = First[kept[node]]; step < First[kept[node] + 1]; step++)
            {
                if (flows[step] >= least)
                    steps.Add(Steps[step] with { To = renumbered[Steps[step].To] });
            }
            first[node + 1] = steps.Count;
        }
        return new HistoryGraph(
            [.. kept.Select(node => Histories[node])], first, [.. steps],
            [.. Sources.Select(each => (renumbered[each.History], each.Ticks))]);
    }

    private static void KeepCheapest(List<Step> steps, int firstRival, Step step)
    {
        var rival = firstRival;
        while (rival < steps.Count && steps[rival].To != step.To)
            rival++;
        if (rival == steps.Count)
            steps.Add(step);
        else if (step.Ticks <= steps[rival].Ticks)
            steps[rival] = step;
    }
}
