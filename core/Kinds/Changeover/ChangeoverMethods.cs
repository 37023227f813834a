using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>What each method does on a changeover line. What the islands share is made on first use.</summary>
internal sealed class ChangeoverMethods(ChangeoverLine line)
{
    private const double OpeningWork = 0.1;
    private readonly TourSpace _space = new(line.Graph);
    private readonly Lazy<Neighbours> _followers = new(() => new Neighbours(TourGraph.Of(line.Table, []), steps: 20_000_000));
    private readonly Lazy<int[][]> _classicOrders =
        new(() => ClassicStarts.Of(line.Transitions, line.Orders.Pinned, line.Closed));

    public Strategy Auto(Problem problem, Approach approach)
    {
        var strategy = new Strategy
        {
            Opening = ShortPath,
            Evolution = () => new TourEvolution(_space, line.Price),
            Bounds = [.. ChangeoverBounds.For(line)],
        };
        if (IsPathProblem())
            return strategy;
        strategy = strategy with { TieBreak = (plan, budget) => General().Polish(plan, Rng.For(0), budget) };
        return Support.Allows<DatedEvolution>(line.Orders)
            ? strategy with { Opening = DatedOpening, Evolution = () => new DatedEvolution(line, _followers.Value) }
            : strategy with
            {
                Opening = (rng, budget) => General().Open(rng, budget),
                Evolution = General,
                Polish = strategy.TieBreak,
                BoundsOnOneThread = GeneralSearch.BoundsOnOneThread(line.Orders),
            };

        GeneralSearch General() =>
            new(problem, approach) { Starts = (rng, budget) => [PathSearch.Shortest(line.Graph(), rng, budget)] };
    }

    public Strategy Classic() => new()
    {
        Opening = (_, _) => line.Price(_classicOrders.Value[0]),
        Evolution = () => new ClassicEvolution(
            new ClassicChangeover(line, _classicOrders.Value), line.Orders.Count, line.Orders.Pinned, ClassicSettings.Published),
        Bounds = [.. ChangeoverBounds.For(line)],
    };

    // Whether less time in transitions always makes the better plan. Closed time alone only stretches the clock.
    private bool IsPathProblem()
    {
        var orders = line.Orders;
        return Support.IsExact<TourEvolution>(orders) || (orders.Features & ~(Features.Transitions | Features.SetupTime)) switch
        {
            Features.Releases => orders.Objective.Makespan == 0,
            Features.Calendar => line.Clock.Jobs.All(job => job.Pauses),
            _ => false,
        };
    }

    private Plan ShortPath(Rng rng, Budget budget) => line.Price(PathSearch.Shortest(line.Graph(), rng, budget));

    private Plan DatedOpening(Rng rng, Budget budget)
    {
        var plan = DatedBreeder.Construct(line, rng, budget);
        return budget.IsOver
            ? plan
            : new DatedBreeder(line, _followers.Value).Improve(plan.Order, rng, budget.Capped(OpeningWork));
    }
}
