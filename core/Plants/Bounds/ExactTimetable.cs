using Lineup.Core.Model;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants.Bounds;

/// <summary>
/// Finds the best plan for given orders of all lines, if it beats the best one known. It tries every turn of the setup crews.
/// Where a kind has decisions to make, each line goes to its exact allocator, and what ties the lines together, their links
/// and their common makespan, is settled by branching on the jobs' time windows.
/// </summary>
internal sealed class ExactTimetable(PlantProblem plant, double upper, Budget budget)
{
    private const int MostBranches = 200;
    private const double Noise = 1e-12;
    private readonly Objective _objective = plant.Orders.Objective;
    private readonly JointTimetable _timetable = new(plant.Space);
    private readonly Dictionary<string, Optima?> _known = [];
    private int _branches;

    /// <summary>The cost of the best plan known.</summary>
    public double Upper { get; private set; } = upper;

    public Plan? Found { get; private set; }

    /// <summary>Whether the budget ended an allocation before its proof.</summary>
    public bool RanOut { get; private set; }

    public bool RulesOut(double bound) => bound >= Upper * (1 - Noise);

    /// <summary>Whether it is proven that no plan with these orders beats <see cref="Upper"/>, which may have fallen.</summary>
    public bool Settle(int[][] orders)
    {
        _timetable.CrewTurns = null;
        var totals = _timetable.Price(orders);
        if (_timetable.Deadlocked)
            return true;
        _branches = 0;
        if (plant.HasDecisions)
            return Branch(orders, [.. Enumerable.Repeat(LinePlan.AnyTime, plant.Orders.Count)]);
        (totals, var isProven) = plant.Space.SetupCrews is null
            ? (totals, true)
            : CrewTurns.Improve(_timetable, orders, totals, _objective, budget);
        if (totals.Violation == 0 && _objective.Of(totals) < Upper)
            Offer(PlantAllocator.Of(plant, orders, _timetable, totals));
        return isProven;
    }

    /// <summary>
    /// A line's least objective without its makespan, and what the makespan adds to that at least; both infinite if it has
    /// no schedule. Null if the kind has nothing to decide, or nothing was proven.
    /// </summary>
    public (double Cost, double MakespanCost)? Alone(int line, int[] order, double relaxedCost) =>
        plant.HasDecisions && Solve(line, order, [], relaxedCost) is { } optima ? (optima.Cost, optima.MakespanCost) : null;

    private void Offer(Plan plan)
    {
        if (plan.Violation == 0 && plan.Cost < Upper)
            (Found, Upper) = (plan, plan.Cost);
    }

    private bool Branch(int[][] orders, Interval[] windows)
    {
        var lines = new Optima[orders.Length];
        for (var line = 0; line < lines.Length; line++)
        {
            Interval[] own = [.. orders[line].Select(job => windows[job])];
            if (++_branches > MostBranches * lines.Length
                || Solve(line, orders[line], own.All(each => each == LinePlan.AnyTime) ? [] : own, 0) is not { } optima)
            {
                return false;
            }
            if (double.IsInfinity((lines[line] = optima).Cost))
                return true;
        }
        var (bound, latest) =
            (lines.Sum(line => line.Cost) + lines.Max(line => line.MakespanCost), lines.MaxBy(line => line.MakespanCost));
        if (RulesOut(bound))
            return true;
        TimedLine[] cheapest = [.. lines.Select(line => line.WithoutMakespan)];
        Offer(PlantLayout.Join(plant, cheapest));
        Offer(PlantLayout.Join(plant,
            [.. lines.Select(line => ReferenceEquals(line, latest) ? line.WithMakespan : line.WithoutMakespan)]));
        if (RulesOut(bound))
            return true;

        // Either a predecessor ends sooner than it does here, or its successor waits for this end.
        var spans = PlantLayout.SpansByJob(cheapest);
        foreach (var (job, links) in plant.Space.Precedences.Predecessors.Index())
        {
            foreach (var (earlier, gap) in links.Where(link => spans[job].From < spans[link.Job].To + link.Gap))
            {
                return Branch(orders, With(windows, job, windows[job] with { From = spans[earlier].To + gap }))
                    & Branch(orders, With(windows, earlier, windows[earlier] with { To = spans[earlier].To - 1 }));
            }
        }
        // No plan that ends as late as these lines do costs less than they do.
        var makespan = cheapest.Max(line => line.Totals.Makespan);
        return Branch(orders, [.. windows.Select(window => window with { To = Math.Min(window.To, makespan - 1) })]);

        static Interval[] With(Interval[] windows, int job, Interval window) =>
            [.. windows[..job], window, .. windows[(job + 1)..]];
    }

    private Optima? Solve(int line, int[] order, Interval[] windows, double leastCost)
    {
        var key = $"{line}: {string.Join(' ', order)}; {string.Join(' ', windows.Select(window => (window.From, window.To)))}";
        if (_known.TryGetValue(key, out var known))
            return known;
        if (Allocate(_objective) is not { } whole)
            return RanOut ? null : _known[key] = null;
        if (whole.Totals.Violation > 0)
            return _known[key] = new(whole, whole, double.PositiveInfinity, double.PositiveInfinity);

        var additive = _objective with { Makespan = 0 };
        var part = _objective.Makespan == 0 || additive.Of(whole.Totals) <= leastCost * (1 + Noise) ? whole : Allocate(additive);
        if (part is null)
            return RanOut ? null : _known[key] = null;
        part = additive.Of(part.Totals) < additive.Of(whole.Totals) && part.Totals.Violation == 0 ? part : whole;
        return _known[key] = new(whole, part, additive.Of(part.Totals), _objective.Of(whole.Totals) - additive.Of(part.Totals));

        TimedLine? Allocate(Objective objective)
        {
            var assigned = new AssignedLine(plant, line, order, windows, objective);
            var plan = assigned.Problem.AllocateExactly(assigned.Local(order), budget);
            budget.Spend(1e-4);
            RanOut |= plan.AllocationProven != true && budget.IsOver;
            return plan.AllocationProven == true ? PlantLayout.Time(assigned, assigned.PartOf(plan)) : null;
        }
    }

    /// <summary>A line's best plans with and without its makespan in the objective.</summary>
    private sealed record Optima(TimedLine WithMakespan, TimedLine WithoutMakespan, double Cost, double MakespanCost);
}
