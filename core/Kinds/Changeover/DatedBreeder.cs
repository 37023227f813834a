using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>
/// Makes and improves plans when releases or due times count, so that a job's place matters as much as its neighbours.
/// </summary>
[Supports(Exact = Features.Transitions | Features.Dates, Excluded = Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class DatedBreeder(ChangeoverLine line, Neighbours followers) : IBreeder
{
    private const int Draws = 4;
    private readonly BlockSearch _search = new(line, followers);

    public long Evaluations => _search.Evaluations;

    /// <summary>Long lists get few plans, since each takes long to improve.</summary>
    public static MemeticSettings SettingsFor(int jobs) => new(
        Size: Math.Clamp(2400 / Math.Max(1, jobs), 1, 24),
        Children: jobs > 300 ? 1 : 5,
        Spacing: Math.Min(jobs / 6, 20),
        Patience: 120);

    /// <summary>The best of a few constructed orders. Only the cheapest to make is tried when the budget is over.</summary>
    public static Plan Construct(ChangeoverLine line, Rng rng, Budget budget)
    {
        List<Plan> plans = [line.Price(DispatchRule.ByDates(line))];
        if (!budget.IsOver || plans[0].Violation > 0)
            plans.Add(line.Price(PathSearch.Shortest(line.Graph(), rng, budget)));
        for (var draw = 0; draw < Draws && !budget.IsOver; draw++)
            plans.Add(line.Price(DispatchRule.Draw(line, rng)));
        return plans.Min(Plan.BestFirst)!;
    }

    public Plan Found(int number, Rng rng, Budget budget)
    {
        var plan = Improve(number == 0 ? Construct(line, rng, budget).Order : DispatchRule.Draw(line, rng), rng, budget);
        // Short blocks cannot always get round forbidden pairs, as the long segments of the path search can.
        return plan.Violation == 0
            ? plan
            : new[] { plan, Improve(PathSearch.Shortest(line.Graph(), rng, budget), rng, budget) }.Min(Plan.BestFirst)!;
    }

    public Plan Breed(Plan mother, Plan father, Rng rng, Budget budget) =>
        Improve(LinearOrderCrossover.Cross(mother.Order, father.Order, rng), rng, budget);

    public Plan Improve(int[] order, Rng rng, Budget budget) => line.Price(_search.Improve(order, rng, budget));
}
