using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// The search of <c>auto</c>: coolings that double in length, so that any time limit gets a finished one. Each ends with the
/// exact allocator. An island's last plan is the one being cooled, <c>Stagnant</c> is its step and <c>Founded</c> counts coolings.
/// </summary>
[Supports(Exact = Features.Dates,
    Excluded = Features.Transitions | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class AnnealingEvolution : IEvolution
{
    private const int MovesInAStep = 20_000;
    private const int FirstSteps = 4;
    private const int Kept = 6;
    private const double PolishWork = 0.01;
    private const double MostMovesAPair = 500;

    // Temperatures, as shares of the dearest and of the finest setup.
    private const double Heat = 0.25;
    private const double Chill = 0.15;
    private readonly FillingLine _line;
    private readonly Annealer _annealer;
    private readonly double _hottest;
    private readonly double _coldest;

    public AnnealingEvolution(FillingLine line)
    {
        (_line, _annealer) = (line, new Annealer(line));
        var (orders, times) = (line.Orders, line.Rules.Changeovers);
        var lot = (double)orders.TotalDuration / Math.Max(1, line.Count);
        var dearest = Math.Max(Math.Max(times.Product, line.CleaningTime / 2.0), Math.Max(1, lot / 10));
        var finest = Math.Clamp(times.Packaging, dearest / 20, dearest / 4);
        var weight = line.CountsLateness
            ? orders.Objective.Lateness * line.Lots.Where(each => each.Weight > 0).Average(each => each.Weight)
            : 0;
        _hottest = ((Heat * dearest * orders.Objective.Makespan) + (0.5 * weight * (lot + dearest))) / Ticks.PerMinute;
        _coldest = Chill * finest * (orders.Objective.Makespan > 0 ? orders.Objective.Makespan : weight) / Ticks.PerMinute;
        _coldest = Math.Max(1e-12, Math.Clamp(_coldest, _hottest / 1000, _hottest));
    }

    public long Evaluations => _annealer.Moves;

    /// <summary>The best plan of a few short steps at low heat.</summary>
    public Plan Quench(Plan plan, Rng rng, Budget budget)
    {
        _annealer.Evaluator.Load(plan.Order, Decisions.Of(_line, plan));
        for (var heat = 4; heat > 0; heat--)
        {
            plan = _annealer.Run(Math.Min(MovesInAStep, 100 * _line.Count), heat * _coldest, plan.Cost, rng, budget) is { } best
                ? Tidying.Tidy(best)
                : plan;
        }
        return plan;
    }

    public void Admit(Island island, Plan plan)
    {
        if (plan.Beats(island.Best))
            island.Best = plan;
    }

    public void Step(Island island, Rng rng, Budget budget)
    {
        var population = island.Population;
        island.Best ??= Construction.Best(_line, budget);
        if (island.Stagnant == 0 || population.Count == 0)
            population.Add(island.Best);

        // A short cooling of many lots cannot rebuild what great heat would melt.
        var steps = StepsOf(island.Founded);
        var hottest = Math.Max(_coldest, _hottest * Math.Min(1, Math.Sqrt((double)steps * MovesInAStep / _line.Count / 2000)));
        var temperature = hottest * Math.Pow(_coldest / hottest, island.Stagnant / (steps - 1.0));
        _annealer.Evaluator.Load(population[^1].Order, Decisions.Of(_line, population[^1]));
        if (_annealer.Run(MovesInAStep, temperature, island.Best.Cost, rng, budget) is { } record)
            Admit(island, Tidying.Tidy(record));
        population[^1] = _annealer.Evaluator.ToPlan();
        if (++island.Stagnant < steps)
            return;

        population[^1] = ExactAllocator.Improve(_line, population[^1], budget.Capped(PolishWork)) with { AllocationProven = null };
        Admit(island, population[^1]);
        (island.Stagnant, island.Population) = (0, [.. population.Order(Plan.BestFirst).Take(Kept)]);
        island.Founded++;
    }

    // Few lots gain more from many coolings than from long ones.
    private int StepsOf(int cooling) =>
        (int)Math.Clamp(
            MostMovesAPair * _line.Count * _line.Count / MovesInAStep, FirstSteps, (long)FirstSteps << Math.Min(cooling, 20));
}
