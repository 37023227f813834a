using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Lineup.Service.Tests.App;

[Collection(SharedHost.Name)]
public class LineJourneys(SharedHost host, Chromium chromium) : Journey(host, chromium)
{
    private const string Plant = """
        { "format": 1, "kind": "changeover", "start": "2020-03-16T06:00:00-05:00",
          "line": { "transitions": { "rules": [{ "attribute": "family", "minutes": 20 }] } },
          "lines": [{ "name": "east", "pinned": ["A"] }, { "name": "west" }],
          "jobs": [{ "id": "A", "duration": 30, "lines": ["east"], "attributes": { "family": "red" } },
                   { "id": "B", "duration": 90, "lines": ["east"], "attributes": { "family": "red" } },
                   { "id": "C", "duration": 120, "lines": ["west"], "attributes": { "family": "blue" } }] }
        """;

    private ILocator East => Labelled("Now on east");

    private ILocator West => Labelled("Now on west");

    [Fact]
    public async Task A_shift_on_a_running_plant_is_reported_and_its_mistakes_are_undone()
    {
        await OpenAsync();
        await DropAsync(FileOf("plant.json", Plant));
        await SolveAsync();
        await Link("Lines").ClickAsync();
        await Button("Start from the shown plan…").ClickAsync();
        await SetAsync("Name of the line", "page plant");
        await ConfirmAsync("Start the line");
        await SeeAsync(Page.Locator(".title"), "page-plant");

        await ReportAsync(Button("Started", East));
        await ReportAsync(Button("Started", West));
        await ReportAsync(Button("Finished", East), ("At", "2020-03-16T06:45"));
        await SeeAsync(Labelled("Planned against actual"), "Mon 16 Mar 06:30Mon 16 Mar 06:45+15 min");
        await ReportAsync(Button("Delay", East), ("Minutes", "10"));
        await SeeAsync(East, "BMon 16 Mar 06:55");
        await ReportAsync(Button("Breakdown", West), ("Expected minutes", "60"), ("Reason", Markup));
        await SeeAsync(West, "Cuntil Mon 16 Mar 09:00");
        await SeeAsync(West, Markup);
        await ReportAsync(Button("Runs again", West), ("At", "2020-03-16T06:50"));
        await SeeAsync(West, "Cuntil Mon 16 Mar 08:05");

        await Labelled("Find an order").FillAsync("B");
        await Button("Change the order…").ClickAsync();
        await SetAsync("Duration, min", "100");
        await ConfirmAsync("Change it all the same");
        await SeeAsync(Labelled("What the line was told"), "Order changed B");
        await Button("Cancel the order…").ClickAsync();
        await ConfirmAsync("Cancel it all the same");
        await Expect(Bar("B")).ToHaveCountAsync(0);
        await Button("Undo: Order cancelled B").ClickAsync();
        await Expect(Bar("B")).ToHaveCountAsync(1);
        await CheckAccessibilityAsync();
        await Button("Retry: Order cancelled B").ClickAsync();
        await Expect(Bar("B")).ToHaveCountAsync(0);

        await Button("New order…").ClickAsync();
        await SetAsync("Order", "N");
        await Button("Add the order").ClickAsync();
        await SeeAsync(Dialog.Locator(".alert"), "uration");
        await SetAsync("Duration, min", "45");
        await SetAsync("family", "red");
        await Button("Ask for a quote").ClickAsync();
        await SeeAsync(Dialog, "N would be ready");
        await ConfirmAsync("Add the order");
        await Expect(Bar("N")).ToHaveCountAsync(1);

        await TurnBackUntilAsync(plan => !plan.Contains("\"N\""));
        await Button("Restore this version…").ClickAsync();
        await ConfirmAsync("Restore");
        await SeeAsync(Labelled("Set aside"), "Order added N");
        await Expect(Bar("N")).ToHaveCountAsync(0);
    }

    private async Task ReportAsync(ILocator button, params (string Label, string Value)[] fields)
    {
        await button.ClickAsync();
        foreach (var (label, value) in fields)
            await SetAsync(label, value);
        await ConfirmAsync("Report");
    }

    // A search may publish further versions after the one that has a change.
    private async Task TurnBackUntilAsync(Func<string, bool> isWanted)
    {
        var latest = (int)(await Host.Client.WaitForAsync("lines/page-plant", line => !(bool)line["planning"]))["version"];
        for (var version = latest; ; version--)
        {
            await SeeAsync(Page.Locator("main"), $"Version {version} of {latest}");
            if (isWanted((await Host.Client.GetAsync($"lines/page-plant/plan?version={version}")).Text))
                return;
            await Button("Older version").ClickAsync();
        }
    }
}
