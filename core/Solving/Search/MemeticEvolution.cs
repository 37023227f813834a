using Lineup.Core.Model;

namespace Lineup.Core.Solving.Search;

/// <summary>How a kind wants its population run.</summary>
/// <param name="Size">Plans kept.</param>
/// <param name="Children">Plans made in a generation.</param>
/// <param name="Spacing">Plans this near each other, or nearer, compete for one place.</param>
/// <param name="Patience">Generations without gain before the population starts anew.</param>
/// <param name="ClassOf">For each job, a class of jobs that count as the same when distance is measured.</param>
internal sealed record MemeticSettings(int Size, int Children, int Spacing, int Patience, int[]? ClassOf = null);

/// <summary>
/// A steady-state genetic algorithm over locally improved plans. Near plans compete with each other, not with the rest,
/// so the population stays diverse however small the differences in cost are.
/// </summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class MemeticEvolution(IBreeder breeder, MemeticSettings settings) : IEvolution
{
    public long Evaluations => breeder.Evaluations;

    public void Admit(Island island, Plan plan)
    {
        var population = island.Population;
        if (population.Count == 0 || plan.Beats(population[0]))
            island.Stagnant = 0;
        if (plan.Beats(island.Best))
            island.Best = plan;
        if (population.Count >= settings.Size && population[^1].Beats(plan))
            return;

        // A tie goes to the newcomer, which lets the search drift across plateaus.
        var rivals = population.FindAll(member => member.DistanceTo(plan, settings.ClassOf) <= settings.Spacing);
        if (rivals.Exists(rival => rival.Beats(plan)))
            return;
        population.RemoveAll(rivals.Contains);
        var place = population.FindIndex(member => !member.Beats(plan));
        population.Insert(place < 0 ? population.Count : place, plan);
        if (population.Count > settings.Size)
            population.RemoveAt(settings.Size);
    }

    public void Step(Island island, Rng rng, Budget budget)
    {
        if (island.Stagnant++ >= settings.Patience)
            island.Population.Clear();
        if (island.Population.Count == 0)
            island.Founded += (settings.Size - (island.Founded % settings.Size)) % settings.Size;

        for (var child = 0; child < settings.Children && !budget.IsOver; child++)
        {
            var founding = island.Population.Count == 0
                || (!island.Refines && (island.Founded == 0 || island.Founded % settings.Size != 0));
            Admit(island, founding ? breeder.Found(island.Founded++, rng, budget) : Breed(island.Population, rng, budget));
        }
    }

    private Plan Breed(List<Plan> population, Rng rng, Budget budget)
    {
        var mother = Math.Min(rng.Next(population.Count), rng.Next(population.Count));
        var father = population.Count == 1 ? mother : (mother + 1 + rng.Next(population.Count - 1)) % population.Count;
        return breeder.Breed(population[mother], population[father], rng, budget);
    }
}
