using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Lineup.Service.Tests.App;

[Collection(SharedHost.Name)]
public class WeekJourneys(SharedHost host, Chromium chromium) : Journey(host, chromium)
{
    private const string Orders = "Open orders week 12.csv";
    private const string Changeovers = "Colour changeovers.csv";

    [Fact]
    public async Task The_first_visit_goes_from_two_files_to_a_printed_plan_in_four_actions()
    {
        await OpenAsync();
        await Button("Choose files").WaitForAsync();
        await CheckAccessibilityAsync();
        await DropAsync(PlannersFile(Orders), PlannersFile(Changeovers));
        await SeeAsync(Labelled("What Lineup understood"), "Read \"Run hrs\" as the duration");
        await Expect(Labelled($"Column that {Changeovers} is for").Locator(":checked")).ToHaveTextAsync("Colour");
        await CheckAccessibilityAsync();
        await SolveAsync();
        var sheet = await PrintAsync();

        await Expect(sheet.Locator("tr.order:not(:has-text('continued'))")).ToHaveCountAsync(40);
        await SeeAsync(sheet.Locator("tr.changeover").First, "Changeover: Colour");
        await SeeAsync(sheet.Locator(".work-list thead"), "Ship date");
        await DrawnAsync();
        await CheckAccessibilityAsync();
        Assert.DoesNotMatch("(?i)makespan|attribute|transition|wheel|\\bjobs?\\b", await Page.Locator("main").InnerTextAsync());
        var workbook = await DownloadAsync(() => Button("Download Excel").ClickAsync(), @"^Open orders week 12 plan\.xlsx$");
        Assert.Equal("PK"u8.ToArray(), workbook[..2]);
        await Page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(Chart).ToBeHiddenAsync();
        await Expect(sheet.Locator("[data-lead]").First).ToBeVisibleAsync();
    }

    [Fact]
    public async Task The_next_morning_needs_only_the_new_list_and_compares_a_Saturday_of_overtime()
    {
        const string Setup = $"Paint {Markup}";
        await OpenAsync();
        await DropAsync(PlannersFile(Orders), PlannersFile(Changeovers));
        await SeeAsync(State, "40 orders");
        await Button("Set-up").ClickAsync();
        await Button("Add shift").ClickAsync();
        await SetAsync("White to Ivory, minutes", "7");
        await SeeAsync(State, "ready to solve");
        await Expect(Labelled("White to Yellow, minutes")).ToBeFocusedAsync();
        await CheckAccessibilityAsync();
        await SaveAsync("Save set-up", Setup);

        await Page.EvaluateAsync("() => sessionStorage.clear()");
        await Page.ReloadAsync();
        await Link(Setup).ClickAsync();
        await SeeAsync(Page.Locator(".drop"), "The set-up is loaded.");
        await DropAsync(FileOf("Week 15.csv", """
            Order No.,Colour,Run hrs,Ship date,Priority
            N1,White,22,16/04/2027,Normal
            N2,Ivory,22,17/04/2027,Normal
            """));
        await Expect(Labelled("Start")).ToHaveValueAsync("2027-04-12T06:00");
        await SolveAsync();
        await SeeAsync(Labelled("Plan ends"), "Mon 19 Apr 10:07");
        await SaveAsync("Save plan", "Week 15");
        await Page.ReloadAsync();
        await SeeAsync(State, "2 orders, saved");
        Assert.EndsWith("#plan/Week%2015", Page.Url);

        await Button("Set-up").ClickAsync();
        await Button("Add overtime").ClickAsync();
        await SolveAsync();
        await SeeAsync(Labelled("Plan ends"), "Sat 17 Apr 10:07");
        await ChooseAsync("Compare with", "Saved: Week 15");
        await SeeAsync(Labelled("Compare"), "Their input differs in: overtime.");
        await SeeAsync(Labelled("Compare"), "−48 h");
        await SeeAsync(await PrintAsync(), "Mon 12 Apr 2027 · Early 06:00–14:00");

        await SaveAsAColleagueAsync("saved/plans/Week 15");
        await Button("Save plan").ClickAsync();
        await Button("Save", Dialog).ClickAsync();
        await Expect(Labelled("Name")).ToHaveValueAsync("Week 15 (2)");
        await ConfirmAsync("Save");
        await Link("Saved").ClickAsync();
        await Expect(Labelled("Saved plans").GetByRole(AriaRole.Link, new() { Name = "Week 15" })).ToHaveCountAsync(2);
        await CheckAccessibilityAsync();
    }

    private static FilePayload PlannersFile(string name) =>
        FileOf(name, File.ReadAllText(Path.Combine(HostProcess.Repository, "tests", "cases", "planner", name)));

    private async Task SaveAsAColleagueAsync(string path)
    {
        var theirs = await Host.Client.GetAsync(path);
        using var content = new StringContent(theirs.Json["content"].ToJsonString());
        var reply = await Host.Client.SendAsync(HttpMethod.Put, path, content, ("If-Match", theirs.Headers.ETag.Tag));
        reply.Expect(System.Net.HttpStatusCode.OK);
    }
}
