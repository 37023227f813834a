using System.Text;

namespace Lineup.Service.Tests.App;

[Collection(SharedHost.Name)]
public class BatchJourneys(SharedHost host, Chromium chromium) : Journey(host, chromium)
{
    [Fact]
    public async Task A_batch_is_started_and_shows_its_spend_against_its_budget()
    {
        await OpenAsync("batches");
        await Button("Start a batch").ClickAsync();
        await Dialog.Locator("input[type=file]").SetInputFilesAsync(FileOf("three.json", Samples.ThreeJobs.ToJson()));
        await SetAsync("Name of the batch", Markup);
        await SetAsync("Computing time, seconds", "600");
        await ConfirmAsync("Start");

        await SeeAsync(Page.Locator(".title"), Markup);
        await SeeAsync(Labelled("Spent"), "of 600 core-seconds");
        await SeeAsync(Labelled("Runs"), "three jobs");
        await SeeAsync(Labelled("Proven optimal"), "1of 1");
        var summary = await DownloadAsync(() => Button("Download summary").ClickAsync(), @"\.csv$");
        Assert.Contains("three jobs", Encoding.UTF8.GetString(summary));
        await CheckAccessibilityAsync();
    }
}
