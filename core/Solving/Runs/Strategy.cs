using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>What a run does for one instance and method. The rounds are the same for every kind.</summary>
internal sealed record Strategy
{
    /// <summary>A first plan. It must return one even when the budget is over.</summary>
    public required Func<Rng, Budget, Plan> Opening { get; init; }

    /// <summary>Makes an island's genetic algorithm; null for a method without one.</summary>
    public Func<IEvolution>? Evolution { get; init; }

    /// <summary>Generations in a round of a repeatable run: a few seconds' worth.</summary>
    public int GenerationsPerRound { get; init; } = 20;

    /// <summary>Exact methods that are the method itself, and so run under <c>--no-bounds</c> too.</summary>
    public IReadOnlyList<IBound> ExactMethods { get; init; } = [];

    public IReadOnlyList<IBound> Bounds { get; init; } = [];

    /// <summary>The share of a timed run on a single thread that the bounds get.</summary>
    public double BoundsOnOneThread { get; init; } = 0.5;

    /// <summary>A last improvement of the best plan, for which the run keeps some time.</summary>
    public Func<Plan, Budget, Plan>? Polish { get; init; }

    /// <summary>
    /// Takes needless setups out of a plan that is proven optimal, where the objective does not count them all.
    /// </summary>
    public Func<Plan, Budget, Plan>? TieBreak { get; init; }

    /// <summary>What checking and writing the result takes, where the jobs are so many that it matters.</summary>
    public double ReportSeconds { get; init; }

    /// <summary>For each job, a class of jobs that a planner would call the same, so that alternatives really differ.</summary>
    public int[]? ClassOf { get; init; }
}
