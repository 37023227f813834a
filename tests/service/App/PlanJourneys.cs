using System.Text;
using Lineup.Core;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Lineup.Service.Tests.App;

[Collection(SharedHost.Name)]
public class PlanJourneys(SharedHost host, Chromium chromium) : Journey(host, chromium)
{
    [Fact]
    public async Task A_sample_goes_from_the_key_to_a_plan_beside_the_order_of_the_list()
    {
        await OpenAsync(withKey: false);
        await Labelled("Function key").FillAsync("wrong");
        await Button("Continue").ClickAsync();
        await SeeAsync(Labelled("Key"), "That key was refused.");
        await Labelled("Function key").FillAsync(Host.Process.Key);
        await Button("Continue").ClickAsync();
        await Button("Coil coating").ClickAsync();
        await SolveAsync();

        await SeeAsync(Labelled("Saved against your list"), "less cost");
        await SeeAsync(Labelled("Lost time by cause"), "Changeover");
        await SeeAsync(Labelled("Longest changeovers"), "→");
        await ChooseAsync("Compare with", "Your list, row by row");
        await Expect(Labelled("Chart of the other plan").Locator("[data-lead]").First).ToHaveAttributeAsync("data-job", "04101");
        await DrawnAsync();
        await Bar("04102").HoverAsync();
        await SeeAsync(Page.GetByRole(AriaRole.Tooltip), "width: 1500");
        var table = await DownloadAsync(() => ChooseAsync("Download as", "Table (CSV)"), @"^Synthetic coil orders plan\.csv$");
        Assert.Contains("04102", Encoding.UTF8.GetString(table));
    }

    [Fact]
    public async Task A_bare_list_is_mended_and_gets_its_durations_rows_and_changeovers_from_lists()
    {
        const string List =
            $"Order,Made,Each,Family,Site\nA,5,2,red,here\nB,many,2,blue,here\n{Markup},5,2,red,here\nD,5,2,red,away\n";
        await OpenAsync();
        await DropAsync(FileOf("week.csv", List));
        await SeeAsync(Page.Locator(".alert"), "column for duration");
        await Button("Compute the duration from other columns…").ClickAsync();
        await ChooseAsync("Take", "Made");
        await ChooseAsync("Multiply by", "Each");
        await ConfirmAsync("Apply");
        await Expect(Page.Locator("td.faulty")).ToHaveTextAsync("many");
        await Expect(Button("Solve")).ToBeDisabledAsync();

        await DropAsync(FileOf("week.csv", List.Replace("many", "5")));
        await SeeAsync(State, "4 orders");
        await Page.GetByText("Only some rows").ClickAsync();
        await ChooseAsync("Choose rows by", "Site");
        await Labelled("away").UncheckAsync();
        await SeeAsync(State, "3 orders");
        await Button("Set-up").ClickAsync();
        await Button("Add changeover rule").ClickAsync();
        await ChooseAsync("Change of", "Family");
        await SetAsync("Any change, min", "-5");
        await Expect(Labelled("Any change, min")).ToHaveAttributeAsync("aria-invalid", "true");
        await SetAsync("Any change, min", "25");
        await SolveAsync();

        await SeeAsync(Labelled("Plan ends"), "55 min");
        await SeeAsync(Labelled("Saved against your list"), "25 min");
        await SeeAsync(Chart, Markup);
        await SeeAsync(await PrintAsync(), Markup);
    }

    [Fact]
    public async Task A_late_order_is_priced_on_time_and_rules_that_conflict_are_shown()
    {
        await OpenAsync();
        await DropAsync(FileOf("two.json", """
            { "format": 1, "kind": "changeover", "line": { "transitions": { "matrix": [[0, 0], [50, 0]] } },
              "jobs": [{ "id": "A", "duration": 10 }, { "id": "B", "duration": 10, "due": 10 }] }
            """));
        await SolveAsync();
        await Button("B", Labelled("Orders that end late")).ClickAsync();
        await Button("What would on time cost?").ClickAsync();
        await SeeAsync(Page.Locator("main"), "Cost 70 (+40), changeovers +50 min");
        await Button("Use that plan").ClickAsync();
        await SeeOrderAsync("B", "A");

        await Bar("A").ClickAsync();
        await Button("Change the order…").ClickAsync();
        await SetAsync("Must end by, minute", "15");
        await CheckAccessibilityAsync();
        await ConfirmAsync("Apply");
        await SolveAsync(outcome: "all hard rules");
        await SeeAsync(Page.Locator(".conflicts"), "must end by minute 1");
    }

    [Fact]
    public async Task An_order_is_dragged_to_another_line_by_touch_and_that_is_undone()
    {
        await OpenAsync();
        await DropAsync(FileOf("plant.json", $$"""
            { "format": 1, "kind": "changeover", "lines": [{ "name": "east" }, { "name": "{{Markup}}", "speed": 0.5 }],
              "jobs": [{ "id": "A", "duration": 30, "lines": ["east"] }, { "id": "B", "duration": 20 },
                       { "id": "C", "duration": 25, "lines": ["{{Markup}}"] }] }
            """));
        await SolveAsync();
        await DrawnAsync();
        var (from, to) = (await Bar("B").BoundingBoxAsync(), await Bar("C").BoundingBoxAsync());
        var finger = await Page.Context.NewCDPSessionAsync(Page);
        await TouchAsync("touchStart", new { x = from.X + 20, y = from.Y + 20 });
        await TouchAsync("touchMove", new { x = to.X + 90, y = to.Y });
        await TouchAsync("touchMove", new { x = to.X + 50, y = to.Y + 20 });
        await TouchAsync("touchEnd");
        await SeeAsync(Status, $"Moved B to place 1 on {Markup}. Cost 90 (+40)");

        await Page.ReloadAsync();
        await Expect(Bar("B")).ToHaveAttributeAsync("data-line", Markup);
        await Bar("B").ClickAsync();
        await Page.Keyboard.PressAsync("Shift+ArrowUp");
        await Expect(Bar("B")).ToHaveAttributeAsync("data-line", "east");
        await Button("Undo").ClickAsync();
        await Expect(Bar("B")).ToHaveAttributeAsync("data-line", Markup);

        Task TouchAsync(string type, params object[] points) =>
            finger.SendAsync("Input.dispatchTouchEvent", new() { ["type"] = type, ["touchPoints"] = points });
    }

    [Fact]
    public async Task Jobs_are_moved_by_key_and_by_mouse_and_the_start_is_pinned()
    {
        await OpenAsync();
        await DropAsync(FileOf("three.json", $"// With a comment\n{Samples.ThreeJobs.ToJson()}"));
        await SolveAsync();
        await SeeOrderAsync("A", "B", "C");

        await Bar("A").ClickAsync();
        await Page.Keyboard.PressAsync("Shift+ArrowRight");
        await SeeAsync(Status, "Moved A to place 2. Cost 48 (+14)");
        await SeeOrderAsync("B", "A", "C");

        await Bar("C").DragToAsync(Bar("B"), new() { TargetPosition = new() { X = 20, Y = 20 } });
        await SeeAsync(Status, "Moved C to place 1. Cost 48 (±0)");
        await SeeOrderAsync("C", "B", "A");

        await Button("Pin up to here and solve").ClickAsync();
        await SeeOrderAsync("C", "A", "B");
        await SeeAsync(State, "solved in");
        var result = Result.Parse(await DownloadAsync(() => ChooseAsync("Download as", "For programs (JSON)"), @"\.json$"));
        Assert.Equal(40, result.Objective);
        Assert.Empty(Solver.Check(Samples.ThreeJobs, result));

        await Button("Unpin and solve").ClickAsync();
        await SeeOrderAsync("A", "B", "C");
        await SeeAsync(State, "solved in");
    }

    [Fact]
    public async Task A_run_of_400_coils_is_stopped_and_its_chart_zoomed_and_searched()
    {
        await OpenAsync();
        await Button("400 coils").ClickAsync();
        await SeeAsync(State, "400 orders");
        await ChooseAsync("Time limit", "10 min");
        await Button("Solve").ClickAsync();
        await Expect(Bars).ToHaveCountAsync(400);
        await Button("Stop").ClickAsync();
        await SeeAsync(State, "stopped after");

        await Button("Fit").ClickAsync();
        await SeeScreensAsync(1);
        await Button("Zoom in").ClickAsync();
        await SeeScreensAsync(2);
        await Labelled("Find an order").First.FillAsync("c399");
        await SeeAsync(Status, "C399 is at place");
        await Expect(Bar("C399")).ToBeInViewportAsync();

        Task SeeScreensAsync(int screens) => Page.WaitForFunctionAsync(
            "n => { const plot = document.querySelector('.plot'); return Math.round(plot.scrollWidth / plot.clientWidth) == n; }",
            screens);
    }
}
