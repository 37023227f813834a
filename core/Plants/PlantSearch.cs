using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants;

/// <summary>
/// The search on several lines. The general search moves jobs within and between the lines, and in turns with it each kind's
/// tuned search improves one line while the others stand still. One object serves one thread.
/// </summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class PlantSearch : IEvolution
{
    /// <summary>On a shorter changeover line, the general search finds the best order by itself.</summary>
    private const int FewJobs = 30;

    private const int MostStepsOnALine = 50;
    private const double WorkPerJob = 7e-4;

    /// <summary>What the end of a line counts for, as a share of the makespan's factor, while others end well after it.</summary>
    private const double SlackShare = 0.1;

    private readonly PlantProblem _plant;
    private readonly Approach _approach;
    private readonly GeneralSearch _general;
    private readonly bool _sharesJobs;
    private long _tuningEvaluations;

    public PlantSearch(PlantProblem plant, Approach approach)
    {
        (_plant, _approach) = (plant, approach);
        _sharesJobs = plant.Space.IsCoupled || plant.Space.LinesOf.Any(lines => lines.Length > 1);
        _general = new(plant, approach) { Refine = plant.HasDecisions ? TuneAll : null };
    }

    public long Evaluations => _general.Evaluations + _tuningEvaluations;

    public Plan Open(Rng rng, Budget budget) => _general.Open(rng, budget);

    public void Admit(Island island, Plan plan) => _general.Admit(island, plan);

    public void Step(Island island, Rng rng, Budget budget)
    {
        if (island.Best is not { } best || !rng.Chance(ShareOfTuning()))
        {
            _general.Step(island, rng, budget);
            return;
        }
        var lines = Time(best);
        var line = DrawLine(lines, rng);
        island.Lines ??= [.. lines.Select(_ => new Island())];
        if (TuneLine(lines, line, island.Lines, rng, budget) is { } better && better.Beats(best))
            _general.Admit(island, better);
    }

    /// <summary>Takes needless setups out, and gives each line its kind's last improvement.</summary>
    public Plan Polish(Plan plan, Budget budget)
    {
        if (!_plant.HasDecisions)
            return _general.Polish(plan, Rng.For(0), budget);
        var lines = Time(plan);
        for (var index = 0; index < lines.Length && !budget.IsOver; index++)
        {
            var (line, start) = Restate(lines, index);
            var polished = line.Problem.StrategyFor(_approach).Polish?.Invoke(start, budget.Part(1.0 / (lines.Length - index)));
            if (polished is not null && With(lines, index, line, polished) is var (changed, better) && better.Beats(plan))
                (lines, plan) = (changed, better);
        }
        return plan;
    }

    // Shared crews tie the lines together, so none can be improved alone.
    private double ShareOfTuning() => _plant.Space.SetupCrews is not null ? 0
        : !_sharesJobs ? 1
        : _plant.HasDecisions ? 0.7
        : _plant.Orders.Count > FewJobs * _plant.Lines.Count && !_plant.Orders.Uses(Features.Calendar | Features.HardRules) ? 0.3
        : 0;

    // By each line's part in the objective, and a little by its size.
    private int DrawLine(TimedLine[] lines, Rng rng)
    {
        var (objective, latest) = (_plant.Orders.Objective, lines.Max(line => line.Totals.Makespan));
        double[] stakes = [.. lines.Select(line => line.Spans.Length < 2 ? 0 : 1e-9 + objective.Of(line.Totals with
        {
            Makespan = (long)(line.Totals.SetupTime * (IsCritical(line, latest) ? 1 : SlackShare)),
            Lateness = line.Totals.Lateness + line.Totals.Violation,
        }))];
        var (mean, draw) = (stakes.Average(), rng.NextDouble() * 2 * stakes.Sum());
        return Enumerable.Range(0, lines.Length).FirstOrDefault(line => (draw -= stakes[line] + mean) < 0);
    }

    private static bool IsCritical(TimedLine line, long makespan) =>
        line.Totals.Makespan + (line.Totals.SetupTime / 4) >= makespan;

    private Plan TuneAll(Plan plan, Rng rng, Budget budget)
    {
        var lines = Time(plan);
        Island[] islands = [.. lines.Select(_ => new Island())];
        for (var line = 0; line < lines.Length && !budget.IsOver; line++)
        {
            if (TuneLine(lines, line, islands, rng, budget) is { } better && better.Beats(plan))
                (plan, lines) = (better, Time(better));
        }
        return plan;
    }

    /// <summary>
    /// Runs the kind's own search on one line. Its population lasts while the line's jobs and windows stay the same.
    /// </summary>
    private Plan? TuneLine(TimedLine[] lines, int index, Island[] islands, Rng rng, Budget budget)
    {
        var (line, start) = Restate(lines, index);
        if (line.Jobs.Length < 2 || line.Problem.StrategyFor(_approach).Evolution?.Invoke() is not { } evolution)
            return null;
        var island = islands[index] = islands[index].Key == line.Key
            ? islands[index]
            : new Island { Key = line.Key, Refines = _sharesJobs };
        if (start.Beats(island.Best))
            evolution.Admit(island, start);
        var counted = budget.Capped(1000);
        var enough = counted.WorkLeft - (WorkPerJob * line.Jobs.Length);
        for (var step = 0; step < MostStepsOnALine && counted.WorkLeft > enough && !counted.IsOver; step++, island.Generation++)
            evolution.Step(island, rng, counted);
        _tuningEvaluations += evolution.Evaluations;
        return island.Best is { } best && best.Beats(start) ? With(lines, index, line, best).Plan : null;
    }

    // One line as a problem of its own, within the windows that the other lines leave it now.
    private (AssignedLine Line, Plan Start) Restate(TimedLine[] lines, int index)
    {
        var (own, objective) = (lines[index], _plant.Orders.Objective);
        var isCritical = IsCritical(own, lines.Max(line => line.Totals.Makespan))
            || !_plant.Orders.Uses(Features.Lateness | Features.SetupTerms);
        objective = isCritical ? objective : objective with { Makespan = objective.Makespan * SlackShare };
        var windows = PlantAllocator.Windows(_plant, own.Part.Order, PlantLayout.SpansByJob(lines));
        var line = new AssignedLine(_plant, index, own.Part.Order, windows, objective);
        var order = line.Local(own.Part.Order);
        return (line, _plant.HasDecisions && windows.SequenceEqual(own.Part.Windows)
            ? Plan.Of(order, own.Part.Choices, own.Totals, objective)
            : line.Problem.Allocate(order, _approach, new Budget(work: WorkPerJob * order.Length / 10)));
    }

    private (TimedLine[] Lines, Plan Plan) With(TimedLine[] lines, int index, AssignedLine line, Plan plan)
    {
        TimedLine[] changed = [.. lines];
        changed[index] = PlantLayout.Time(line, line.PartOf(plan));
        return (changed, _plant.HasDecisions
            ? PlantLayout.Join(_plant, changed)
            : _plant.Allocate([.. changed.Select(each => each.Part.Order)], _approach, Budget.Unlimited));
    }

    private TimedLine[] Time(Plan plan) =>
        [.. PlantPlan.Unpack(plan)
            .Select((part, line) => PlantLayout.Time(new AssignedLine(_plant, line, part.Order, part.Windows), part))];
}
