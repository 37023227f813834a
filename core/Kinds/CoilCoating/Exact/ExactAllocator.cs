using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Kinds.CoilCoating.Bounds;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>The best tanks and crew work for a fixed order, by ever more costly steps until a plan and a bound meet.</summary>
/// <param name="line">The line.</param>
/// <param name="start">Any plan with the order.</param>
/// <param name="enough">A cost from which on plans are of no interest.</param>
internal sealed class ExactAllocator(CoilLine line, Plan start, double enough = double.PositiveInfinity)
{
    public const string Name = "exact";
    private const int MostCoilsWithoutWarmUp = 12;
    private const int MostLinks = 1000;
    private const int MostCoilsFollowed = 200;
    private const double MostWork = 60;

    private readonly long _busyTicks = line.Orders.TotalDuration + start.Order.Prepend(line.Count)
        .Zip(start.Order, (from, to) => line.Transitions.Table[from, to])
        .Sum(ticks => ticks == TransitionTable.Forbidden ? 0L : ticks);

    private readonly List<Allocation> _guesses = [];
    private double _least;
    private double _leastLateness;
    private long _leastWork;

    public Plan Best { get; private set; } = start;

    /// <summary>Whether no plan with this order costs less than both <see cref="Best"/> and what is enough.</summary>
    public bool IsSettled => Support.Allows<AllocationModel>(line.Orders) && _least >= Math.Min(enough, Best.Cost);

    /// <summary>A plan with the same order that is no worse, and says whether it is proven.</summary>
    public static Plan Improve(CoilLine line, Plan plan, Budget budget)
    {
        var (allocator, capped) = (new ExactAllocator(line, plan), budget.Capped(MostWork));
        allocator.Sweep(capped);
        allocator.Model(capped);
        return allocator.Best with { AllocationProven = allocator.IsSettled };
    }

    /// <summary>Leaves least work to stoppages. That settles it, unless there are dates or stoppages must be rounded.</summary>
    public void Sweep(Budget budget)
    {
        (var allocation, _leastWork) = LeastWork.Find(line, Allocation.Of(Best), budget);
        Consider(allocation);
        _guesses.Add(allocation);
        _least = line.Orders.Objective.Of(_busyTicks + line.Stoppage(_leastWork), 0);
        if (!IsSettled && Support.Allows<AllocationModel>(line.Orders) && Best.Order.Length <= MostCoilsFollowed)
            Relax(budget);
    }

    /// <summary>Hands what <see cref="Sweep"/> left open to CP-SAT.</summary>
    public void Model(Budget budget)
    {
        var (orders, order) = (line.Orders, Best.Order);
        if (IsSettled || budget.IsOver || order.Length > MostCoilsFollowed || !Support.Allows<AllocationModel>(orders))
            return;

        // With its tanks given the model is small, and often meets the bound.
        foreach (var guess in _guesses.Where(_ => order.Length > MostCoilsWithoutWarmUp && !IsSettled && !budget.IsOver))
            Solve(guess, TankLinks.Of(line, guess), budget.Part(0.35));
        if (IsSettled || budget.IsOver)
            return;
        var spare = Math.Min(enough, Best.Cost) - orders.Objective.Of(_busyTicks, _leastLateness);
        var mostWork = orders.Objective.Makespan > 0 ? spare / orders.Objective.Of(1, 0) * line.Speedup : double.MaxValue / 2;
        var links = TankLinks.Within(line, order, _leastWork, mostWork, budget.Part(0.2));
        if (links.Sum(each => each.Pairs.Length) <= MostLinks && Solve(Allocation.Of(Best), links, budget))
            _least = Math.Min(enough, Best.Cost);
    }

    private bool Solve(Allocation known, TankLinks[] links, Budget budget)
    {
        var model = new AllocationModel(line, known, links, _leastWork);
        if (enough < Best.Cost)
            model.CutOff(enough);
        var (allocation, isProven) = model.Solve(budget);
        if (allocation is not null)
            Consider(allocation);
        return isProven;
    }

    private void Consider(Allocation allocation) => Best = allocation.ToPlan(line) is var plan && plan.Beats(Best) ? plan : Best;

    private void Relax(Budget budget)
    {
        var relaxation = new TankRelaxation(line, mostShuttles: 5);
        var outlooks = new Outlooks(line, relaxation, most: 300);
        List<Outlook> ends = [new(relaxation.AtStart(), 0, 0)];
        foreach (var (previous, coil) in Best.Order.Prepend(line.Count).Zip(Best.Order))
        {
            budget.Spend(ends.Count * 1e-5);
            if (budget.IsOver)
                return;
            ends = outlooks.After(ends, previous, coil, (_, _, _) => true);
        }
        _leastLateness = ends.Min(end => end.Lateness);
        _least = ends.Min(end => line.Orders.Objective.Of(Math.Max(end.Time, _busyTicks + line.Stoppage(_leastWork)), end.Lateness));
        if (!line.Orders.Uses(Features.Releases) && !line.Orders.Uses(Features.Lateness))
            return;

        // The sweep knows nothing of dates, so the best outlook's tanks are the better guess.
        List<int> switches = [];
        var cheapest = ends.MinBy(end => line.Orders.Objective.Of(end.Time, end.Lateness))!;
        for (var outlook = cheapest; outlook.Before is not null; outlook = outlook.Before)
            switches.Insert(0, outlook.Switches);
        var tanks = relaxation.TanksAfter(Best.Order, switches, _guesses[0].Tanks);
        _guesses.Insert(0, new EarliestDeadlineCrews(line).Staff(Best.Order, tanks));
        Consider(_guesses[0]);
    }
}
