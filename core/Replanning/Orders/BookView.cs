using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Kinds;
using Lineup.Core.Model;
using Lineup.Core.Solving;

namespace Lineup.Core.Replanning;

/// <summary>A book as one replan reads it, with each line as a problem of its own. What has been read is kept.</summary>
internal sealed class BookView(LineBook book)
{
    private readonly (Problem Problem, HashSet<string> Jobs)?[] _problems = new (Problem, HashSet<string>)?[book.Lines.Length];
    private readonly OpenTime?[] _open = new OpenTime?[book.Lines.Length];

    public LineBook Book => book;

    public IReplanning Kind =>
        field ??= KindReplanning.Of(KindRegistry.All.First(kind => book.Frame.GetProperty("kind").ValueEquals(kind.Name)))!;

    /// <inheritdoc cref="LineBook.Lenient"/>
    public Instance Whole => field ??= book.Lenient();

    /// <summary>What is doubtful in the orders. As they come and go, it is no fault that a rule has no lot for a while.</summary>
    public IEnumerable<string> Warnings =>
        Whole.Warnings.Where(warning => !warning.StartsWith("No lot has", StringComparison.Ordinal));

    public Dictionary<string, JsonElement> Orders => field ??= book.Orders.ToDictionary(LineBook.IdOf);

    public Dictionary<string, JobTimes> Times => field ??= book.Times();

    public JsonElement OrderOf(Slot slot) => slot.SetUpFor ?? Orders[slot.Job];

    public OpenTime OpenTimeOf(int line) => _open[line] ??= new OpenTime(
        book.Lines[line].Fields.TryGetProperty("calendar", out _)
            ? (_problems[line]?.Problem ?? Alone(line, []).Problem).Orders.Calendar
            : LineCalendar.AlwaysOpen);

    public bool Pauses(int line, string job) =>
        Orders.TryGetValue(job, out var order) && order.TryGetProperty("pauses", out var own)
            && own.ValueKind != JsonValueKind.Null
            ? own.GetBoolean()
            : OpenTimeOf(line).JobsPause;

    /// <param name="line">The line's index.</param>
    /// <param name="slots">Of all lines, for the ends of the jobs that others wait for.</param>
    /// <param name="needsReports">Whether only a reported job has started.</param>
    public Placement PlacementOn(int line, IEnumerable<Slot> slots, bool needsReports = false)
    {
        var ends = new Lazy<Dictionary<string, long>>(
            () => slots.Where(slot => slot.IsJob).ToDictionary(slot => slot.Job, slot => slot.End));
        return new Placement(OpenTimeOf(line), Earliest, job => Pauses(line, job)) { NeedsReports = needsReports };

        long Earliest(string job) => Times.TryGetValue(job, out var times)
            ? times.After.Where(each => ends.Value.ContainsKey(each.Job)).Select(each => ends.Value[each.Job] + each.Gap)
                .Append(Math.Max(times.Release, times.FixedStart ?? 0)).Max()
            : 0;
    }

    /// <summary>One line under its true rules, with at least the jobs of these slots.</summary>
    public Problem ProblemOf(int line, IReadOnlyCollection<Slot> slots)
    {
        if (!book.IsPlant && slots.All(slot => slot.IsJob))
            return Whole.Problem;
        if (_problems[line] is not { } known || !slots.All(slot => known.Jobs.Contains(slot.Job)))
        {
            var jobs = slots.DistinctBy(slot => slot.Job).ToArray();
            known = (Alone(line, [.. jobs.Select(slot => (slot.Job, OrderOf(slot)))]).Problem,
                [.. jobs.Select(slot => slot.Job)]);
            _problems[line] = known;
        }
        return known.Problem;
    }

    /// <summary>An instance of one line and some orders, without their hard rules.</summary>
    /// <exception cref="InputException">An order cannot run on that line.</exception>
    public Instance Alone(int line, (string Id, JsonElement Order)[] orders)
    {
        var (rules, frame) = (book.Lines[line], JsonObject.Create(book.Frame)!);
        foreach (var (id, order) in orders.Where(each => each.Id != LineBook.IdOf(each.Order)))
            rules = rules.WithMatrices(matrix => matrix.Sharing(LineBook.IdOf(order), id));
        frame.Remove("setupCrews");
        var alone = book with
        {
            Frame = LineJson.Element(frame),
            Lines = [rules.Changed(fields => fields.Remove("speed")) with { Name = null }],
            Orders = [.. orders.Select(each => Job(each.Id, each.Order))],
        };
        return LineBook.Read(alone.Write());

        JsonElement Job(string id, JsonElement order)
        {
            var job = LineBook.Product(order);
            var duration = book.Lines[line].DurationOf(order)
                ?? throw new InputException(
                    "wrong-line", "line", $"{id} may not run on {Wording.Quote(rules.Name!)}. Change its order first.");
            (job["id"], job["duration"], job["pauses"]) = (id, LineBook.Minutes(duration), true);
            return LineJson.Element(job);
        }
    }

    /// <summary>The lines and the other orders once each line's past is over.</summary>
    /// <param name="pasts">For each line; null for one that stays as it is. All have the same origin.</param>
    public LineBook After(IReadOnlyList<Past?> pasts)
    {
        var gone = pasts.SelectMany(past => past?.Slots ?? []).Where(slot => slot.IsJob)
            .ToDictionary(slot => slot.Job, slot => slot.End + book.Offset);
        var offset = book.Offset + pasts.First(past => past is not null)!.Origin;
        return book with
        {
            Lines = [.. book.Lines.Select((rules, line) => pasts[line] is { } past ? After(rules, line, past) : rules)],
            Offset = offset,
            Orders = [.. book.Orders.Where(order => !gone.ContainsKey(LineBook.IdOf(order)))],
            Ended = book.Ended.Where(each => !gone.ContainsKey(each.Key)).Concat(gone).ToDictionary(),
        };

        LineRules After(LineRules rules, int line, Past past)
        {
            var after = rules.Changed(fields =>
            {
                Kind.CarryOver(ProblemOf(line, [.. past.Slots, .. past.Upcoming]), past, fields);
                new CalendarSpans(fields, book.Frame).Forget(offset);
            });
            after = after with
            {
                BusyFor = Math.Max(0, past.Until - past.Origin),
                Pinned = [.. rules.Pinned.Where(job => !gone.ContainsKey(job))],
            };
            return past.Slots is [.., var last] ? after.After(OrderOf(last)) : after;
        }
    }

    /// <summary>Plans one job behind some slots, even if it must not follow them.</summary>
    /// <exception cref="InputException">It cannot run on that line.</exception>
    public Slot Improvise(int line, Slot[] before, long begin, string job)
    {
        var end = before.LastOrDefault()?.End ?? begin;
        var past = new Past(before, end, end, end, []);
        var after = After([.. book.Lines.Select((_, other) => other == line ? past : null)]);
        Result alone;
        try
        {
            alone = Evaluate(after);
        }
        catch (NoFeasibleSequenceException)
        {
            alone = Evaluate(after with { Lines = [.. after.Lines.Select(rules => rules.WithFreeStart())] });
        }
        var following = Slots.Shifted(Slots.Of(alone), end);
        return Kind.Join(ProblemOf(line, [.. before, .. following]), past, following, PlacementOn(line, []))[0];

        Result Evaluate(LineBook rest) => Solver.Evaluate(new BookView(rest).Alone(line, [(job, Orders[job])]));
    }
}
