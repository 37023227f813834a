using System.Security.Cryptography;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Generating;

public class SyntheticTests
{
    public const string EveryRule = "maintenance=2 no-pause-share=0.3 latest-end-share=0.3 fixed-start-share=0.1 after-share=0.3 "
        + "transition-costs=true setup-time=0.5 due-share=0.4";

    public static TheoryData<string, string> Plants => new()
    {
        { "changeover", $"shifts=1 release-share=0.3 {EveryRule}" },
        { "changeover", $"shifts=2 lines=3 setup-crews=1 {EveryRule}" },
        { "coil-coating", $"shifts=3 {EveryRule}" },
        { "coil-coating", $"lines=2 {EveryRule}" },
        { "filling", $"shifts=2 allergen-share=0.3 {EveryRule}" },
        { "filling", $"shifts=3 lines=2 allergen-share=0.3 run-limit=true {EveryRule}" },
    };

    /// <summary>Options are written as name=value, with spaces between them.</summary>
    public static Instance Generate(string kind, int jobs, int seed, string options) => Synthetic.Generate(kind, jobs, seed,
        [.. options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(each => (each.Split('=')[0], each.Split('=')[1]))]);

    [Theory]
    [InlineData("changeover", "due-share=0.5 release-share=0.2 products=9", "40b22708e38c5a6a")]
    [InlineData("coil-coating", "due-share=0.5 crews=2", "11fe97053a3307c6")]
    [InlineData("filling", "run-limit=true durations=small", "dfe2ded16829977e")]
    [InlineData("min-sum", "", "edd6ac0ba0201332")]
    public void Released_options_give_the_released_bytes(string kind, string options, string hash) =>
        Assert.StartsWith(hash,
            Convert.ToHexStringLower(SHA256.HashData(JsonLayout.Write(Generate(kind, 40, 3, options).Source))));

    [Theory]
    [MemberData(nameof(Plants))]
    public void An_instance_uses_every_rule_asked_for_and_repeats(string kind, string options)
    {
        var instance = Generate(kind, 20, 1, options);
        var orders = instance.Problem.Orders;
        Assert.Equal((6, 2, 6), (orders.Jobs.Count(job => job.LatestEnd is not null),
            orders.Jobs.Count(job => job.FixedStart is not null), orders.Jobs.Count(job => job.After.Length > 0)));
        Assert.All(orders.Plant?.Lines.Select(line => line.Orders) ?? [orders], line =>
        {
            Assert.Equal(2, line.Calendar.Downtime.Count);
            Assert.True(line.Uses(Features.SetupTime) && line.Uses(Features.TransitionCosts));
        });
        Assert.Empty(instance.Warnings);
        Assert.Equal(instance.ToJson(), Generate(kind, 20, 1, options).ToJson());
    }

    [Theory]
    [MemberData(nameof(Plants))]
    public void Hard_rules_always_leave_a_schedule(string kind, string options)
    {
        var withoutRules = $"{options} ".Replace("latest-end-share=0.3", "").Replace("fixed-start-share=0.1", "")
            .Replace("after-share=0.3", "");
        foreach (var (seed, jobs) in new[] { 0, 1, 2, 7, 16, 25 }.Index())
        {
            var known = Synthetic.KnownSchedule(Generate(kind, jobs, seed, withoutRules));

            // A fixed job loses its due time, so the figures differ.
            Assert.DoesNotContain(Solver.Check(Generate(kind, jobs, seed, options), known), broken => broken.Rule != "objective");
        }
    }

    [Theory]
    [InlineData("changeover", "setup-crews=1", "needs-lines")]
    [InlineData("changeover", "shifts=4", "out-of-range")]
    [InlineData("coil-coating", "lines=2 setup-crews=1", "unknown-option")]
    [InlineData("min-sum", "shifts=1", "unknown-option")]
    [InlineData("filling", "shifts=1 durations=large bases=yogurt run-limit=true", "conflict")]
    public void Options_that_cannot_be_met_are_refused(string kind, string options, string code) =>
        Assert.Equal(code, Fault(() => Generate(kind, 20, 1, options)).Code);
}
