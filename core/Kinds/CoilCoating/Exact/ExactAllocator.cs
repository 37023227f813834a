using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Kinds.CoilCoating.Bounds;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>The best tanks and crew work for a fixed order, by ever more costly steps until a plan and a bound meet.</summary>
/// <param name="line">The line.</param>
/// <param name="start">Any plan with the order.</param>
/// <param name="enough">A cost from which on plans are of no interest.</param>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class ExactAllocator(CoilLine line, Plan start, double enough = double.PositiveInfinity)
{
    public const string Name = "exact";
    private const int MostCoilsWithoutWarmUp = 12;
    private const int MostLinks = 1000;
    private const int MostCoilsFollowed = 200;
    private const double MostWork = 60;

    // The order without any stoppage.
    private readonly Totals _unstopped = ForwardPass.Over(line.Clock, start.Order);
    private readonly List<Allocation> _guesses = [];
    private double _least;
    private double _leastLateness;
    private long _leastWork;

    public Plan Best { get; private set; } = start;

    /// <summary>Whether no schedule with this order costs less than both <see cref="Best"/> and what is enough.</summary>
    public bool IsSettled => _least >= ToBeat;

    private double ToBeat => Best.Violation > 0 ? enough : Math.Min(enough, Best.Cost);

    /// <summary>A plan with the same order that is no worse, and says whether it is proven.</summary>
    public static Plan Improve(CoilLine line, Plan plan, Budget budget, bool withModel = true)
    {
        var (allocator, capped) = (new ExactAllocator(line, plan), budget.Capped(MostWork));
        allocator.Sweep(capped);
        if (withModel)
            allocator.Model(capped);
        return allocator.Best with { AllocationProven = allocator.IsSettled && allocator.Best.Violation == 0 };
    }

    /// <summary>Leaves least work to stoppages. That settles it, unless the clock matters or stoppages must be rounded.</summary>
    public void Sweep(Budget budget)
    {
        (var allocation, _leastWork) = LeastWork.Find(line, Allocation.Of(Best), budget);
        Consider(allocation);
        _guesses.Add(allocation);
        _least = _unstopped.Violation > 0 ? double.PositiveInfinity : LeastCost(_unstopped, _leastWork);
        if (!IsSettled && Best.Order.Length <= MostCoilsFollowed)
            Relax(budget);
    }

    /// <summary>Hands what <see cref="Sweep"/> left open to CP-SAT.</summary>
    public void Model(Budget budget)
    {
        var (orders, order) = (line.Orders, Best.Order);
        if (IsSettled || budget.IsOver || order.Length > MostCoilsFollowed || !ClockVariables.Suits(line, order))
            return;

        // With its tanks given the model is small, and often meets the bound.
        foreach (var guess in _guesses.Where(_ => order.Length > MostCoilsWithoutWarmUp && !IsSettled && !budget.IsOver))
            Solve(guess, TankLinks.Of(line, guess), budget.Part(0.35));
        if (IsSettled || budget.IsOver)
            return;
        var spare = ToBeat - LeastCost(new Totals { Lateness = _leastLateness }, work: 0);
        var costOfATick = orders.Objective.Of(makespan: 1, 0, setupTime: 1);
        var mostWork = costOfATick > 0 && double.IsFinite(spare) ? spare / costOfATick * line.Speedup : double.MaxValue / 2;
        var links = TankLinks.Within(line, order, _leastWork, mostWork, budget.Part(0.2));
        if (links.Sum(each => each.Pairs.Length) <= MostLinks && Solve(Allocation.Of(Best), links, budget))
            _least = ToBeat;
    }

    private bool Solve(Allocation known, TankLinks[] links, Budget budget)
    {
        var model = new AllocationModel(line, known, links, _leastWork);
        if (double.IsFinite(enough) && ToBeat == enough)
            model.CutOff(enough - line.Orders.Objective.Of(0, 0, _unstopped.SetupTime, _unstopped.TransitionCost));
        var (allocation, isProven) = model.Solve(budget);
        if (allocation is not null)
            Consider(allocation);
        return isProven;
    }

    /// <summary>The least cost of a schedule that has at least these totals, and leaves this much work to stoppages.</summary>
    private double LeastCost(in Totals least, long work)
    {
        var (orders, setupTime) = (line.Orders, _unstopped.SetupTime + line.Stoppage(work));
        var makespan = orders.Calendar.MomentAfter(orders.TotalDuration + setupTime);
        return orders.Objective.Of(
            Math.Max(least.Makespan, makespan), least.Lateness, Math.Max(least.SetupTime, setupTime), _unstopped.TransitionCost);
    }

    private void Consider(Allocation allocation) => Best = allocation.ToPlan(line) is var plan && plan.Beats(Best) ? plan : Best;

    private void Relax(Budget budget)
    {
        var relaxation = new TankRelaxation(line, mostShuttles: 5);
        var labelling = new Labelling(line, relaxation, most: 300);
        var ends = labelling.AtStart();
        foreach (var (previous, coil) in Best.Order.Prepend(line.Count).Zip(Best.Order))
        {
            budget.Spend(ends.Count * 1e-5);
            if (budget.IsOver)
                return;
            ends = labelling.After(ends, previous, coil);
        }
        _leastLateness = ends.Select(end => end.Totals.Lateness).DefaultIfEmpty().Min();
        _least = ends.Select(end => LeastCost(end.Totals, _leastWork)).DefaultIfEmpty(double.PositiveInfinity).Min();
        if (line.CostsOnlySetupTime || ends.Count == 0)
            return;

        // The sweep knows nothing of the clock, so the best label's tanks are the better guess.
        List<int> switches = [];
        var cheapest = ends.MinBy(end => line.Orders.Objective.Of(end.Totals))!;
        for (var label = cheapest; label.Before is not null; label = label.Before)
            switches.Insert(0, label.Switches);
        var tanks = relaxation.TanksAfter(Best.Order, switches, _guesses[0].Tanks);
        _guesses.Insert(0, new EarliestDeadlineCrews(line).Staff(Best.Order, tanks));
        Consider(_guesses[0]);
    }
}
