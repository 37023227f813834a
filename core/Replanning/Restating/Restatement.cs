using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// A book's instance, changed as far as needed for some slots to pass the check. Only a version's <c>instance</c> is
/// restated: planning, bounds, exports and the record keep to the true orders and rules.
/// </summary>
/// <param name="Instance">With all of the book's orders.</param>
/// <param name="Result">The slots as its result, without bounds.</param>
/// <param name="IsChanged">Whether it differs from the true instance.</param>
internal sealed record Restatement(Instance Instance, Result Result, bool IsChanged)
{
    /// <param name="view">The true orders and rules.</param>
    /// <param name="lines">For each line its slots, which together have all orders.</param>
    /// <param name="pinned">For each line.</param>
    public static Restatement Of(BookView view, IReadOnlyList<Slot[]> lines, IReadOnlyList<string[]>? pinned)
    {
        var json = new Lazy<JsonObject>(() => view.Book.Write(pinned));
        var restated = Restate(view, [.. lines.Select(Slots.WithSetupsJoined)], new Dictionary<string, Report>(), json, []);
        var isChanged = json.IsValueCreated;
        var instance = LineBook.Read(json.Value);
        var orders = instance.Problem.Orders;
        LineCalendar[] calendars = [.. orders.Plant?.Lines.Select(line => line.Orders.Calendar) ?? [orders.Calendar]];
        var result = SlotResult.Of(
            instance,
                [.. restated.Select((slots, index) => (view.Book.Lines[index].Name, (LineCalendar?)calendars[index], slots))]);
        return new Restatement(instance, result, isChanged);
    }

    /// <summary>
    /// The rules that some slots break. A setup alone counts as what it is, though an instance cannot state it.
    /// </summary>
    public static List<Breach> Breaches(BookView view, IReadOnlyList<Slot[]> lines, IReadOnlyDictionary<string, Report> reports)
    {
        List<Breach> breaches = [];
        Restate(view, lines, reports, null, breaches);
        return breaches;
    }

    private static List<Slot[]> Restate(
        BookView view, IReadOnlyList<Slot[]> lines, IReadOnlyDictionary<string, Report> reports, Lazy<JsonObject>? json,
            List<Breach> breaches)
    {
        var indexOf = view.Book.Orders.Index().ToDictionary(each => LineBook.IdOf(each.Item), each => each.Index);
        var ends = lines.SelectMany(slots => slots).ToDictionary(slot => slot.Job, slot => slot.End);
        List<Slot[]> restated = [];
        foreach (var (index, slots) in lines.Index())
        {
            var line = new LineRestating(json, view.Book.IsPlant ? index : null, indexOf, breaches);
            new JobRestating(view, index, line, reports, ends).Run(slots);
            var ruled = json is not null && slots is [.., { IsJob: false }] ? slots[..^1] : slots;
            restated.Add([.. view.Kind.Restate(view.ProblemOf(index, ruled), ruled, line), .. slots[ruled.Length..]]);
        }
        if (SetupCrews.Of(view.Book) is { } crews)
            RestateCrews(crews, lines, new LineRestating(json, null, indexOf, breaches));
        return restated;
    }

    private static void RestateCrews(int crews, IReadOnlyList<Slot[]> lines, LineRestating plant)
    {
        var booked = new SetupCrews(crews);
        foreach (var slot in lines.SelectMany(slots => slots).OrderBy(slot => slot.SetupStart))
        {
            if (booked.FreeAgain(slot) is { } free)
            {
                var text = $"The setup of {slot.Job} runs while all setup crews are busy.";
                plant.Restate(new(slot.Job, "setupCrews", free - slot.SetupStart > Breach.Drift, text),
                    () => plant.Root().Remove("setupCrews"));
            }
            else if (slot.Lead.SkipWhile(step => step.IsIdle).SkipWhile(step => step.Type != TaskTypes.Wait)
                .Any(step => !step.IsIdle))
            {
                plant.Edit(() => plant.Root().Remove("setupCrews"));
            }
            booked.Book(slot);
        }
    }
}
