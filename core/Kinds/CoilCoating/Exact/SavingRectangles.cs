using Lineup.Core.Solving.Graphs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>
/// The published exact method (thesis §7.2): an allocation is an independent set of rectangles, each a run of coils on one
/// tank of a shuttle together with a stretch of work on its other tank. It assumes that no coil skips these shuttles.
/// </summary>
internal static class SavingRectangles
{
    private const int MostRectangles = 200_000;

    /// <returns>An allocation of these shuttles that leaves least work to stoppages; null if there was no time or room.</returns>
    public static Allocation? Allocate(CoilLine line, int[] order, int[] shuttles, Budget budget)
    {
        var starts = ProductionTime.Starts(line, order);
        var savings = shuttles.Index()
            .SelectMany(each => Savings(line, new CoaterChain(line, order, each.Item), each.Index, starts, shuttles.Length))
            .Take(MostRectangles + 1)
            .ToArray();
        Rectangle[] rectangles = [.. savings.Select(each => each.Rectangle)];
        if (savings.Length > MostRectangles || CompositeIndependentSet.Heaviest(rectangles, budget) is not { } chosen)
            return null;

        var (tanks, current) = (new int[order.Length], new int[shuttles.Length]);
        List<Stretch> work = [];
        foreach (var (rectangle, firstTank, stretch) in
            chosen.Select(index => savings[index]).OrderBy(each => each.Rectangle.First.Start))
        {
            var tank = current[rectangle.Section] = rectangle.First.Start == 0 ? firstTank : 1 - current[rectangle.Section];
            for (var place = rectangle.First.Start; place < rectangle.First.End; place++)
                tanks[place] |= tank << shuttles[rectangle.Section];
            if (stretch.End > stretch.Start)
                work.Add(stretch);
        }
        return new Allocation(order, tanks, CrewRoster.Assign(work));
    }

    private static IEnumerable<Saving> Savings(CoilLine line, CoaterChain chain, int section, long[] starts, int shuttles)
    {
        // Covering one more coil outweighs all savings, so that a heaviest set leaves none without a tank (§7.2.4).
        var cover = 1 + (4L * shuttles * (chain.Count + 1) * ProductionTime.SetupTimes(line).Max());
        var spacing = ProductionTime.Divisor(ProductionTime.SetupTimes(line));
        var ownCrew = line.Crews >= shuttles;
        for (var first = 0; first < chain.Count; first++)
        {
            foreach (var (tank, next) in
                Enumerable.Range(0, first == 0 ? 2 : 1).SelectMany(tank => chain.Returns(first).Select(next => (tank, next))))
            {
                var setup = chain.Setup(first == 0 ? CoaterChain.InitialOf(1 - tank) : first - 1, next);
                var opening = first == 0 ? chain.Setup(CoaterChain.InitialOf(0), 0) - chain.Setup(CoaterChain.InitialOf(tank), 0) : 0;
                var tool = new Rectangle(
                    section, new(first, next), default, (cover * (next - first)) + chain.Setup(next - 1, next) - setup + opening);
                if (setup == 0 || !ownCrew)
                    yield return new Saving(tool, tank, default);
                if (setup == 0 || line.Crews == 0)
                    continue;
                foreach (var begin in ownCrew ? [starts[first]] : StartPoints(starts, first, next, spacing))
                {
                    var stretch = new Stretch(next, chain.Coater, 0, begin, Math.Min(begin + setup, starts[next]));
                    foreach (var lane in (ownCrew ? [section] : Enumerable.Range(0, line.Crews)).Select(crew => crew * starts[^1]))
                    {
                        var second = new Interval(lane + stretch.Start, lane + stretch.End);
                        yield return new Saving(
                            tool with { Second = second, Weight = tool.Weight + stretch.End - stretch.Start }, tank, stretch);
                    }
                }
            }
        }
    }

    // Lemma 7.2: a stretch begins a whole number of setups after some coil does.
    private static IEnumerable<long> StartPoints(long[] starts, int first, int next, long spacing) => starts.Take(next)
        .Select(start => start + (Math.Max(0, starts[first] - start + spacing - 1) / spacing * spacing))
        .SelectMany(earliest => Enumerable.InfiniteSequence(earliest, spacing).TakeWhile(begin => begin < starts[next]))
        .Distinct();

    private sealed record Saving(Rectangle Rectangle, int FirstTank, Stretch Stretch);
}
