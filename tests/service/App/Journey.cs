using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Lineup.Service.Tests.App;

/// <summary>A planner at the page. Any script error, breach of the content policy or outside request fails the test.</summary>
public abstract class Journey(SharedHost host, Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime
{
    protected const string Markup = "<img src=x onerror=alert(1)>";
    private static readonly float Patience = (float)TimeSpan.FromMinutes(2).TotalMilliseconds;
    private readonly ConcurrentQueue<string> _troubles = new();

    protected SharedHost Host => host;

    protected IPage Page { get; private set; }

    protected ILocator Chart => Labelled("Gantt chart");

    protected ILocator State => Page.Locator("#run-state");

    protected ILocator Status => Page.Locator(".selection").GetByRole(AriaRole.Status);

    protected ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    protected ILocator Bars => Chart.Locator("[data-lead]");

    public async Task InitializeAsync()
    {
        Assertions.SetDefaultExpectTimeout(Patience);
        Page = await chromium.Browser.NewPageAsync(
            new() { ViewportSize = new() { Width = 1366, Height = 900 }, HasTouch = true, TimezoneId = "Europe/Berlin" });
        Page.SetDefaultTimeout(Patience);
        Page.PageError += (_, error) => _troubles.Enqueue(error);
        Page.Console += (_, message) => NoteIf(message.Type == "error" && !message.Text.Contains("status of"), message.Text);
        Page.Response += (_, reply) => NoteIf(reply.Status is 404 or 500, $"{reply.Status} {reply.Url}");
        Page.Request += (_, request) => NoteIf(!request.Url.Contains(host.Client.Api.Authority), request.Url);
    }

    public async Task DisposeAsync()
    {
        NoteIf(await Page.Locator("img[src=x]").CountAsync() > 0, "A user's text became markup.");
        await Page.CloseAsync();
        Assert.Empty(_troubles);
    }

    protected static FilePayload FileOf(string name, string text) =>
        new() { Name = name, MimeType = "application/octet-stream", Buffer = Encoding.UTF8.GetBytes(text) };

    protected static Task SeeAsync(ILocator place, string text) => Assertions.Expect(place).ToContainTextAsync(text);

    protected async Task OpenAsync(string view = "plan", bool withKey = true)
    {
        if (withKey)
            await Page.AddInitScriptAsync($"sessionStorage.setItem('lineup-key', '{host.Process.Key}')");
        await Page.GotoAsync($"{host.Client.Api}app#{view}");
    }

    protected ILocator Labelled(string name) => Page.GetByLabel(name, new() { Exact = true });

    protected ILocator Button(string name, ILocator within = null) =>
        (within ?? Page.Locator("body")).GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    protected Task ChooseAsync(string label, string option) =>
        Labelled(label).SelectOptionAsync(new SelectOptionValue { Label = option });

    protected ILocator Bar(string job) => Chart.Locator($"[data-lead][data-job='{job}']");

    protected Task DropAsync(params FilePayload[] files) => Page.Locator("input[type=file]").SetInputFilesAsync(files);

    protected async Task SetAsync(string label, string value)
    {
        await Labelled(label).FillAsync(value);
        await Page.Keyboard.PressAsync("Tab");
    }

    protected async Task SolveAsync(string outcome = "solved in")
    {
        await SeeAsync(State, "orders, ready to solve");
        await ChooseAsync("Time limit", "3 s");
        await Button("Solve").ClickAsync();
        await SeeAsync(Page.Locator("main"), outcome);
    }

    /// <summary>Takes a dialog's action. The focus must then be back on the page.</summary>
    protected async Task ConfirmAsync(string action)
    {
        await Button(action, Dialog).ClickAsync();
        await Assertions.Expect(Page.Locator("dialog")).ToHaveCountAsync(0);
        await Assertions.Expect(Page.Locator("main:focus-within")).ToHaveCountAsync(1);
    }

    protected async Task SaveAsync(string button, string name)
    {
        await Button(button).ClickAsync();
        await Labelled("Name").FillAsync(name);
        await ConfirmAsync("Save");
    }

    /// <summary>Leaves the printout on the page.</summary>
    protected async Task<ILocator> PrintAsync()
    {
        await Page.EvaluateAsync("() => { window.print = () => { document.title = 'printed'; }; }");
        await Button("Print").ClickAsync();
        await Assertions.Expect(Page).ToHaveTitleAsync("printed");
        return Page.Locator(".sheet");
    }

    protected async Task CheckAccessibilityAsync() => Assert.Empty(
        from violation in (await Page.RunAxe()).Violations
        where violation.Impact is "serious" or "critical"
        select $"{violation.Id}: {violation.Nodes[0].Html}");

    protected Task DrawnAsync() => Assertions.Expect(Chart).ToHaveAttributeAsync("aria-busy", "false");

    protected async Task SeeOrderAsync(params string[] jobs)
    {
        await Page.WaitForFunctionAsync(
            "order => [...document.querySelectorAll('.movable [data-lead]')].map(bar => bar.dataset.job).join() === order",
            string.Join(',', jobs));
        await DrawnAsync();
    }

    protected async Task<byte[]> DownloadAsync(Func<Task> action, string namePattern)
    {
        var download = await Page.RunAndWaitForDownloadAsync(action);
        Assert.Matches(new Regex(namePattern), download.SuggestedFilename);
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }

    private void NoteIf(bool isTrouble, string text)
    {
        if (isTrouble)
            _troubles.Enqueue(text);
    }
}
