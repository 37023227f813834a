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
    private readonly Lazy<int[][]> _classicOrders = new(() => ClassicStarts.Of(line.Transitions, line.Orders.Pinned, line.Closed));

    public Strategy Auto() => new()
    {
        Opening = line.HasDates ? DatedOpening : ShortPath,
        Evolution = line.HasDates
            ? () => new DatedEvolution(line, _followers.Value)
            : () => new TourEvolution(_space, line.Price),
        Bounds = [.. ChangeoverBounds.For(line)],
    };

    public Strategy Classic() => new()
    {
        Opening = (_, _) => line.Price(_classicOrders.Value[0]),
        Evolution = () => new ClassicEvolution(
            new ClassicChangeover(line, _classicOrders.Value), line.Orders.Count, line.Orders.Pinned, ClassicSettings.Published),
        Bounds = [.. ChangeoverBounds.For(line)],
    };

    private Plan ShortPath(Rng rng, Budget budget) => line.Price(PathSearch.Shortest(line.Graph(), rng, budget));

    private Plan DatedOpening(Rng rng, Budget budget)
    {
        var plan = DatedBreeder.Construct(line, rng, budget);
        return budget.IsOver ? plan : new DatedBreeder(line, _followers.Value).Improve(plan.Order, rng, budget.Capped(OpeningWork));
    }
}
