using Lineup.Core.Kinds.Filling;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Filling;

public class ExactAllocatorTests
{
    [Fact]
    public void No_schedule_of_the_same_order_is_better()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var instance = Dairy.Random(seed, 2 + (seed % 4));
            var order = instance.AnyOrder(Rng.For(seed));
            var plan = ExactAllocator.Allocate(instance.Line(), order, Budget.Unlimited);

            Assert.Equal("optimal", instance.Checked(plan).Allocation);
            Assert.True(plan.Cost == Enumeration.Best(instance, order, plan.Cost), $"Seed {seed} has a better schedule.");
        }
    }

    [Fact]
    public void No_schedule_is_better_where_delays_pay()
    {
        var delayed = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var instance = Dairy.Staggered(seed, 3 + (seed % 3));
            int[] order = [.. Enumerable.Range(0, instance.JobIds.Count)];
            var result = instance.Checked(ExactAllocator.Improve(instance.Line(), new Plan(order, [], 1e9), Budget.Unlimited));

            Assert.True(
                result.Objective == Enumeration.Best(instance, order, result.Objective), $"Seed {seed} has a better schedule.");
            delayed += result.Tasks.Any(task => task is { Type: "wait", Cause: "cleaning interval" or "elapsed limit of run" })
                ? 1
                : 0;
        }
        Assert.True(delayed > 20, $"Only {delayed} schedules delay a lot.");
    }

    [Fact]
    public void Its_labels_reach_the_optimum_without_a_good_plan_to_start_from()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var instance = Dairy.Random(seed, 6 + (seed % 9));
            var plan = ExactAllocator.Allocate(instance.Line(), instance.AnyOrder(Rng.For(seed)), Budget.Unlimited);
            var unaided = ExactAllocator.Improve(instance.Line(), new Plan(plan.Order, [], 1e9), Budget.Unlimited);

            Assert.Equal(plan.Cost, instance.Checked(unaided).Objective, 6);
            Assert.All(PublishedAllocator.All,
                each => Assert.True(each.Allocate(instance.Line(), plan.Order).Cost >= plan.Cost, $"Seed {seed}"));
        }
    }

    [Fact]
    public void One_interruption_beats_two_cleanings_between_lots_as_in_figure_10_1()
    {
        var instance = Dairy.Of(
            "productChange: 5, sortChange: 2, packagingChange: 1, cleaning: {minutes: 5, interval: 20, interruptsJobs: true}",
            "A y/a 11", "B y/b 14", "C y/c 11");
        var result = instance.Evaluate();

        Assert.Equal("A 0-11, transition 11-12, B 12-20, cleaning 20-25, B 25-31, transition 31-32, C 32-43", result.Story());
        Assert.Equal(46, result.ObjectiveWithoutInterruptions);
        Assert.Equal(46, instance.Evaluate("greedy-last").Objective);
    }

    [Fact]
    public void Groups_are_cut_where_a_cleaning_hides_the_gap_as_in_figure_10_2()
    {
        var instance = Dairy.Of(
            $"{Dairy.NoChangeovers}, cleaning: {{minutes: 6, interval: 12}}, capacities: [{{name: 'tank', bases: ['c'], measure: 'volume', limit: 2, gap: 6}}]",
            "A c/a 10 volume: 1", "B c/b 4 volume: 1", "X y/x 2", "C c/c 4 volume: 1");
        var result = instance.Evaluate();

        Assert.Equal("A 0-10, cleaning 10-16, B 16-20, X 20-22, C 22-26", result.Story());
        Assert.Equal(["A", "B C"], result.Groups!.Select(group => string.Join(' ', group.Jobs)));
        Assert.All(["greedy-last", "greedy-first", "shortest-path-last"],
            name => Assert.True(instance.Evaluate(name).Objective > 26, name));
    }

    [Fact]
    public void A_lot_is_delayed_to_keep_the_next_in_its_group()
    {
        var result = Dairy.Of(
            $"{Dairy.NoChangeovers}, capacities: [{{name: 'run', bases: ['g'], measure: 'elapsed', limit: 10, gap: 50}}]",
            "A g/a 4", "B g/b 4 release: 20").Evaluate();

        Assert.Equal("wait 0-14, A 14-18, wait 18-20, B 20-24", result.Story());
        Assert.Equal(["elapsed limit of run", "release"], result.Tasks.Where(task => task.Type == "wait").Select(task => task.Cause));
    }

    [Fact]
    public void A_cleaning_is_delayed_to_cover_a_later_lot()
    {
        var result = Dairy.Of($"{Dairy.NoChangeovers}, cleaning: {{minutes: 8, interval: 10, sinceLast: 10}}", "A y/a 4",
            "B y/b 4 release: 16").Evaluate();

        Assert.Equal("wait 0-2, cleaning 2-10, A 10-14, wait 14-16, B 16-20", result.Story());
        Assert.Equal("cleaning interval", result.Tasks[0].Cause);
    }

    [Fact]
    public void Without_budget_the_plan_is_valid_and_unproven()
    {
        var instance = Synthetic.Generate("filling", 40, 1);
        var plan = ExactAllocator.Allocate(instance.Line(), instance.AnyOrder(Rng.For(1)), new Budget(work: 0));

        Assert.Equal("unproven", instance.Checked(plan).Allocation);
    }
}
