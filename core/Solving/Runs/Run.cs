using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Runs;

/// <summary>
/// The steps of a solve, written once. It holds no progress: a driver keeps the <see cref="Standing"/>, the islands and
/// the bounds' states, and calls <see cref="Open"/>, then rounds of <see cref="Evolve"/> and <see cref="Tighten"/> closed
/// by <see cref="Merge"/>, then <see cref="Finish"/>. Any step may be repeated, on any thread or machine.
/// </summary>
internal sealed class Run
{
    private const double CountedWork = 1;
    private const double TieBreakWork = 0.1;
    private readonly Instance _instance;
    private readonly SolveOptions _options;
    private readonly Approach _approach;
    private readonly Strategy _strategy;
    private readonly IBound[] _bounds;
    private readonly StartingPoint? _start;

    /// <exception cref="InputException">The options or the start do not fit the instance.</exception>
    public Run(Instance instance, SolveOptions options, Result? startFrom = null, bool boundsOnly = false)
    {
        (_instance, _options) = (instance, options);
        _approach = OptionReader.ApproachFor(instance.Definition, options);
        _strategy = instance.Problem.StrategyFor(_approach);
        _approach.Settings.Faults.ThrowIfAny();
        _start = startFrom is null ? null : new StartingPoint(instance, startFrom);
        _bounds = [.. _strategy.ExactMethods.Concat(options.NoBounds ? [] : _strategy.Bounds)
            .Where(bound => Support.Allows(bound.GetType(), instance.Problem.Orders))];
        Threads = options.Threads ?? Environment.ProcessorCount;
        var searches = _strategy.Evolution is not null && instance.Problem.Orders.Count > 1 && !boundsOnly;
        Islands = searches ? options.Islands ?? (options.Generations is null ? Threads : 2) : 0;
        Planner = new RoundPlanner(options, _strategy, _bounds, Islands, Threads);
    }

    public int Threads { get; }

    public int Islands { get; }

    public RoundPlanner Planner { get; }

    private int Seed => _options.Seed ?? 1;

    /// <summary>Makes a first plan and the instant bounds.</summary>
    public Standing Open(double elapsed, CancellationToken token)
    {
        var budget = Step((Planner.SearchSeconds - elapsed) * (Islands == 0 ? 1 : 0.5), token);
        var adopted = _start?.Adopt(_approach, budget.Part(0.5));
        var opening = _strategy.Opening(Rng.For(Seed), budget);
        return Relisted(new Standing
        {
            Best = opening.Beats(adopted) ? opening : adopted!,
            Migrants = [.. Enumerable.Repeat(adopted, Islands)],
            Alternatives = [],
            Bounds = [],
            CoreSeconds = budget.SecondsUsed,
        });
    }

    /// <summary>
    /// The standing with this run's own bounds and islands, where an earlier release may have listed others. A bound keeps
    /// the value that stands under its name, and one that is no longer listed is dropped.
    /// </summary>
    public Standing Relisted(Standing standing)
    {
        var stored = standing.Bounds;
        standing = standing with
        {
            Bounds = [.. _bounds.Select((bound, index) =>
                Find(stored, index, each => Is(bound, each)) ?? new(bound.Name, bound.HoldsFor))],
            Migrants = standing.Migrants.Length == Islands ? standing.Migrants : [.. Enumerable.Repeat(standing.Best, Islands)],
        };
        foreach (var index in Enumerable.Range(0, _bounds.Length).Where(index => _bounds[index].Share == 0))
        {
            if (standing.Bounds[index].Finished)
                continue;
            // An instant bound runs however late it is, so that every result has a lower bound.
            var report = Tighten(new Slice(index), null, standing, elapsed: double.NegativeInfinity, CancellationToken.None);
            standing = StandingUpdate.With(standing, report with { Step = report.Step with { Finished = true } });
        }
        return standing;
    }

    /// <summary>Runs an island's slice, changing <paramref name="island"/>.</summary>
    public IslandReport Evolve(Slice slice, Island island, Standing standing, double elapsed, CancellationToken token)
    {
        var budget = slice.Begin(Planner.SearchSeconds - elapsed, token);
        if (_strategy.Evolution?.Invoke() is not { } evolution)
            return new IslandReport(slice.Index, [], island.Generation, 0, 0);
        if (standing.Migrants[slice.Index] is { } migrant)
            evolution.Admit(island, migrant);
        var target = Planner.Target(standing);
        var lastGain = island.Generation;
        while (!budget.IsOver && island.Generation < (slice.UntilGeneration ?? int.MaxValue))
        {
            var best = island.Best;
            evolution.Step(island, Rng.For(Seed, slice.Index, island.Generation++), budget);
            lastGain = ReferenceEquals(best, island.Best) ? lastGain : island.Generation;
            if ((island.Best is { Violation: 0 } && island.Best.Cost <= target)
                || island.Generation - lastGain > _options.Stagnation)
            {
                break;
            }
        }
        Plan[] leaders =
            island.Best is null ? [] : [island.Best, .. Alternatives.Pick(island.Best, island.Population, _strategy.ClassOf)];
        return new IslandReport(slice.Index, leaders, island.Generation, evolution.Evaluations, budget.SecondsUsed);
    }

    /// <summary>
    /// Runs a slice of the bound that the standing lists at its index. It never throws: a failure is a warning in the report.
    /// </summary>
    public BoundReport Tighten(Slice slice, byte[]? state, Standing standing, double elapsed, CancellationToken token)
    {
        var budget = slice.Begin(Planner.SearchSeconds - elapsed, token);
        try
        {
            var bound = Find(_bounds, slice.Index, each => Is(each, standing.Bounds[slice.Index]));
            var step = budget.IsOver || bound is null
                ? new BoundStep(null, false) { State = state }
                : bound.Advance(state, standing.Best, budget);
            return step.Value is { } value && !double.IsFinite(value)
                ? BoundReport.Failed(slice.Index, "its value is not a number", budget.SecondsUsed)
                : new BoundReport(slice.Index, step, budget.SecondsUsed);
        }
        catch (Exception failure)
        {
            return BoundReport.Failed(slice.Index, failure.Message, budget.SecondsUsed);
        }
    }

    /// <summary>Closes a round. The order of the reports does not matter.</summary>
    public Standing Merge(Standing standing, IEnumerable<IslandReport> islands, IEnumerable<BoundReport> bounds) =>
        Relisted(StandingUpdate.AfterRound(
            standing, [.. islands.OrderBy(each => each.Index)], [.. bounds.OrderBy(each => each.Index)], _strategy.ClassOf));

    /// <summary>The best so far as a checked result; null while it has forbidden pairs.</summary>
    public Result? Report(Standing standing, double elapsed, string? stoppedBy = null)
    {
        var builder = new ResultBuilder(_instance);
        var schedule = standing.Best.Violation == 0 ? builder.Lay(standing.Best) : null;
        if (_start?.ValidResult is { } start && (schedule is null || start.Objective < schedule.Objective))
            schedule = builder.Restate(start);
        if (schedule is null)
            return null;
        var result = Certificate.Attach(schedule, standing.Bounds, _options.NoBounds) with
        {
            Alternatives =
                stoppedBy is null || standing.Alternatives.Length == 0 ? null : [.. standing.Alternatives.Select(builder.Lay)],
            Method = _approach.Method,
            Allocator = _approach.Allocator,
            Seed = Seed,
            StoppedBy = stoppedBy,
            Effort = new Effort(Islands, standing.Generations, standing.Evaluations, standing.Nodes, Math.Round(elapsed, 3),
                Math.Round(standing.CoreSeconds, 3)),
        };
        return builder.Checked(result);
    }

    /// <summary>Polishes the best plan, unless the user is waiting for a stop, and gives the final result.</summary>
    /// <exception cref="NoFeasibleSequenceException">Every plan found has a forbidden pair.</exception>
    public Result Finish(Standing standing, string stoppedBy, double elapsed, CancellationToken token)
    {
        var budget = Step(Math.Min((Planner.Seconds - elapsed) * 0.8, 2), token);
        if (stoppedBy is not (StopReasons.Request or StopReasons.Optimal))
            standing = Polish(standing, budget);
        if (stoppedBy is StopReasons.Optimal && standing.Best.SetupTime > 0)
            standing = Improve(standing, _strategy.TieBreak, budget.Capped(TieBreakWork));
        return Report(standing, elapsed + budget.SecondsUsed, stoppedBy)
            ?? throw NoFeasibleSequenceException.AfterSearch(standing.Infeasible, Conflicts.Of(_instance.Problem, standing.Best));
    }

    /// <summary>Gives the best plan the method's last improvement, if it has one.</summary>
    public Standing Polish(Standing standing, Budget budget) => Improve(standing, _strategy.Polish, budget);

    private static Standing Improve(Standing standing, Func<Plan, Budget, Plan>? polish, Budget budget)
    {
        if (polish is null || standing.Best.Violation > 0)
            return standing;
        var polished = polish(standing.Best, budget);
        return standing with
        {
            Best = standing.Best.Beats(polished) ? standing.Best : polished,
            CoreSeconds = standing.CoreSeconds + budget.SecondsUsed,
        };
    }

    private static bool Is(IBound bound, BoundStanding listed) => bound.Name == listed.Name && bound.HoldsFor == listed.HoldsFor;

    private static T? Find<T>(T[] items, int usualIndex, Predicate<T> matches) where T : class =>
        usualIndex < items.Length && matches(items[usualIndex]) ? items[usualIndex] : Array.Find(items, matches);

    private Budget Step(double seconds, CancellationToken token) => _options.Generations is null
        ? new Budget(seconds, token: token)
        : new Budget(_options.Seconds is null ? double.PositiveInfinity : seconds, CountedWork, token);
}
