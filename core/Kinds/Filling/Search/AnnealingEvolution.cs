using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// The search of <c>auto</c>: coolings that double in length, so that any time limit gets a finished one. Each ends with the
/// exact allocator. An island's last plan is the one being cooled, <c>Stagnant</c> is its step and <c>Founded</c> counts
/// coolings. An island that only refines, such as one line of a plant, gets short steps.
/// </summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class AnnealingEvolution : IEvolution
{
    private const int MovesInAStep = 20_000;
    private const int FirstSteps = 4;
    private const int Kept = 6;
    private const double PolishWork = 0.01;
    private const double MostMovesAPair = 500;
    private readonly FillingLine _line;
    private readonly Annealer _annealer;
    private readonly Temperatures _temperatures;

    public AnnealingEvolution(FillingLine line) =>
        (_line, _annealer, _temperatures) = (line, new Annealer(line), new Temperatures(line));

    public long Evaluations => _annealer.Moves;

    private int ShortStep => Math.Clamp(100 * _line.Count, 1, MovesInAStep);

    /// <summary>The best plan of a few short steps at low heat.</summary>
    public Plan Quench(Plan plan, Rng rng, Budget budget)
    {
        Load(plan, _temperatures.PenaltiesAt(progress: 1, failures: 0));
        for (var heat = 4; heat > 0; heat--)
            plan = Better(plan, _annealer.Run(ShortStep, heat * _temperatures.Coldest, plan, rng, budget));
        return WithLessSetup(plan, rng, budget);
    }

    /// <summary>A descent in which setup time decides between plans of one cost.</summary>
    public Plan WithLessSetup(Plan plan, Rng rng, Budget budget)
    {
        if (!HasSlack(plan) || budget.IsOver)
            return plan;
        Load(plan, _temperatures.PenaltiesAt(progress: 1, failures: 0) with { PerSetupTick = _temperatures.TieBreak });
        return Better(plan, _annealer.Run(2 * ShortStep, temperature: 0, plan, rng, budget));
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

        // A short cooling of many lots has no time to recover from a high temperature.
        var moves = island.Refines ? ShortStep : MovesInAStep;
        var steps = StepsOf(island.Founded, moves);
        var (coldest, progress) = (_temperatures.Coldest, island.Stagnant / (steps - 1.0));
        var heat = Math.Min(1, Math.Sqrt((double)steps * moves / _line.Count / 2000));
        var hottest = Math.Max(coldest, heat * _temperatures.Hottest);
        Load(population[^1], _temperatures.PenaltiesAt(progress, failures: island.Best.Violation > 0 ? island.Founded : 0));
        var record = _annealer.Run(moves, hottest * Math.Pow(coldest / hottest, progress), island.Best, rng, budget);
        Admit(island, Better(island.Best, record));
        population[^1] = _annealer.Evaluator.ToPlan();
        if (++island.Stagnant < steps)
            return;

        var polishing = budget.Capped(PolishWork * moves / MovesInAStep);
        population[^1] = ExactAllocator.Improve(_line, population[^1], polishing) with { AllocationProven = null };
        Admit(island, population[^1]);
        Admit(island, WithLessSetup(island.Best, rng, budget));
        (island.Stagnant, island.Population) = (0, [.. population.Order(Plan.BestFirst).Take(Kept)]);
        island.Founded++;
    }

    private static Plan Better(Plan plan, Decisions? found) =>
        found is not null && Tidying.Tidy(found) is var other && other.Beats(plan) ? other : plan;

    private void Load(Plan plan, Penalties penalties)
    {
        _annealer.Evaluator.Penalties = penalties;
        _annealer.Evaluator.Load(plan.Order, Decisions.Of(_line, plan));
    }

    // Where the setups alone explain the cost, the annealing has already made them as short as it can.
    private bool HasSlack(Plan plan)
    {
        var orders = _line.Orders;
        var withoutWaits = orders.Calendar.MomentAfter(orders.TotalDuration + plan.SetupTime);
        return plan is { Violation: 0, SetupTime: > 0 }
            && (orders.Objective.Makespan == 0 || plan.Cost > orders.Objective.Of(withoutWaits, 0, plan.SetupTime));
    }

    // Few lots gain more from many coolings than from long ones.
    private int StepsOf(int cooling, int moves) =>
        (int)Math.Clamp(MostMovesAPair * _line.Count * _line.Count / moves, FirstSteps,
            (long)FirstSteps << Math.Min(cooling, 20));
}
