using Lineup.Core.Checking;
using Lineup.Core.Model;
using Lineup.Core.Plants.Bounds;
using Lineup.Core.Solving;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants;

/// <summary>
/// Several lines of one kind that share an order book. A plant of one line has that line's own plans and methods.
/// </summary>
/// <param name="orders">All jobs, each with its least duration.</param>
/// <param name="lines">Each line with all jobs that it can run.</param>
/// <param name="readLine">Makes a line's problem for some of those jobs, given by their indices in the plant.</param>
internal sealed class PlantProblem(OrderBook orders, Problem[] lines, Func<int, int[], OrderBook, Problem> readLine)
    : Problem(orders)
{
    public Plant Plant => Orders.Plant!;

    public IReadOnlyList<Problem> Lines => lines;

    /// <summary>Whether the kind decides more than the order, such as tanks or cleanings.</summary>
    public bool HasDecisions => lines[0] is not Kinds.Changeover.ChangeoverProblem;

    private Problem? Only => lines is [var line] ? line : null;

    public Problem ReadLine(int line, int[] jobs, OrderBook part) => readLine(line, jobs, part);

    public override Strategy StrategyFor(Approach approach)
    {
        if (Only is not null)
            return Only.StrategyFor(approach);
        if (approach.Method != OptionReader.DefaultMethod)
        {
            approach.Settings.Faults.Add("unsupported", "method",
                $"The method {approach.Method} plans one line, and cannot honour \"lines\". Leave out the method.");
        }

        // Each line refuses the options that it cannot honour.
        foreach (var line in lines.DistinctBy(line => line.Orders.Features))
            line.StrategyFor(approach with { Method = OptionReader.DefaultMethod });
        return new Strategy
        {
            Opening = (rng, budget) => new PlantSearch(this, approach).Open(rng, budget),
            Evolution = () => new PlantSearch(this, approach),
            Bounds = [.. PlantBounds.For(this, approach)],
            Polish = (plan, budget) => new PlantSearch(this, approach).Polish(plan, budget),
            TieBreak = (plan, budget) => new PlantSearch(this, approach).Polish(plan, budget),
            BoundsOnOneThread = GeneralSearch.BoundsOnOneThread(Orders),
            ReportSeconds = 0.02 + (Orders.Count * 1.5e-4),
        };
    }

    /// <summary>Gives each job in turn to the line on which it ends soonest.</summary>
    public override Plan Allocate(int[] order, Approach approach, Budget budget) =>
        Only?.Allocate(order, approach, budget) ?? Allocate(ListScheduling.Build(Space, order), approach, budget);

    public override Plan Allocate(int[][] orders, Approach approach, Budget budget) =>
        Only?.Allocate(orders[0], approach, budget) ?? PlantAllocator.Allocate(this, orders, approach, budget);

    public override Plan Adopt(int[] order, Result start, Approach approach, Budget budget) =>
        Only?.Adopt(order, start, approach, budget) ?? AdoptSequence(order, start, approach, budget);

    public override Plan AdoptSequence(int[] order, Result start, Approach approach, Budget budget)
    {
        var named = (start.Lines ?? []).SelectMany(line => line.Sequence.Select(id => (Id: id, line.Name)))
            .ToLookup(each => each.Id, each => each.Name);
        int[] lineOf = [.. Orders.Jobs.Select((job, index) =>
            Space.LinesOf[index].FirstOrDefault(line => named[job.Id].Contains(Plant.Lines[line].Name), -1))];
        return Allocate(ListScheduling.Build(Space, order, lineOf), approach, budget);
    }

    public override int[][] OrdersOf(Plan plan) => Only?.OrdersOf(plan) ?? [.. PlantPlan.Unpack(plan).Select(line => line.Order)];

    public override Schedule Lay(Plan plan)
    {
        if (Only?.Lay(plan) is not { } alone)
            return PlantLayout.Lay(this, PlantPlan.Unpack(plan));
        var named = PlantLayout.Named([(Plant.Lines[0].Name, plan.Order, alone)], Orders);
        return named with { ObjectiveWithoutInterruptions = alone.ObjectiveWithoutInterruptions };
    }

    public override IEnumerable<string> ForbiddenPairs(Plan plan) => Only?.ForbiddenPairs(plan)
        ?? (from part in PlantPlan.Unpack(plan).Index()
            let line = new AssignedLine(this, part.Index, part.Item.Order, part.Item.Windows)
            from pair in line.Problem.ForbiddenPairs(line.PlanOf(part.Item))
            select $"{pair} on {Plant.Lines[part.Index].Name}");

    public override double Check(Result result, Violations violations) => PlantCheck.Check(this, result, violations);

    protected override SearchSpace NewSpace() =>
        new(Orders, [.. lines.Select((line, index) => new SearchLine(line, Plant.Lines[index].Jobs, Orders.Count))]);
}
