using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>
/// Some coaters of a fixed order at given crew prices, and the bound that these give on the work left to stoppages.
/// </summary>
internal sealed class PricedOrder
{
    private PricedOrder(CoaterChain[] chains, int crews, CrewPrices prices)
    {
        (Chains, Crews, Prices) = (chains, crews, prices);
        Priced = [.. chains.Select(chain => new PricedChain(chain, prices))];
        Bound = Priced.Sum(chain => chain.Cost) - (crews * prices.From(0));
    }

    public CoaterChain[] Chains { get; }

    public int Crews { get; }

    public CrewPrices Prices { get; }

    public PricedChain[] Priced { get; }

    public double Bound { get; }

    public static double WorkOfPricing(CoaterChain[] chains) =>
        chains.Sum(chain => chain.Count * (5e-7 + (chain.IsShuttle ? chain.Count * 5e-9 : 0)));

    /// <summary>Finds good prices by subgradient steps. Any prices give a valid bound.</summary>
    public static PricedOrder Tuned(CoaterChain[] chains, int crews, long[] starts, long knownWork, Budget budget)
    {
        var places = starts.Length - 1;
        var best = new PricedOrder(chains, crews, new CrewPrices(starts, [.. Enumerable.Repeat(crews == 0 ? 1.0 : 0, places)]));
        var (latest, heading, stride) = (best, new double[places], 0.6);
        var rounds = crews > 0 && crews < chains.Length ? Math.Clamp(8 * places, 16, 400) : 0;
        for (var round = 0; round < rounds && best.Bound < knownWork - 1 && !budget.IsOver; round++)
        {
            var demand = new double[places];
            Array.ForEach(latest.Priced, chain => chain.AddDemand(demand));
            var prices = new double[places];
            for (var place = 0; place < places; place++)
            {
                var duration = starts[place + 1] - starts[place];
                heading[place] = (0.6 * heading[place]) + (duration == 0 ? 0 : 0.4 * ((demand[place] / duration) - crews));
                prices[place] = Math.Clamp(latest.Prices.Prices[place] + (stride * heading[place]), 0, 1);
            }
            stride *= 1 - (4.5 / rounds);
            latest = new PricedOrder(chains, crews, new CrewPrices(starts, prices));
            best = latest.Bound > best.Bound ? latest : best;
            budget.Spend(WorkOfPricing(chains));
        }
        return best;
    }
}
