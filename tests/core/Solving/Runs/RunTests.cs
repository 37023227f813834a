using System.Text.Json;
using Lineup.Core.Files.Documents;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Solving.Runs;

public class RunTests
{
    private static readonly Instance Coils = Synthetic.Generate("coil-coating", 24, seed: 4);

    [Theory]
    [InlineData("coil-coating", "auto")]
    [InlineData("coil-coating", "classic")]
    [InlineData("changeover", "auto")]
    [InlineData("filling", "auto")]
    public void The_schedule_is_the_same_on_any_threads_and_when_each_step_starts_from_stored_state(string kind, string method)
    {
        var instance = Synthetic.Generate(kind, 18, seed: 2);
        var options = new SolveOptions { Generations = 4, Stagnation = 2, Islands = 3, Seed = 7, Method = method };

        var alone = Solver.Solve(instance, options with { Threads = 1 });

        AssertSameSchedule(alone, Solver.Solve(instance, options with { Threads = 4 }));
        AssertSameSchedule(alone, SolveFromStoredState(instance.ToJson(), options));
    }

    [Fact]
    public void Favouring_the_search_moves_seconds_from_the_bounds_to_a_lone_island()
    {
        var timed = new Round(1, [new Slice(0, 3), new Slice(1, 1)], [new Slice(0, 4)]);
        var counted = new Round(1, [new Slice(0, Work: 1)], [new Slice(0, UntilGeneration: 5)]);

        var favoured = timed.FavouringSearch(boundsKeep: 0.25);

        Assert.Equal([0.75, 0.25, 7], favoured.Bounds.Concat(favoured.Islands).Select(slice => slice.Seconds.Value));
        Assert.Same(counted, counted.FavouringSearch(boundsKeep: 0.25));
    }

    [Theory]
    [InlineData("coil-coating", 1, 0.2, true)]
    [InlineData("coil-coating", 1, 1.5, false)]
    [InlineData("coil-coating", 2, 0.2, false)]
    [InlineData("min-sum", 1, 0.2, false)]
    public void The_search_goes_first_only_early_on_one_thread_and_not_before_an_exact_method(
        string kind, int threads, double elapsed, bool first)
    {
        var run = new Run(Synthetic.Generate(kind, 30, seed: 1), new() { Threads = threads });

        Assert.Equal(first, run.Planner.PutsSearchFirst(run.Open(0, default), elapsed));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(51, true)]
    public void The_bound_for_fifo_schedules_waits_for_a_second_round(int generations, bool listed)
    {
        var result = Solver.Solve(Coils, new() { Generations = generations, Allocator = "fifo" });

        Assert.Equal(listed, result.Bounds.Any(bound => bound.HoldsFor == "fifo"));
        Assert.Contains(result.Bounds, bound => bound.Name == "local-setups");
    }

    [Fact]
    public void A_start_is_never_made_worse_even_by_a_weaker_allocator()
    {
        var start = Solver.Solve(Coils, new() { Generations = 6, NoBounds = true });

        var again = Solver.Solve(Coils, new() { Generations = 1, Method = "classic", Allocator = "fifo", NoBounds = true },
            Result.Parse(start.ToJson()));

        Assert.True(again.Objective <= start.Objective);
        Assert.Equal("classic", again.Method);
    }

    [Fact]
    public void A_start_that_lacks_a_job_is_refused()
    {
        var start = Solver.Evaluate(Coils);

        var refused = Assert.Throws<InputException>(() =>
            Solver.Solve(Coils, startFrom: start with { Sequence = [.. start.Sequence.Skip(1)] }));

        Assert.Contains(start.Sequence[0], Assert.Single(refused.Errors).Message);
    }

    [Fact]
    public void Each_stop_rule_ends_a_run_and_is_named()
    {
        var quiet = new SolveOptions { Threads = 1, NoBounds = true };

        Assert.Equal("generations", Solver.Solve(Coils, quiet with { Generations = 1 }).StoppedBy);
        Assert.Equal("time", Solver.Solve(Coils, quiet with { Seconds = 0.05 }).StoppedBy);
        Assert.Equal("stagnation", Solver.Solve(Coils, quiet with { Stagnation = 2, Seconds = 600 }).StoppedBy);
        Assert.Equal("gap", Solver.Solve(Coils, new() { Gap = 0.9, Seconds = 600 }).StoppedBy);
        Assert.Equal("request", Solver.Solve(Coils, quiet, cancellationToken: new CancellationToken(canceled: true)).StoppedBy);
    }

    [Fact]
    public void Alternatives_are_valid_different_and_no_better_than_the_result()
    {
        var result = Solver.Solve(Coils, new() { Generations = 3, NoBounds = true });

        Assert.NotEmpty(result.Alternatives);
        Assert.All(result.Alternatives, other => Assert.Empty(Solver.Check(Coils, other)));
        Assert.All(result.Alternatives, other => Assert.True(other.Objective >= result.Objective));
        Assert.Distinct(result.Alternatives.Append(result).Select(each => string.Join(' ', each.Sequence)));
        Assert.Equal((null, null, null), (result.LowerBound, result.Gap, result.Bounds));
    }

    [Fact]
    public void Bad_options_are_all_named()
    {
        var options = new SolveOptions { Seconds = -1, Threads = 0, Method = "clasic", Gap = 0.1, NoBounds = true };

        var refused = Assert.Throws<InputException>(() => Solver.Solve(Coils, options));

        Assert.Equal(["gap", "method", "seconds", "threads"], refused.Errors.Select(error => error.Path).Order());
    }

    private static void AssertSameSchedule(Result expected, Result actual) =>
        Assert.Equal((expected with { Effort = null }).ToJson(), (actual with { Effort = null }).ToJson());

    private static Result SolveFromStoredState(string instance, SolveOptions options)
    {
        var standing = Fresh().Open(0, default);
        var islands = standing.Migrants.Select(_ => new Island()).ToArray();
        var states = new byte[standing.Bounds.Length][];
        while (true)
        {
            standing = Stored(standing);
            if (Fresh().Planner.StopReason(standing, 0) is { } reason)
                return Fresh().Finish(standing, reason, 0, default);
            var round = Fresh().Planner.Next(standing, 0, new Pace(3, 9));
            var evolved = round.Islands.Reverse()
                .Select(slice => Fresh()
                    .Evolve(slice, islands[slice.Index] = Stored(islands[slice.Index]), standing, 0,
                        default))
                .ToList();
            var tightened = round.Bounds.Select(slice => Fresh().Tighten(slice, states[slice.Index], standing, 0, default)).ToList();
            tightened.ForEach(report => states[report.Index] = report.Step.State);
            standing = Fresh().Merge(standing, evolved, tightened);
        }

        Run Fresh() => new(Instance.Parse(instance), Stored(options));
    }

    private static T Stored<T>(T value) =>
        JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, DocumentFormat.UsualJson), DocumentFormat.UsualJson);
}
