using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.General;

/// <summary>
/// The search for every feature of every kind, on one line or several: a memetic algorithm whose children are annealed. Each
/// cooling draws its own heat and scope, and coolings grow longer as a run goes on. One object serves one thread.
/// </summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class GeneralSearch : IEvolution, IBreeder
{
    private const int LongList = 25;
    private const int WindowJobs = 40;
    private const double WindowShare = 0.5;
    private const double PolishHeat = 0.01;

    /// <summary>The share of its moves that a cooling gets when the kind's own search refines its plan.</summary>
    private const double ShareBeforeRefining = 0.4;

    private const double OpeningWork = 0.1;
    private const double AllocationWork = 0.002;
    private readonly Problem _problem;
    private readonly Approach _approach;
    private readonly SearchSpace _space;
    private readonly GeneralSettings _settings;
    private readonly Annealer _annealer;
    private readonly MemeticEvolution _memetic;
    private double _effort = 1;

    public GeneralSearch(Problem problem, Approach approach)
    {
        (_problem, _approach, _space, _settings) = (problem, approach, problem.Space, GeneralSettings.For(problem.Space));
        _annealer = new(_space, _settings);
        var jobs = Math.Max(1, _space.Free.Length);
        _memetic = new(this,
            new(Size: Math.Clamp(_settings.PopulationJobs / jobs, 1, 8), Children: 1, Spacing: Math.Min(jobs / 6, 20),
                Patience: 400));
    }

    /// <summary>
    /// Orders that the kind knows to be good, to start from beside the jobs by urgency. They may break any rule.
    /// </summary>
    public Func<Rng, Budget, IEnumerable<int[]>>? Starts { get; init; }

    /// <summary>Improves each child further, by a search that knows more of the kind.</summary>
    public Func<Plan, Rng, Budget, Plan>? Refine { get; init; }

    public long Evaluations => _annealer.Evaluations;

    /// <summary>A long list with due times gains from the search for long, and its bounds seldom close the gap.</summary>
    public static double BoundsOnOneThread(OrderBook orders) => orders.Count > LongList && orders.Uses(Features.Lateness)
        ? 0.2
        : 0.5;

    /// <summary>A first plan, which it returns even when the budget is over.</summary>
    public Plan Open(Rng rng, Budget budget)
    {
        budget = budget.Capped(OpeningWork);
        return Improve(Construct(rng, budget), Briefly(_settings.Coolest), rng, budget);
    }

    /// <summary>A plan that is no worse, and has as little setup time as a short search finds for its objective.</summary>
    public Plan Polish(Plan plan, Rng rng, Budget budget)
    {
        var polished = Improve(_problem.OrdersOf(plan), Briefly(PolishHeat), rng, budget);
        return polished.Beats(plan) ? polished : plan;
    }

    public void Admit(Island island, Plan plan) => _memetic.Admit(island, plan);

    public void Step(Island island, Rng rng, Budget budget)
    {
        _effort = Math.Min(1 + (_settings.Growth * island.Generation), Math.Max(1, _space.Free.Length / 3.0));
        _memetic.Step(island, rng, budget);
    }

    public Plan Found(int number, Rng rng, Budget budget) =>
        Refined(Improve(Construct(rng, budget), new(MovesFor(_space.Free), _settings.Hottest, _space.Free), rng, budget),
            rng, budget);

    public Plan Breed(Plan mother, Plan father, Rng rng, Budget budget)
    {
        var orders = _problem.OrdersOf(mother);
        var crosses = !ReferenceEquals(mother, father) && rng.Chance(_settings.Crossing);
        var focus = !crosses && _space.Free.Length > WindowJobs && rng.Chance(WindowShare) ? Window(orders, rng) : _space.Free;
        var heat = _settings.Coolest * Math.Pow(_settings.Hottest / _settings.Coolest, rng.NextDouble());
        orders = crosses ? Cross(orders, _problem.OrdersOf(father), rng) : orders;
        return Refined(Improve(orders, new(MovesFor(focus), heat, focus), rng, budget), rng, budget);
    }

    public Plan Improve(int[][] orders, Cooling cooling, Rng rng, Budget budget)
    {
        var best = _annealer.Cool(ListScheduling.Repair(_space, orders), cooling, rng, budget.Part(0.95));
        return _problem.Allocate(best, _approach, budget.Capped(AllocationWork));
    }

    private Cooling Briefly(double heat) => new((long)(_settings.MovesPerJob * _space.Free.Length), heat, _space.Free);

    private Plan Refined(Plan plan, Rng rng, Budget budget) => budget.IsOver ? plan : Refine?.Invoke(plan, rng, budget) ?? plan;

    private long MovesFor(int[] focus) =>
        (long)(_settings.MovesPerJob * (Refine is null ? _effort : ShareBeforeRefining) * focus.Length);

    private int[][] Construct(Rng rng, Budget budget)
    {
        var timetable = _space.NewTimetable();
        return (Starts?.Invoke(rng, budget.Part(0.3)) ?? []).Prepend(ListScheduling.ByUrgency(_space))
            .Select(list => ListScheduling.Build(_space, list))
            .MinBy(Score)!;

        (long, double) Score(int[][] orders)
        {
            var totals = timetable.Price(orders, Array.ConvertAll(orders, order => order.Length));
            return (totals.Violation, _space.Orders.Objective.Of(totals));
        }
    }

    // Jobs that run at about the same time.
    private int[] Window(int[][] orders, Rng rng)
    {
        int[] free = [.. ListScheduling.Interleave(orders).Intersect(_space.Free)];
        var length = Math.Min(free.Length, rng.Between(WindowJobs / 2, WindowJobs * 2));
        var from = Math.Clamp(rng.Between(-length / 2, free.Length - (length / 2)), 0, free.Length - length);
        return free[from..(from + length)];
    }

    // A stretch of the mother keeps its places and lines, and the other jobs follow the father.
    private int[][] Cross(int[][] mother, int[][] father, Rng rng)
    {
        var (mothers, lineOf) = (ListScheduling.Interleave(mother), ListScheduling.LinesOf(father));
        var (list, ownLines) =
            (LinearOrderCrossover.Cross(mothers, ListScheduling.Interleave(father), rng), ListScheduling.LinesOf(mother));
        foreach (var job in list.Where((job, place) => job == mothers[place]))
            lineOf[job] = ownLines[job];
        return ListScheduling.Build(_space, list, lineOf);
    }
}
