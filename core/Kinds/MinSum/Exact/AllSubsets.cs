using System.Numerics;
using System.Runtime.InteropServices;
using Lineup.Core.Kinds.MinSum.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>
/// The dynamic program over all subsets, for any cost and for release times: a set's last job completes when the set can
/// be done, whatever the order before it.
/// </summary>
internal sealed partial class AllSubsets(MinSumProblem problem) : IBound
{
    private const int MostJobs = 24;
    private const int SetsPerLook = 1 << 12;

    public string Name => "subsets";

    public double Share => 2;

    public static bool Fits(int openJobs, MemoryCap cap) => openJobs <= MostJobs && (long)sizeof(double) << openJobs <= cap.Bytes;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        int[] jobs = [.. Enumerable.Range(0, problem.Orders.Count).Except(problem.Orders.Pinned)];
        var weights = Array.ConvertAll(jobs, job => problem.Weights[job]);
        var least = BoundState.Read<Progress>(state)?.Least ?? [0];
        var known = least.Count;
        var machine = new Machine(problem);
        foreach (var job in problem.Orders.Pinned.Concat(jobs.Where((_, bit) => (((known - 1) >> bit) & 1) == 1)))
            machine.Add(job);

        for (var set = known; set < 1 << jobs.Length; set++)
        {
            if (set % SetsPerLook == 0)
            {
                if (budget.IsOver && set > known)
                {
                    var next = BoundState.Write(new Progress(least), BoundState.BytesOf(least));
                    return new BoundStep(null, Finished: false) { Nodes = set - known, State = next };
                }
                budget.Spend(SetsPerLook * 6e-8);
            }
            var lowest = BitOperations.TrailingZeroCount(set);
            for (var bit = 0; bit < lowest; bit++)
                machine.Remove(jobs[bit]);
            machine.Add(jobs[lowest]);
            least.Add(BestLast(CollectionsMarshal.AsSpan(least), weights, set, machine.UnitCost).Cost);
        }

        var order = new int[jobs.Length];
        for (int set = least.Count - 1, place = jobs.Length - 1; place >= 0; place--)
        {
            var bit = BestLast(CollectionsMarshal.AsSpan(least), weights, set, machine.UnitCost).Bit;
            machine.Remove(order[place] = jobs[bit]);
            set ^= 1 << bit;
        }
        return InstantBound.Proof(problem.Price([.. problem.Orders.Pinned, .. order]), least.Count - known);
    }

    // On a tie the later job of the input goes last.
    private static (double Cost, int Bit) BestLast(ReadOnlySpan<double> least, double[] weights, int set, double unitCost)
    {
        var best = (Cost: double.PositiveInfinity, Bit: 0);
        for (var rest = set; rest != 0; rest &= rest - 1)
        {
            var bit = BitOperations.TrailingZeroCount(rest);
            var cost = least[set ^ (1 << bit)] + (weights[bit] * unitCost);
            if (cost <= best.Cost)
                best = (cost, bit);
        }
        return best;
    }

    [MemoryPackable]
    internal sealed partial record Progress(List<double> Least);
}
