using Google.OrTools.Graph;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers.Changeover;

/// <summary>A few pairs for each job that a short sequence probably uses.</summary>
internal static class CheapPairs
{
    private const int EachWay = 8;
    private const int Assignments = 3;
    private const int TieBreaks = 16;

    /// <summary>
    /// Those of a known order and of a few cheapest assignments, and each job's cheapest ways in and out, less what any
    /// such way costs.
    /// </summary>
    public static HashSet<(int, int)> Of(WholeLine line, int[] known, Rng rng)
    {
        // The random fraction breaks ties, or all jobs would choose the same few.
        var costs = Array.ConvertAll(line.Jobs, from => Array.ConvertAll(line.Jobs,
            to => (from == to ? null : line.Gap(from, to)) + (rng.NextDouble() / 2) ?? double.MaxValue));
        var leastOut = Array.ConvertAll(costs, row => row.Min());
        var leastIn = Array.ConvertAll(line.Jobs, to => line.Jobs.Min(from => costs[from][to] - leastOut[from]));
        HashSet<(int, int)> pairs = [.. known.Zip([.. known[1..], known[0]])];
        foreach (var job in line.Jobs)
        {
            pairs.UnionWith(Cheapest(to => costs[job][to] - leastIn[to]).Select(to => (job, to)));
            pairs.UnionWith(Cheapest(from => costs[from][job] - leastOut[from]).Select(from => (from, job)));
        }
        for (var round = 0; round < Assignments; round++)
            pairs.UnionWith(CheapestAssignment(line, rng));
        return pairs;

        IEnumerable<int> Cheapest(Func<int, double> cost) => line.Jobs.OrderBy(cost).Take(EachWay);
    }

    private static (int, int)[] CheapestAssignment(WholeLine line, Rng rng)
    {
        using var assignment = new LinearSumAssignment();
        foreach (var from in line.Jobs)
        {
            foreach (var to in line.Jobs)
            {
                if (from != to && line.Gap(from, to) is { } gap)
                    assignment.AddArcWithCost(from, to, (gap * TieBreaks) + rng.Next(TieBreaks));
            }
        }
        return assignment.NumNodes() == line.Jobs.Length && assignment.Solve() == LinearSumAssignment.Status.OPTIMAL
            ? [.. line.Jobs.Select(job => (job, assignment.RightMate(job)))]
            : [];
    }
}
