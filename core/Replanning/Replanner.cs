using System.Text.Json;
using Lineup.Core.Checking;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Kinds;
using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Replanning;

/// <summary>The steps of a line's life, as functions from one state to the next. Each makes at most one version.</summary>
internal static class Replanner
{
    /// <param name="instance">The line and its first orders.</param>
    /// <param name="settings">How to replan it.</param>
    /// <param name="replaced">A line of the same name, from <see cref="Replaced"/>.</param>
    /// <param name="keepsOrder">Whether the jobs run in the order given.</param>
    /// <param name="wall">The wall clock's time, for a line that follows it.</param>
    /// <exception cref="InputException">The instance cannot be a line, or the options do not fit it.</exception>
    /// <exception cref="NoFeasibleSequenceException">A short search finds no schedule, or the order to keep has none.</exception>
    public static LineState Register(Instance instance, LineSettings settings, LineState? replaced = null,
        bool keepsOrder = false, DateTimeOffset? wall = null)
    {
        var state = Blank(instance, settings) with { IsNew = !keepsOrder };
        if (settings.FollowsWallClock && wall is { } now)
            state = state with { Now = now, CutAt = state.Book.TicksAt(now) };
        return QuickPlan.First(replaced, state, keepsOrder);
    }

    /// <summary>A line that works to an approved schedule, which stands until something changes.</summary>
    /// <exception cref="InputException">The instance cannot be a line, or the schedule is not valid for it.</exception>
    public static LineState Adopt(Instance instance, Result result, LineSettings settings, LineState? replaced = null)
    {
        CheckSchedule(instance, result);
        var state = Showing(Blank(instance, settings), result);
        var approved = new Publication(state, new BookView(state.Book), Array.ConvertAll(state.Lines, line => line.Slots));
        var certified = approved.Certified(Publication.Proven(result), result with { Warnings = null });
        return approved.Publish(
            replaced, PlanVersion.Searched, certified, [new("registered", "The line was registered with an approved plan.")]);
    }

    /// <summary>As much of a line as a new registration is compared with: its last version, as it stands.</summary>
    public static LineState Replaced(PlanVersion plan) => new()
    {
        Settings = new(new()),
        Book = LineBook.Of(plan.TrueInstance ?? plan.Instance),
        Lines = [],
        Plan = plan,
        IsNew = true,
    };

    /// <summary>The line that a version shows. It has no memory of events.</summary>
    /// <exception cref="InputException">The instance cannot be a line, or the schedule is not valid for it.</exception>
    public static LineState Resume(PlanVersion plan, LineSettings settings)
    {
        var instance = Instance.Read(plan.Instance, "instance");
        CheckSchedule(instance, plan.Result);
        var state = Blank(instance, settings);
        if (plan.TrueInstance is { } given)
        {
            var book = LineBook.Of(given);
            _ = book.Lenient();
            var pinned = book.Lines.Zip(state.Book.Lines, (line, shown) => line with { Pinned = shown.Pinned });
            state = state with { Book = book with { Lines = [.. pinned] } };
        }
        var (slots, ticksAt) = (Showing(state, plan.Result).Jobs.ToDictionary(slot => slot.Job),
            (Func<DateTimeOffset, long>)state.Book.TicksAt);
        JobRecord[] record = [.. plan.Record.Where(job => slots.ContainsKey(job.Job))];
        state = Showing(state, plan.Result) with
        {
            Now = plan.Now,
            CutAt = plan.Now is { } now ? ticksAt(now) : 0,
            Planned = record.ToDictionary(job => job.Job,
                job => new PlannedTimes(ticksAt(job.PlannedStart), ticksAt(job.PlannedEnd))),
            Reports = record.Where(job => job.StartReported || job.EndReported || settings.NeedsReports)
                .ToDictionary(job => job.Job,
                job => new Report(slots[job.Job].Start, job.EndReported ? slots[job.Job].End : null, !job.StartReported)),
        };
        var standing = new Publication(state, new BookView(state.Book), Array.ConvertAll(state.Lines, line => line.Slots));
        var resumed = standing.Publish(null, plan.Stage, standing.Result, []);
        return resumed with { Warnings = [], Plan = resumed.Plan with { Version = plan.Version, Changes = Changes.None } };
    }

    /// <summary>
    /// Applies events that have not been applied before, and makes the quick plan. It does not fail on any of them.
    /// </summary>
    /// <param name="state">The line.</param>
    /// <param name="events">In any order. With none, a line on the wall clock still moves on.</param>
    /// <param name="wall">The wall clock's time.</param>
    /// <param name="willSearch">A search's result is still to come, so the frozen part must keep up with the time even without
    /// news.</param>
    public static Applied Apply(LineState state, IEnumerable<LineEvent> events, DateTimeOffset wall, bool willSearch = false) =>
        new Burst(state, wall, willSearch).Apply([.. events]);

    /// <summary>The last of several steps as the one version after another.</summary>
    /// <param name="before">The line at its last version.</param>
    /// <param name="steps">The states that it has gone through since.</param>
    /// <param name="reasons">In place of those of the steps.</param>
    public static LineState AsOneVersion(LineState before, IReadOnlyList<LineState> steps, Reason[]? reasons = null)
    {
        var (last, made) = (steps[^1], steps.Select(step => step.Plan).Where(plan => plan.Version > before.Plan.Version)
            .DistinctBy(plan => plan.Version).ToArray());
        var changes = Changes.Between(
            before, last, last.Plan.Result, reasons ?? made.SelectMany(plan => plan.Changes.Reasons), reasons is null
                ? made.Sum(plan => plan.Changes.MovePrice)
                : 0);
        return last with { Plan = last.Plan with { Version = before.Plan.Version + 1, Now = last.Now, Changes = changes } };
    }

    /// <summary>The instance that a search for a better version solves, and its start; null if there can be none.</summary>
    public static (Instance Instance, Result? Start)? SearchFor(LineState state)
    {
        if (state.Plan.Result.Status == Result.Optimal || state.Lines.All(line => line.Fixed == line.Slots.Length))
            return null;
        var open = new OpenPart(state, new BookView(state.Book));
        var plan = open.Pricing.Allocate(open.OrdersOf(state.Plan.Result), QuickPlan.BudgetFor(state.Settings).Part(0.2));
        return (open.Rest, plan.Violation == 0 ? open.Lay(plan) : null);
    }

    /// <summary>
    /// Takes from a search what is worth its moves. The version stays if there is neither a gain nor a better bound.
    /// </summary>
    /// <inheritdoc cref="Improvement(LineState, Result, bool)"/>
    public static LineState Improve(LineState state, Result found, bool isCurrent) =>
        new Improvement(state, found, isCurrent).Run();

    /// <summary>Records what keeps an instance from being a line.</summary>
    public static void Check(Instance instance, SolveOptions options, Faults faults)
    {
        if (KindReplanning.Of(instance.Definition) is null)
        {
            var kinds = Wording.List(
                [.. KindRegistry.All.Where(kind => KindReplanning.Of(kind) is not null).Select(kind => kind.Name)]);
            faults.Add(
                "not-a-line", "kind", $"Found {Wording.Quote(instance.Kind)}, which is not replanned. Use one of: {kinds}.");
        }
        if (instance.Problem.Orders.Clock is null)
        {
            faults.Add("needs-start", "start",
                "Found nothing, but events need a clock. Add \"start\", such as \"2027-03-15T06:00:00+01:00\".");
        }
        KindReplanning.Of(instance.Definition)?.Admit(instance, faults);
        faults.Collect(() => new Run(instance, options));
    }

    /// <summary>Parts a line file's settings for order lists from the instance, which may come without jobs.</summary>
    public static (Instance Instance, Dictionary<string, JsonElement> ListSettings) ReadLineFile(JsonElement file)
    {
        if (file.ValueKind != JsonValueKind.Object)
            return (Instance.Read(file), []);
        var faults = new Faults();
        _ = new LineFile(file, faults);
        var fields = new Field(file, faults).Entries().ToDictionary(each => each.Name, each => each.Field.Value);
        var settings = fields.Where(each => LineFile.OwnFields.Contains(each.Key)).ToDictionary();
        fields.TryAdd("jobs", JsonElement.Parse("[]"));
        var others = fields.Where(each => !settings.ContainsKey(each.Key)).ToDictionary();
        var instance = faults.Collect(() => Instance.Read(JsonSerializer.SerializeToElement(others, LineJson.Options)));
        faults.ThrowIfAny();
        return (instance!, settings);
    }

    private static LineState Blank(Instance instance, LineSettings settings)
    {
        var faults = new Faults();
        Check(instance, settings.Options, faults);
        faults.ThrowIfAny();
        var book = LineBook.Of(instance.Source);
        LineSchedule[] lines = [.. book.Lines.Select(line => new LineSchedule { Held = line.Pinned })];
        return new LineState { Settings = settings, Book = book, Lines = lines };
    }

    private static LineState Showing(LineState blank, Result result) => blank with
    {
        Lines = [.. blank.Book.Lines.Select(line => LineSchedule.Showing(Slots.Of(result, line.Name), line.Pinned))],
    };

    private static void CheckSchedule(Instance instance, Result result)
    {
        if (ResultCheck.Schedule(instance, result) is [_, ..] broken)
        {
            throw new InputException([.. broken.Select(violation =>
                new InputError(violation.Rule, "result", $"{violation.Message} Give a valid schedule."))]);
        }
    }
}
