using Google.OrTools.Sat;
using Lineup.Core;
using Lineup.Core.Kinds.MinSum;
using Lineup.Core.Kinds.MinSum.Exact;
using Lineup.Core.Model;

namespace Lineup.Benchmarks.Peers.MinSum;

/// <summary>
/// CP-SAT for quadratic cost, with the published order rules. A job's variable is its shift from where Smith's rule puts
/// it, which keeps the squares within the solver's integers and makes the hint all zeros.
/// </summary>
internal sealed class MinSumModel : IPeer
{
    private const int MostPairLiterals = 20_000;

    public string Name => "cp-sat";

    public bool Takes(Instance instance) =>
        instance.Problem is MinSumProblem { Curve.IsQuadratic: true } && !instance.Problem.Orders.Uses(Features.Releases);

    public void Solve(Instance instance, Attempt attempt)
    {
        // The free jobs are numbered in Smith's order.
        var jobs = ((MinSumProblem)instance.Problem).Free;
        int[] all = [.. Enumerable.Range(0, jobs.Count)];
        attempt.Offer(instance, jobs.PlanOf(all));
        var precedences = new Precedences(all, new OrderRules(jobs, OrderRules.Combined).Precedes);
        var rivals = Array.ConvertAll(all,
            job => Array.FindAll(all, other => other != job && !precedences.Holds(job, other) && !precedences.Holds(other, job)));

        var model = new CpModel();
        var (lengths, shifts, starts) = (jobs.Lengths, new IntVar[jobs.Count], new LinearExpr[jobs.Count]);
        var smithEnds = new long[jobs.Count];
        List<(IntVar, double)> objective = [];
        foreach (var job in all)
        {
            smithEnds[job] = (job == 0 ? 0 : smithEnds[job - 1]) + lengths[job];
            var earlier = rivals[job].Where(other => other < job).Sum(other => lengths[other]);
            var later = rivals[job].Where(other => other > job).Sum(other => lengths[other]);
            shifts[job] = model.NewIntVar(-earlier, later, "");
            starts[job] = shifts[job] + (smithEnds[job] - lengths[job]);
            var square = model.NewIntVar(0, Math.Max(earlier * earlier, later * later), "");
            model.AddMultiplicationEquality(square, shifts[job], shifts[job]);
            model.AddHint(shifts[job], 0);
            model.AddHint(square, 0);
            objective.Add((square, jobs.Weights[job]));
            objective.Add((shifts[job], 2 * jobs.Weights[job] * (jobs.Offset + smithEnds[job])));
        }
        CpSat.Minimize(model, objective);
        model.AddNoOverlap(all.Select(job => model.NewFixedSizeIntervalVar(starts[job], lengths[job], "")));
        foreach (var (earlier, later) in precedences.Direct)
            model.Add(starts[later] >= starts[earlier] + lengths[earlier]);

        // Every order without idle time has the same sum of length × completion.
        model.Add(LinearExpr.WeightedSum(shifts, lengths) == 0);
        if (rivals.Sum(each => each.Length) / 2 <= MostPairLiterals)
            AddPairs(model, lengths, rivals, shifts, starts);
        CpSat.Search(model, attempt, Found, CpSat.ByNeighbourhoods(attempt));

        void Found(Func<IntVar, long> valueOf) =>
            attempt.Offer(instance, jobs.PlanOf([.. all.OrderBy(job => smithEnds[job] + valueOf(shifts[job]))]));
    }

    // A literal for each pair that the rules leave open says whether it is swapped, and the swaps add up to each shift.
    private static void AddPairs(CpModel model, long[] lengths, int[][] rivals, IntVar[] shifts, LinearExpr[] starts)
    {
        var sums = Array.ConvertAll(shifts, _ => LinearExpr.NewBuilder());
        for (var job = 0; job < shifts.Length; job++)
        {
            foreach (var later in rivals[job].Where(other => other > job))
            {
                var swapped = model.NewBoolVar("");
                model.AddHint(swapped, 0);
                model.Add(starts[later] >= starts[job] + lengths[job]).OnlyEnforceIf(swapped.Not());
                model.Add(starts[job] >= starts[later] + lengths[later]).OnlyEnforceIf(swapped);
                sums[job].AddTerm(swapped, lengths[later]);
                sums[later].AddTerm(swapped, -lengths[job]);
            }
            model.Add(shifts[job] == sums[job]);
        }
    }
}
