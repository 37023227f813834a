using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>
/// Some coaters of a fixed order at given crew multipliers, and the bound that these give on the work left to stoppages.
/// </summary>
internal sealed class CrewRelaxation
{
    private CrewRelaxation(CoaterChain[] chains, int crews, CrewMultipliers multipliers)
    {
        (Chains, Crews, Multipliers) = (chains, crews, multipliers);
        Subproblems = [.. chains.Select(chain => new CoaterSubproblem(chain, multipliers))];
        Bound = Subproblems.Sum(chain => chain.Cost) - (crews * multipliers.From(0));
    }

    public CoaterChain[] Chains { get; }

    public int Crews { get; }

    public CrewMultipliers Multipliers { get; }

    public CoaterSubproblem[] Subproblems { get; }

    public double Bound { get; }

    public static double WorkOfSolving(CoaterChain[] chains) =>
        chains.Sum(chain => chain.Count * (5e-7 + (chain.IsShuttle ? chain.Count * 5e-9 : 0)));

    /// <summary>Finds good multipliers by subgradient steps. Any multipliers give a valid bound.</summary>
    public static CrewRelaxation Tuned(CoaterChain[] chains, int crews, long[] starts, long knownWork, Budget budget)
    {
        var places = starts.Length - 1;
        var best =
            new CrewRelaxation(chains, crews, new CrewMultipliers(starts, [.. Enumerable.Repeat(crews == 0 ? 1.0 : 0, places)]));
        var (latest, heading, stride) = (best, new double[places], 0.6);
        var rounds = crews > 0 && crews < chains.Length ? Math.Clamp(8 * places, 16, 400) : 0;
        for (var round = 0; round < rounds && best.Bound < knownWork - 1 && !budget.IsOver; round++)
        {
            var demand = new double[places];
            Array.ForEach(latest.Subproblems, chain => chain.AddDemand(demand));
            var multipliers = new double[places];
            for (var place = 0; place < places; place++)
            {
                var duration = starts[place + 1] - starts[place];
                heading[place] = (0.6 * heading[place]) + (duration == 0 ? 0 : 0.4 * ((demand[place] / duration) - crews));
                multipliers[place] = Math.Clamp(latest.Multipliers.Values[place] + (stride * heading[place]), 0, 1);
            }
            stride *= 1 - (4.5 / rounds);
            latest = new CrewRelaxation(chains, crews, new CrewMultipliers(starts, multipliers));
            best = latest.Bound > best.Bound ? latest : best;
            budget.Spend(WorkOfSolving(chains));
        }
        return best;
    }
}
