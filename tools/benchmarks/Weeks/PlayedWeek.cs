using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core;
using Lineup.Core.Model;
using Lineup.Core.Replanning;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Weeks;

/// <summary>
/// Plays a week as the service would: each burst of events gets its quick plan, and a search if it is worth one. The floor works
/// to the plan, and reports each start, from 3 minutes early to 8 late. Once it skips an order, once a line breaks down, and one
/// event is misdated by a year. Searches are counted in generations, so no figure depends on the clock.
/// </summary>
internal sealed class PlayedWeek
{
    private const int NextJobs = 3;
    private readonly WeekScript _script;
    private readonly Action<PlanVersion> _check;
    private readonly HashSet<string> _live;
    private readonly Dictionary<string, double> _starts = [];
    private readonly List<int> _moved = [];
    private LineState _state = null!;
    private double _now;
    private int _events;

    /// <param name="script">The week.</param>
    /// <param name="movePrice">Null for the default.</param>
    /// <param name="generations">Of each search.</param>
    /// <param name="check">Is shown every version.</param>
    public PlayedWeek(WeekScript script, double? movePrice, int generations, Action<PlanVersion> check)
    {
        (_script, _check) = (script, check);
        var instance = Instance.Parse(script.Line.ToJsonString());
        var options = new SolveOptions
        {
            Generations = generations,
            Threads = 1,
            Islands = 1,
            NoBounds = true,
            Seed = script.Seed,

            // The exact allocator would take several minutes for one week's versions.
            Allocator = instance.Kind == "coil-coating" ? "fifo" : null,
        };
        _live = [.. instance.JobIds];
        Take(Replanner.Register(instance, new LineSettings(options, MovePrice: movePrice) { NeedsReports = true }),
            searches: true);

        var end = script.Days * WeekScript.Day;
        List<(double Minute, Action Happen)> happenings =
            [.. script.Bursts.Select(burst => (burst.Minute, (Action)(() => Order(burst)))), (Daytime(0.3), BreakDown),
                (Daytime(0.5), Misdate), (end, () => { })];
        var skipsFrom = Daytime(0.7);
        foreach (var (minute, happen) in happenings.OrderBy(each => each.Minute))
        {
            while (NextStart() is var (line, at) && at < minute)
            {
                var skips = at >= skipsFrom && Upcoming(line).Length > 1;
                (_now, skipsFrom) = (at, skips ? double.PositiveInfinity : skipsFrom);
                Send(Event(LineEvent.Started, new JsonObject { ["id"] = Upcoming(line)[skips ? 1 : 0].Job }));
            }
            _now = minute;
            happen();
        }

        double Daytime(double share) => ((int)(share * script.Days) * WeekScript.Day) + 100 + (share * 500);
    }

    /// <summary>Jobs moved in a burst of orders, on average.</summary>
    public double Moved => _moved.Average();

    /// <summary>
    /// Bursts after which a line's next three jobs were others, also if only because a new order came among them.
    /// </summary>
    public int NextJobsChanged { get; private set; }

    public int Versions => _state.Plan.Version;

    public int VersionsWithWarnings { get; private set; }

    /// <summary>
    /// Makespan plus weighted lateness of all orders: as they ran, and for those left at the week's end as planned.
    /// </summary>
    public double Objective => Ticks.ToMinutes(_state.Book.Offset) + _state.FoldedLateness + _state.Plan.Result.Objective;

    /// <summary>Whether history and plan have had each live order exactly once, at every version.</summary>
    public bool KeptEveryOrder { get; private set; } = true;

    public List<SetAside> SetAside { get; } = [];

    private Slot[] Upcoming(int line) => [.. _state.Lines[line].Jobs.Where(slot => !_state.Reports.ContainsKey(slot.Job))];

    private (int Line, double Minute)? NextStart() => Enumerable.Range(0, _state.Lines.Length)
        .Where(line => Upcoming(line).Length > 0).Select(line => ((int Line, double Minute)?)(line, StartOf(line)))
        .MinBy(each => each!.Value.Minute);

    // A job that has been put off only because its report is outstanding keeps its time.
    private double StartOf(int line)
    {
        var slot = Upcoming(line)[0];
        var planned = Ticks.ToMinutes(slot.Start + _state.Book.Offset);
        if (planned <= _now && _starts.TryGetValue(slot.Job, out var known) && known >= _now)
            return known;
        var drift = Rng.For(_script.Seed, slot.Job.Aggregate(0L, (hash, letter) => (31 * hash) + letter)).Between(-3, 8);
        var hasRoom = drift < 0 ? slot.Lead.All(step => !step.IsIdle) : slot.Run[0].Length > drift * Ticks.PerMinute;
        return _starts[slot.Job] = Math.Max(_now, planned + (hasRoom ? drift : 0));
    }

    private void Order(OrderBurst burst)
    {
        var (before, next) = (_state.Plan.Result, Next());
        _live.UnionWith(burst.Added.Select(order => (string)order["id"]!));
        _live.Remove(burst.Cancelled ?? "");
        Send(
        [
            .. burst.Added.Select(order => Event(LineEvent.Added, order)),
            .. burst.Cancelled is { } id ? [Event(LineEvent.Cancelled, new JsonObject { ["id"] = id })]
                : Array.Empty<LineEvent>(),
        ]);
        _moved.Add(Moves.Between(before, _state.Plan.Result).Length);
        NextJobsChanged += next.Zip(Next()).All(pair => pair.Second.AsSpan().StartsWith(pair.First)) ? 0 : 1;

        string[][] Next() =>
            [.. _state.Lines.Select((_, line) => Upcoming(line).Select(slot => slot.Job).Where(job => job != burst.Cancelled)
                .Take(NextJobs).ToArray())];
    }

    private void BreakDown() =>
        Send(Event(LineEvent.DowntimeAdded,
            new JsonObject { ["minutes"] = 180, ["name"] = "breakdown", ["line"] = _state.Book.Lines[0].Name }));

    private void Misdate()
    {
        var cancellation = Event(LineEvent.Cancelled, new JsonObject { ["id"] = Upcoming(0)[^1].Job });
        Send(cancellation with { Time = WeekScript.Start.AddYears(1) });
    }

    private LineEvent Event(string type, JsonNode data) =>
        new("week", $"{++_events:D6}", type, WeekScript.Start.AddMinutes(_now), JsonSerializer.SerializeToElement(data));

    private void Send(params LineEvent[] events)
    {
        var applied = Replanner.Apply(_state, events, WeekScript.Start.AddMinutes(_now));
        if (applied.Defects is [var (_, defect), ..])
            throw new InvalidOperationException($"A defect at minute {_now}.", defect);
        SetAside.AddRange(applied.SetAside);
        if (events is [{ Type: LineEvent.Started }] && applied.SetAside is [var refused])
            throw new InvalidOperationException($"A start at minute {_now} was set aside: {refused.Reason}");
        Take(applied.State, applied.IsWorthASearch);
    }

    private void Take(LineState state, bool searches)
    {
        if (state.Plan.Version != _state?.Plan.Version)
        {
            _check(state.Plan);
            VersionsWithWarnings += state.Plan.Result.Warnings is null ? 0 : 1;
            KeptEveryOrder &= state.History.Select(record => record.Job).Concat(state.Plan.Result.Sequence).Order()
                .SequenceEqual(_live.Order());
        }
        _state = state;
        if (searches && Replanner.SearchFor(state) is var (rest, start))
            Take(Replanner.Improve(state, Solver.Solve(rest, state.Settings.Options, start), isCurrent: true), searches: false);
    }
}
