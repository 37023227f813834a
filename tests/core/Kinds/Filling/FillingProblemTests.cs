using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Filling;

public class FillingProblemTests
{
    private static readonly Instance Week =
        Synthetic.Generate("filling", 9, 3, ("cleaning-interval", "900"), ("tank", "14000"), ("run-limit", "true"));

    [Fact]
    public void A_small_week_is_solved_with_a_proof()
    {
        var result = Solver.Solve(Week, new() { Generations = 2000, Threads = 1, Islands = 1, Stagnation = 20 });

        Assert.Equal("optimal", result.Status);
        Assert.Equal(SequenceProofTests.Prove(Week).Best.Cost, result.Objective);
    }

    [Theory]
    [InlineData("classic", null, "greedy-last")]
    [InlineData("classic", "shortest-path-first", "shortest-path-first")]
    [InlineData("classic", "exact", "exact")]
    [InlineData("auto", "greedy-first", "greedy-first")]
    [InlineData("atsp", null, "greedy-first")]
    public void A_result_comes_from_the_allocator_of_its_method(string method, string? allocator, string used)
    {
        var result = Solver.Solve(Week, new() { Method = method, Allocator = allocator, Generations = 2, Threads = 1, Islands = 1 });

        Assert.Equal(Solver.Evaluate(Week, result.Sequence, new() { Allocator = used }).Story(), result.Story());
    }

    [Fact]
    public void The_path_method_and_its_bound_part_the_lots_of_an_article()
    {
        var instance = Dairy.Of(
            "productChange: 9, sortChange: 3, packagingChange: 1, repeatGaps: [{article: 'a', minutes: 19}]",
            "A y/a 5", "B y/a 5", "C c/c 5");
        var result = Solver.Solve(instance, new() { Method = "atsp", Generations = 5, Threads = 1 });

        Assert.Equal("C", result.Sequence[1]);
        var bound = instance.Auto().Bounds.Single(each => each.Name == "atsp");
        Assert.Equal(15 + 9 + 9, bound.Advance(null, new Plan([0, 1, 2], [], 100), Budget.Unlimited).Value);
    }

    [Fact]
    public void Counted_generations_give_the_same_schedule_on_any_number_of_threads()
    {
        var instance = Synthetic.Generate("filling", 60, 1);
        string[] stories = [.. new[] { 1, 2 }.Select(
            threads => Solver.Solve(instance, new() { Generations = 5, Threads = threads, NoBounds = true }).Story())];

        Assert.Equal(stories[0], stories[1]);
    }

    [Fact]
    public void An_urgent_lot_is_worth_extra_changeovers_but_not_a_pin()
    {
        var instance = Dairy.With(
            "pinned: ['A'], objective: {lateness: 2}",
            "productChange: 9, sortChange: 3, packagingChange: 1",
            "A y/a 10", "B y/a 10", "U c/u 10 due: 20, weight: 3");
        var result = Solver.Solve(instance, new() { Generations = 5, Threads = 1 });

        Assert.Equal(["A", "U", "B"], result.Sequence);
        Assert.Equal((48 + (2 * 3 * 9), "optimal"), (result.Objective, result.Status));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("classic")]
    [InlineData("atsp")]
    public void No_lots_and_one_lot_are_optimal_at_once(string method)
    {
        const string Line = "productChange: 9, sortChange: 3, packagingChange: 1, cleaning: {minutes: 4, interval: 10, sinceLast: 8}";
        Result[] results = [.. new[] { Dairy.Of(Line), Dairy.Of(Line, "A y/a 5") }.Select(
            each => Solver.Solve(each, new() { Method = method, Generations = 3 }))];

        Assert.Equal([(0, "optimal"), (9, "optimal")], results.Select(result => (result.Objective, result.Status)));
    }

    [Fact]
    public void A_lot_in_very_many_capacities_gets_a_valid_but_unproven_allocation()
    {
        var capacities = Enumerable.Range(0, 70)
            .Select(number => $"{{name: 'k{number}', bases: ['c'], measure: 'volume', limit: {3 + number}, gap: 5}}");
        var result = Dairy.Of($"{Dairy.NoChangeovers}, capacities: [{string.Join(',', capacities)}]", "A c/a 1 volume: 2",
            "B c/a 1 volume: 2").Evaluate();

        Assert.Equal((7, "unproven"), (result.Objective, result.Allocation));
    }
}
