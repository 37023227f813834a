using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>
/// The memetic algorithm, with a quota for plans that let the same job suffer most. Giving up one job frees time for all
/// the others, so such plans are easy to find in many variants, and would crowd out tighter ones that end up better.
/// </summary>
[Supports(Exact = Features.Transitions | Features.Dates, Excluded = Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class DatedEvolution(ChangeoverLine line, Neighbours followers) : IEvolution
{
    private const int Quota = 6;
    private readonly MemeticEvolution _memetic = new(new DatedBreeder(line, followers), DatedBreeder.SettingsFor(line.Orders.Count));

    public long Evaluations => _memetic.Evaluations;

    public void Admit(Island island, Plan plan) => _memetic.Admit(island, plan);

    public void Step(Island island, Rng rng, Budget budget)
    {
        _memetic.Step(island, rng, budget);
        Dictionary<int, int> plansOf = [];
        island.Population.RemoveAll(plan => line.WorstOff(plan.Order) is { } job
            && (plansOf[job] = plansOf.GetValueOrDefault(job) + 1) > Quota);
    }
}
