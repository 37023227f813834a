namespace Lineup.Core.Tests.Kinds.Filling;

public class FillingReaderTests
{
    private const string Times = "productChange: 90, sortChange: 35, packagingChange: 15";
    private const string Capacity = "capacities: [{name: 'tank', bases: ['c'], gap: 1, ";

    [Theory]
    [InlineData(Capacity + "measure: 'volume', limit: 40}]", "jobs[0].volume",
        "Lot A has a volume of 50, more than the limit of 40 of \"tank\". Split the lot")]
    [InlineData(
        Capacity + "measure: 'elapsed', limit: 99}]", "jobs[0].duration", "Lot A takes 100 minutes, longer than the limit of 99")]
    [InlineData(Capacity + "measure: 'elapsed', limit: 105}], cleaning: {minutes: 10, interval: 60, interruptsJobs: true}",
        "jobs[0].duration", "110 minutes with the cleanings")]
    [InlineData("cleaning: {minutes: 10, interval: 60}", "jobs[0].duration",
        "Lot A runs for 100 minutes, longer than the cleaning interval of 60. Split")]
    [InlineData("cleaning: {minutes: 10, interval: 0}", "line.cleaning.interval", "Give a number from 0.001")]
    [InlineData("cleaning: {minutes: 10, interval: 600, interuptsJobs: true}", "line.cleaning.interuptsJobs",
        "Did you mean \"interruptsJobs\"?")]
    [InlineData(
        "repeatGaps: [{article: 'a', minutes: 1}, {article: 'a', minutes: 2}]", "line.repeatGaps[1].article", "a second time")]
    [InlineData("previous: {article: 'c'}", "line.previous.base", "is required")]
    [InlineData(Capacity + "measure: 'volumes', limit: 40}]", "line.capacities[0].measure", "Did you mean \"volume\"?")]
    [InlineData(Capacity + "measure: 'volume', limit: 60, open: {endedAt: -1}}]", "line.capacities[0].open.volume", "is required")]
    [InlineData(
        Capacity + "measure: 'volume', limit: 60, open: {volume: 1, endedAt: 5}}]", "line.capacities[0].open.endedAt", "to 0")]
    [InlineData(Capacity + "measure: 'elapsed', limit: 600, open: {startedAt: -1, endedAt: -2}}]",
        "line.capacities[0].open.startedAt", "after endedAt")]
    [InlineData(Capacity + "measure: 'volume', limit: 600, gapPerVolume: 1e6, open: {volume: 900, endedAt: 0}}]",
        "line.capacities", "past the limit")]
    public void A_fault_is_refused_with_its_place_and_fix(string rules, string path, string message)
    {
        var error = Assert.Single(Assert.Throws<InputException>(() => Dairy.Of($"{Times}, {rules}", "A c/a 100 volume: 50")).Errors);

        Assert.Equal(path, error.Path);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void All_faults_come_at_once()
    {
        var refused = Assert.Throws<InputException>(() => Dairy.Of(
            "productChange: 30, sortChange: 35, packagingChange: 40, cleaning: {minutes: 1, interval: 5}", "A c/a 1",
                "B y/a 9 volume: -1"));

        Assert.Equal(
            ["jobs[1].base", "jobs[1].duration", "jobs[1].volume", "line.packagingChange", "line.sortChange"],
            refused.Errors.Select(error => error.Path).Order(StringComparer.Ordinal));
        Assert.Contains("Lot B gives the article \"a\" the base \"y\", but lot A gives it \"c\".", refused.Message);
        Assert.Contains("Found 35 minutes, more than the 30 of productChange", refused.Message);
    }

    [Fact]
    public void An_interval_that_would_cut_lots_to_shreds_is_refused() => Assert.Equal(
        "limit",
        Assert.Single(Assert.Throws<InputException>(
            () => Dairy.Of($"{Times}, cleaning: {{minutes: 1, interval: 0.001, interruptsJobs: true}}", "A c/a 500")).Errors).Code);

    [Fact]
    public void Rules_for_products_that_are_not_ordered_do_no_harm() => Assert.Equal(
        "A 0-5",
        Dairy.Of(
            $"{Times}, repeatGaps: [{{article: 'x', minutes: 9, readyAt: 9}}], {Capacity} measure: 'volume', limit: 1, readyAt: 9}}]", "A y/a 5").Evaluate().Story());
}
