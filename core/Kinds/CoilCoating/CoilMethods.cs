using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Kinds.CoilCoating.Annealing;
using Lineup.Core.Kinds.CoilCoating.Bounds;
using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>Turns the method, allocator and α that a user asked for into a search and an allocation.</summary>
internal sealed class CoilMethods(CoilLine line, SearchTables tables, Approach approach)
{
    public const string Classic = "classic";
    public const string Alpha = "alpha";

    /// <summary>What the exact allocator gets when nobody asked for it, since an evaluation should answer at once.</summary>
    private const double QuickWork = 0.02;

    /// <summary>What it gets for a short order, which it can settle, and before an order is said to miss a hard rule.</summary>
    private const double ThoroughWork = 1;

    private const int ShortOrder = 10;

    /// <summary>The published rules that every plan must follow; null when the tanks are ours to choose.</summary>
    private readonly IReadOnlyList<double?>? _rules = ReadRules(approach);

    public bool SearchesTanks => approach.Method != Classic && _rules is null;

    public Strategy Strategy() => (approach.Method == Classic ? ClassicSearch() : TunedSearch()) with
    {
        Bounds = CoilBounds.For(line, offersPlans: SearchesTanks),
        Polish = approach.Allocator == ExactAllocator.Name || SearchesTanks
            ? (plan, budget) => ExactAllocator.Improve(line, plan, budget)
            : null,
        ClassOf = line.ClassOf,
        ReportSeconds = 0.04 + (line.Count * 2e-5),
    };

    public Plan Allocate(int[] order, Budget budget)
    {
        var plan = ByPublishedRules(order);
        if (_rules is not null)
            return plan;
        plan = new GreedyTanks(tables.Lanes).Allocate(order) is var greedy && greedy.Beats(plan) ? greedy : plan;
        if (!budget.IsOver && order.Length > 1)
            plan = Breeder().Retank(plan, Rng.For(0), budget);
        if (approach.Allocator == ExactAllocator.Name)
            return ExactAllocator.Improve(line, plan, budget);
        var work = plan.Violation > 0 || order.Length <= ShortOrder ? ThoroughWork : QuickWork;
        return ExactAllocator.Improve(line, plan, budget.Capped(work), withModel: !budget.IsBrief);
    }

    /// <summary>Keeps the tanks of an earlier result where they are ours to choose.</summary>
    public Plan Adopt(int[] order, Result start, Budget budget)
    {
        var fresh = Allocate(order, budget);
        var kept =
            _rules is null ? GapFillingCrews.Staff(tables.Lanes, order, CoilLayout.TanksOf(line, start)).ToPlan(line) : fresh;
        return kept.Beats(fresh) ? kept : fresh;
    }

    private Strategy TunedSearch() => new()
    {
        Opening = (rng, _) => ByPublishedRules(
            GreedyOrder.Of(line, tables.ArcCosts, rng, byDate: line.Orders.Uses(Features.LatestEnd | Features.FixedStart))),
        Evolution = () => new MemeticEvolution(Breeder(), CoilBreeder.Settings(line)),
        TieBreak = line.CostsOnlySetupTime ? null : (plan, budget) => Breeder().BreakTies(plan, Rng.For(0), budget),
        GenerationsPerRound = 50,
    };

    private Strategy ClassicSearch()
    {
        var rules = new Lazy<IReadOnlyList<double?>>(() => _rules ?? [ClassicCoils.BestRule(line, tables.ClassicOrders)]);
        return new Strategy
        {
            Opening = (_, _) => new PublishedAllocator(line, rules.Value).Allocate(tables.ClassicOrders[0]),
            Evolution = () => ClassicCoils.Evolution(line, tables.ClassicOrders, rules.Value),
            GenerationsPerRound = Math.Max(1, 40_000 / (line.Count + 1)),
        };
    }

    private CoilBreeder Breeder() => new(tables.Lanes, tables.ArcCosts, _rules);

    private Plan ByPublishedRules(int[] order) =>
        new PublishedAllocator(line, _rules ?? PublishedAllocator.AllRules).Allocate(order);

    private static IReadOnlyList<double?>? ReadRules(Approach approach)
    {
        var alpha = approach.Settings.Number(Alpha, 0, 1);
        if (alpha is not null && approach.Allocator is not (null or PublishedAllocator.IndependentSet))
        {
            approach.Settings.Faults.Add("conflict", Alpha,
                $"The allocator {approach.Allocator} has no alpha. Remove it, or use independent-set.");
        }

        return approach.Allocator switch
        {
            PublishedAllocator.Fifo => [null],
            _ when alpha is not null => [alpha],
            PublishedAllocator.IndependentSet => [.. IndependentSetTanks.Alphas],
            _ => null,
        };
    }
}
