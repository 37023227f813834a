using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Documents;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Replanning;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Replanning;

/// <summary>A line that a test sends events to. Every version is read back from JSON and checked, as a user would.</summary>
internal sealed class TestLine
{
    public static readonly DateTimeOffset Start = new(2027, 3, 15, 6, 0, 0, TimeSpan.FromHours(1));
    private static readonly SolveOptions Brief = new() { Generations = 2, Threads = 1, Islands = 1, NoBounds = true };
    private int _events;

    /// <summary>A line that runs its jobs in the order given.</summary>
    public TestLine(string instance, double freeze = 0, double? movePrice = 0, SolveOptions options = null,
        bool needsReports = false)
    {
        var json = JsonNode.Parse(instance);
        (json["format"], json["start"]) = (1, Start.ToString("O"));
        var read = Instance.Parse(json.ToJsonString());
        Take(Replanner.Adopt(read, Solver.Evaluate(read, null, new(), new Budget(work: 0.01)),
            new LineSettings(options ?? Brief, freeze, movePrice) { NeedsReports = needsReports }));
    }

    public LineState State { get; private set; }

    /// <summary>Whether a search follows the next events.</summary>
    public bool WillSearch { get; set; }

    /// <summary>Long before the line starts, unless a test moves it.</summary>
    public DateTimeOffset Wall { get; set; } = Start.AddYears(-1);

    public Instance Instance { get; private set; }

    public PlanVersion Plan => State.Plan;

    public Result Result => Plan.Result;

    public string Sequence => string.Concat(Result.Sequence);

    public SetAside[] SetAside { get; private set; } = [];

    /// <summary>Jobs of 10 minutes, each named by a letter, with 2 minutes between any two families.</summary>
    public static TestLine Of(string jobs, double freeze = 0, double? movePrice = 0, string table = "null",
        bool needsReports = false,
        string line = "") => new(
        $$"""
        { "kind": "changeover", "jobs": [{{string.Join(',', jobs.Select(id => Job($"{id}")))}}],
          "line": { "transitions": { "rules": [{ "attribute": "family", "minutes": 2, "table": {{table}} }] }{{line}} } }
        """,
        freeze,
        movePrice,
        needsReports: needsReports);

    public static string Job(string id, string family = null, double duration = 10, string more = "") =>
        FormattableString.Invariant(
            $$"""{ "id": "{{id}}", "duration": {{duration}}, "attributes": { "family": "{{family ?? id}}" }{{more}} }""");

    public LineEvent Event(string type, double minute, string data) =>
        new("test", $"{++_events:D5}", type, Start.AddMinutes(minute), JsonElement.Parse(data));

    public LineEvent Add(double minute, string job) => Event(LineEvent.Added, minute, job);

    public LineEvent Cancel(double minute, string id) => Event(LineEvent.Cancelled, minute, $$"""{ "id": "{{id}}" }""");

    public LineEvent Started(double minute, string id) => Event(LineEvent.Started, minute, $$"""{ "id": "{{id}}" }""");

    public LineEvent Finished(double minute, string id, string more = "") =>
        Event(LineEvent.Finished, minute, $$"""{ "id": "{{id}}"{{more}} }""");

    public LineEvent Breakdown(double minute, int minutes, string more = "") =>
        Event(LineEvent.DowntimeAdded, minute, $$"""{ "minutes": {{minutes}}, "name": "breakdown"{{more}} }""");

    public LineEvent Delay(double minute, int minutes) => Event(LineEvent.Delayed, minute, $$"""{ "minutes": {{minutes}} }""");

    public LineEvent List(double minute, string name, string text) =>
        Event(LineEvent.Listed, minute, "null") with
        {
            Data = null,
            List = new NamedFile(name, System.Text.Encoding.UTF8.GetBytes(text))
        };

    public TestLine Send(params LineEvent[] events)
    {
        var applied = Replanner.Apply(State, events, Wall, WillSearch);
        SetAside = applied.SetAside;
        Assert.True(applied.Defects.Length == 0, $"{applied.Defects.FirstOrDefault()}");
        return Take(applied.State);
    }

    public TestLine Search() => Replanner.SearchFor(State) is var (rest, start)
        ? Take(Replanner.Improve(State, Solver.Solve(rest, State.Settings.Options, start), isCurrent: true))
        : this;

    public TestLine Take(LineState state)
    {
        State = LineState.Format.Read<LineState>(state.ToUtf8(), "the state");
        Instance = Instance.Parse(Plan.Instance.GetRawText());
        Assert.Empty(Solver.Check(Instance, Result.Parse(Result.ToJson())));
        return this;
    }

    public LineTask TaskOf(string job) => Result.Tasks.First(task => task.Job == job);

    /// <summary>Minutes from the registered start.</summary>
    public double StartOf(string job) => Math.Round(TaskOf(job).Start + (State.Book.Offset / 1000.0), 3);

    /// <summary>The tasks in short, such as "A 0-10, transition 10-12".</summary>
    public string Tasks(string line = null) => string.Join(", ", Result.Tasks.Where(task => task.Line == line)
        .Select(task => FormattableString.Invariant($"{task.Job ?? task.Type} {task.Start}-{task.End}")));

    public string[] Codes() => [.. SetAside.Select(each => $"{each.Code} {each.Job}".Trim())];
}
