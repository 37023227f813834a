using Lineup.Core.Batches;

namespace Lineup.Core.Tests.Batches;

public class RatesTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.4, 1)]
    [InlineData(1.1, 1.1)]
    [InlineData(1.101, 1.2)]
    [InlineData(8, 8)]
    public void An_execution_is_billed_for_a_second_at_least_and_then_in_tenths(double seconds, double billed) =>
        Assert.Equal(billed, new Rates().Billed(seconds), 9);

    [Fact]
    public void An_hour_on_one_core_costs_its_memory_time_and_one_execution() =>
        Assert.Equal((3600 * 2 * 0.000026) + 0.0000004, new Rates().UsdFor(3600), 12);

    [Fact]
    public void A_plan_without_steps_bills_the_time_as_it_is() =>
        Assert.Equal(0.123, new Rates { LeastSeconds = 0, StepSeconds = 0 }.Billed(0.123));
}
