using Lineup.Core.Checking;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>A dairy filling line (thesis chapter 10).</summary>
internal sealed class FillingProblem(OrderBook orders, FillingRules rules) : Problem(orders)
{
    public const string Auto = "auto";
    public const string Classic = "classic";
    public const string Atsp = "atsp";

    private const double WorkOfAnOrder = 0.02;
    private const double WorkOfAComparison = 0.05;

    private readonly int[] _firstOfProduct = FirstOfEach(rules.Products);
    private readonly bool _refusesPublished = !Support.Allows<PublishedAllocator>(orders);

    public FillingLine Line { get; } = new(orders, rules);

    public override Strategy StrategyFor(Approach approach)
    {
        RefuseUnsupported(approach);
        var free = approach is { Method: Auto, Allocator: null or ExactAllocator.Name };
        var strategy = new Strategy
        {
            Opening = (rng, budget) => Open(approach, rng, budget),
            Bounds = [.. FillingBounds.All(Line, sharesPlans: free)],
            ClassOf = _firstOfProduct,
            ReportSeconds = Orders.Count * 5e-5,
        };
        if (free)
        {
            return strategy with
            {
                Evolution = () => new AnnealingEvolution(Line),
                Polish = (plan, budget) => ExactAllocator.Improve(Line, plan, budget),
                TieBreak = WithLessSetup,
                GenerationsPerRound = 200,
            };
        }
        var priced = new PricedOrders(
            Line, order => Allocate(order, approach, new Budget(work: WorkOfAnOrder)), seeded: approach.Method == Auto);
        return approach.Method == Atsp ? strategy : strategy with { Evolution = priced.Evolution };
    }

    public override Plan Allocate(int[] order, Approach approach, Budget budget)
    {
        if (PublishedAllocatorOf(approach) is not { } published)
            return ExactAllocator.Allocate(Line, order, budget);
        if (_refusesPublished)
        {
            RefuseUnsupported(approach);
            approach.Settings.Faults.ThrowIfAny();
        }
        return published.Allocate(Line, order);
    }

    public override IGreedyAllocator GreedyAllocator() => new GreedyAllocator(Line);

    public override Plan AllocateExactly(int[] order, Budget budget) => ExactAllocator.Allocate(Line, order, budget);

    public override bool AllocatesFreely(Approach approach) => PublishedAllocatorOf(approach) is null;

    public override TransitionLookup LeastSetups() => TransitionLookup.Of(FillingBounds.PathTable(Line, repeatGaps: false));

    public override IEnumerable<string> ForbiddenPairs(Plan plan)
    {
        var decisions = Decisions.Of(Line, plan);
        foreach (var (place, lot) in plan.Order.Index())
        {
            var before = Line.LotBefore(plan.Order, place);
            var pair = $"{(place == 0 ? "the start" : Orders.Jobs[before].Id)} → {Orders.Jobs[lot].Id}";
            if (decisions.Forms[lot] == SetupForm.CleaningMissed)
                yield return $"{pair} with no opening that fits it";
            else if (Line.NeedsCleaningBetween(before, lot) && !decisions.CleansBefore[lot])
                yield return $"{pair} without a cleaning";
        }
    }

    public override Schedule Lay(Plan plan)
    {
        var decisions = Decisions.Of(Line, plan);
        var schedule = new ScheduleWriter(decisions).Write();
        if (plan.Violation > 0 || !decisions.Stops.Any(stops => stops > 0))
            return schedule;
        string[] tooLong = [.. Orders.Jobs.Where(job => job.Duration > Line.Interval).Select(job => job.Id)];
        if (tooLong.Length > 0)
        {
            const string Reason = "Interruptions cannot be forbidden, since these lots are longer than the cleaning interval";
            return schedule with { Warnings = [$"{Reason}: {Wording.List(tooLong)}."] };
        }
        var uninterrupted = ExactAllocator.Allocate(Line.WithoutInterruptions(), plan.Order, new Budget(work: WorkOfAComparison));
        return uninterrupted.Violation == 0 ? schedule with { ObjectiveWithoutInterruptions = uninterrupted.Cost } : schedule;
    }

    public override Schedule LayWithoutComparisons(Plan plan) => new ScheduleWriter(Decisions.Of(Line, plan)).Write();

    public override double Check(Result result, Violations violations) =>
        new FillingCheck(Orders, rules, result, violations).Run();

    private static PublishedAllocator? PublishedAllocatorOf(Approach approach) => approach switch
    {
        { Allocator: { } name } => PublishedAllocator.All.FirstOrDefault(each => each.Name == name),
        { Method: Classic } => PublishedAllocator.GreedyLast,
        { Method: Atsp } => PublishedAllocator.GreedyFirst,
        _ => null,
    };

    private void RefuseUnsupported(Approach approach)
    {
        var faults = approach.Settings.Faults;
        var (option, value) = approach.Allocator is { } allocator ? ("allocator", allocator) : ("method", approach.Method);
        if (approach.Method == Atsp && !Support.Allows<PathHeuristic>(Orders))
            Support.Require<PathHeuristic>(Orders, "method", Atsp, faults);
        else if (PublishedAllocatorOf(approach) is not null)
            Support.Require<PublishedAllocator>(Orders, option, value, faults);
    }

    private static int[] FirstOfEach(IReadOnlyList<Product> products)
    {
        Dictionary<Product, int> first = [];
        return [.. products.Select((product, lot) => first.TryAdd(product, lot) ? lot : first[product])];
    }

    private Plan WithLessSetup(Plan plan, Budget budget)
    {
        plan = new AnnealingEvolution(Line).WithLessSetup(plan, Rng.For(Orders.Count), budget.Part(0.3));
        return SetupTimeSearch.OverOrders(Line, plan, budget);
    }

    private Plan Open(Approach approach, Rng rng, Budget budget)
    {
        if (approach.Method == Atsp)
            return Allocate(new PathHeuristic(Line).Order(rng, budget), approach, budget);
        if (approach.Method == Classic)
            return Allocate(LineClock.Precedences.Sort(Orders.PinnedFirst(Enumerable.Range(0, Orders.Count))), approach, budget);
        var plan = new AnnealingEvolution(Line).Quench(Construction.Best(Line, budget), rng, budget);
        return approach.Allocator is null && Orders.Count > 1 ? plan : Allocate(plan.Order, approach, budget);
    }
}
