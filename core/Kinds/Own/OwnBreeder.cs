using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Own;

/// <summary>Makes and improves plans by the rule's prices alone, for the memetic and the published algorithm.</summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.SetupTerms, Excluded = Features.Calendar | Features.HardRules)]
internal sealed class OwnBreeder(OwnLine line, Likeness likeness) : IBreeder, IClassicKind
{
    private const double StepsPerPair = 20;
    private const double MostJobSteps = 2e7;
    private const double FoundingHeat = 0.01;
    private const double BreedingHeat = 0.002;
    private readonly OrderAnnealer _annealer = new(line, likeness);
    private readonly int _jobs = line.Orders.Count;

    public long Evaluations => _annealer.Evaluations;

    /// <summary>Long lists get few plans, since each takes long to improve.</summary>
    public static MemeticSettings SettingsFor(int jobs) =>
        new(Size: Math.Clamp(400 / Math.Max(1, jobs), 1, 16), Children: 1, Spacing: Math.Min(jobs / 6, 20), Patience: 300);

    public Plan Allocate(int[] order) => line.Price(order);

    public IEnumerable<int[]> Constructed(Rng rng, Budget budget)
    {
        var orders = line.Orders;
        yield return orders.PinnedFirst(Enumerable.Range(0, _jobs));
        if (line.Transitions is { } transitions)
            yield return PathSearch.Shortest(transitions.Table, orders.Pinned, rng, budget);
        foreach (var order in likeness.Orders())
        {
            yield return orders.PinnedFirst(order);
            yield return orders.PinnedFirst(Enumerable.Reverse(order));
        }
    }

    /// <summary>The best constructed order; that of the input, at least.</summary>
    public Plan Construct(Rng rng, Budget budget) =>
        Constructed(rng, budget).TakeWhile((_, index) => index == 0 || !budget.IsOver).Select(Allocate).Min(Plan.BestFirst)!;

    public Plan Found(int number, Rng rng, Budget budget)
    {
        if (number == 0)
            return Improve(Construct(rng, budget).Order, BreedingHeat, rng, budget);
        int[] order = line.Orders.PinnedFirst(Enumerable.Range(0, _jobs));
        rng.Shuffle(order.AsSpan(line.Orders.Pinned.Length));
        return Improve(order, FoundingHeat, rng, budget);
    }

    public Plan Breed(Plan mother, Plan father, Rng rng, Budget budget) =>
        Improve(LinearOrderCrossover.Cross(mother.Order, father.Order, rng), BreedingHeat, rng, budget);

    // A list too long for its full number of steps would not settle again from the full heat.
    private Plan Improve(int[] order, double heat, Rng rng, Budget budget)
    {
        var wanted = StepsPerPair * _jobs * _jobs;
        var steps = Math.Min(wanted, MostJobSteps / _jobs);
        return _annealer.Improve(order, (int)steps, heat * steps / wanted, rng, budget);
    }
}
