using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Kinds.MinSum.Guarantees;
using static Lineup.Core.Tests.Kinds.MinSum.Cases;

namespace Lineup.Core.Tests.Kinds.MinSum.Guarantees;

public class SmithAnalysisTests
{
    private const string Capped = """{"type": "piecewise", "points": [[0, 0], [50, 50], [60, 50]]}""";
    private const string Steepening = """{"type": "piecewise", "points": [[0, 0], [5, 5], [10, 55]]}""";

    [Theory]
    [InlineData(Square, "Corollary 2.11")]
    [InlineData("""{"type": "power", "exponent": 0.5}""", "Corollary 2.11")]
    [InlineData("""{"type": "polynomial", "terms": [{"coefficient": 1, "exponent": 3}, {"coefficient": 9, "exponent": 1}]}""",
        "Theorem 2.12")]
    [InlineData("""{"type": "polynomial", "terms": [{"coefficient": 1, "exponent": 1}, {"coefficient": 90, "exponent": 0.5}]}""",
        "Theorem 2.4")]
    [InlineData(Capped, "Theorem 2.4")]
    [InlineData(Steepening, "Theorem 2.4")]
    public void The_instance_nearly_attains_the_factor_and_no_random_one_passes_it(string cost, string basis)
    {
        var answer = Analyse(cost);
        var instance = Instance.Read(answer.Instance!.Value);
        var smith = Solver.Solve(instance, new() { Method = "smith" });
        var reversed = Solver.Evaluate(instance, [.. smith.Sequence.Reverse()]);

        Assert.Equal(basis, answer.Basis);
        Assert.Equal(answer.Attained, smith.Objective / reversed.Objective);
        Assert.InRange(answer.Attained!.Value, answer.Factor!.Value * 0.995, answer.Factor.Value);
        foreach (var random in Enumerable.Range(0, 20).Select(seed => Random(cost, (3 * seed) + 1, jobs: 5)))
            Assert.True(Solver.Solve(random, new() { Method = "smith" }).Objective <= answer.Factor * Optimum(ProblemOf(random)));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(4)]
    public void The_general_search_agrees_with_the_closed_form_for_a_power(double exponent)
    {
        var cost = new PolynomialCost((1, exponent));
        Assert.Equal(PowerFactor.Of(exponent).Factor, new WorstRatio(cost, cost.AreaUntil, []).Between(0.01, 100).Ratio, 9);
    }

    [Fact]
    public void A_cost_that_stops_rising_has_the_known_worst_factor_of_all_concave_costs() =>
        Assert.Equal((Math.Sqrt(3) + 1) / 2, Analyse(Capped).Factor!.Value, 7);

    [Theory]
    [InlineData(Square, 50, 5)]
    [InlineData(Square, 3, 8)]
    [InlineData(Steepening, 4, 9)]
    [InlineData(Refuelling, 4, 8)]
    [InlineData("""{"type": "power", "exponent": 0.5}""", 3, 8)]
    [InlineData("""{"type": "exponential", "base": 2}""", 4, 7)]
    public void For_whole_durations_the_factor_is_that_of_enumeration(string cost, int longest, int total)
    {
        var function = CostReader.Read(new Field(JsonElement.Parse(cost), new Faults()), shortest: 1)!;
        var worst = Orders(total)
            .GroupBy(order => string.Join(' ', order.Order()),
                order => order.Select((duration, place) => duration * function.At(order[..(place + 1)].Sum())).Sum())
            .Max(costs => costs.Max() / costs.Min());
        var answer = Analyse(cost, longest, total);
        Assert.Equal(worst, answer.Factor!.Value, 12);
        Assert.Equal(worst, answer.Attained!.Value, 9);

        IEnumerable<int[]> Orders(int left) => left == 0
            ? [[]]
            : Enumerable.Range(1, Math.Min(left, longest))
                .SelectMany(first => Orders(left - first).Select(rest => (int[])[first, .. rest]));
    }

    [Theory]
    [InlineData("""{"type": "exponential", "base": 1.1}""", null)]
    [InlineData("""{"type": "piecewise", "points": [[0, 0], [5, 0], [6, 1]]}""", null)]
    [InlineData("""{"type": "piecewise", "points": [[0, 0], [5, 0]]}""", 1.0)]
    [InlineData("""{"type": "power", "exponent": 1}""", 1.0)]
    public void Some_costs_have_no_worst_case(string cost, double? factor)
    {
        var answer = Analyse(cost);
        Assert.Equal((factor, factor is null, null), (answer.Factor, answer.Unbounded, answer.Instance));
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(100)]
    [InlineData(10_000)]
    public void Extreme_exponents_still_get_an_instance(double exponent)
    {
        var answer = Analyse(Power(exponent));
        Assert.InRange(answer.Attained!.Value, 1, answer.Factor!.Value);
    }

    [Theory]
    [InlineData("""{"type": "piecewise", "points": [[0, 0], [1, 5], [2, 5], [3, 9]]}""", null, "no-guarantee")]
    [InlineData(Refuelling, null, "needs-durations")]
    [InlineData("""{"type": "exponential", "base": 10}""", 900, "overflow")]
    public void A_cost_outside_the_analysis_is_refused(string cost, int? total, string code) =>
        Assert.Equal(code, Assert.Single(Assert.Throws<InputException>(() => Analyse(cost, total, total)).Errors).Code);

    private static Guarantee Analyse(string cost, int? longest = null, int? total = null) =>
        SmithAnalysis.Of(new Field(JsonElement.Parse(cost), new Faults(), "cost"), longest, total);
}
