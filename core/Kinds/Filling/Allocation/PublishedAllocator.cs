using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Algorithm 10.1: satisfies the capacities and the cleaning interval one after the other.</summary>
/// <param name="Name">The value of <c>--allocator</c>.</param>
/// <param name="ByShortestPath">Whether each rule is solved by Lemma 10.1, or else greedily.</param>
/// <param name="CleansFirst">Whether the cleanings come before the capacities, and are mended afterwards.</param>
[Supports(Exact = Features.Transitions | Features.Releases | Features.Precedence, Valid = Features.Lateness | Features.SetupTerms,
    Excluded = Features.Calendar | Features.LatestEnd | Features.FixedStart)]
internal sealed record PublishedAllocator(string Name, bool ByShortestPath, bool CleansFirst)
{
    public static PublishedAllocator GreedyLast { get; } = new("greedy-last", false, false);

    public static PublishedAllocator GreedyFirst { get; } = new("greedy-first", false, true);

    public static IReadOnlyList<PublishedAllocator> All { get; } =
        [GreedyLast, GreedyFirst, new("shortest-path-last", true, false), new("shortest-path-first", true, true)];

    public Plan Allocate(FillingLine line, int[] order)
    {
        var decisions = new Decisions(line, order);
        var pass = new GreedyPass(decisions);
        if (ByShortestPath)
            CutByShortestPaths(decisions, pass);
        else
            CutGreedily(pass, line.Capacities.Length);
        return decisions.ToPlan(pass.Totals);
    }

    // The last pass also splits a group that the cleanings have stretched past its elapsed limit.
    private void CutGreedily(GreedyPass pass, int capacities)
    {
        if (CleansFirst)
            pass.Run(0, Overdue.CleanBefore);
        pass.Run(capacities, Overdue.Ignore);
        pass.Run(capacities, Overdue.CleanBefore);
    }

    private void CutByShortestPaths(Decisions decisions, GreedyPass pass)
    {
        var capacities = decisions.Line.Capacities.Length;
        pass.Run(0, Overdue.Ignore);
        if (CleansFirst)
            Clean(decisions, pass, 0);
        for (var capacity = 0; capacity < capacities; capacity++)
        {
            ShortestCuts.OpenGroups(decisions, pass, capacity);
            pass.Run(capacity + 1, Overdue.Ignore);
        }
        if (CleansFirst && StillClean(decisions))
        {
            pass.Run(capacities, Overdue.Interrupt);
            return;
        }
        Array.Clear(decisions.Stops);
        pass.Run(capacities, Overdue.Ignore);
        Clean(decisions, pass, capacities);
    }

    private static void Clean(Decisions decisions, GreedyPass pass, int capacities)
    {
        if (decisions.Line.NeedsCleaning)
            ShortestCuts.PlaceCleanings(decisions, pass);
        pass.Run(capacities, Overdue.Interrupt);
    }

    private static bool StillClean(Decisions decisions)
    {
        var trial = new GreedyPass(Decisions.Of(decisions.Line, decisions.ToPlan(default)));
        trial.Run(decisions.Line.Capacities.Length, Overdue.Interrupt);
        return trial.CleaningsChanged == 0;
    }
}
