using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>The transitions that a plant's setup crews have taken on.</summary>
internal sealed class SetupCrews(int crews)
{
    private readonly List<(long From, long To)> _booked = [];

    /// <summary>Null if the book has no limit.</summary>
    public static int? Of(LineBook book) => new Field(book.Frame, new Faults())["setupCrews"].Whole(0, int.MaxValue);

    /// <summary>
    /// The open part is planned without knowing the crews' work in the frozen parts. This puts off each open slot, earliest
    /// first, until it has a crew.
    /// </summary>
    /// <param name="view">The book.</param>
    /// <param name="lines">Each line's slots.</param>
    /// <param name="frozen">For each line, how many of them stay.</param>
    public static Slot[][] Share(BookView view, Slot[][] lines, int[] frozen)
    {
        if (Of(view.Book) is not { } count)
            return lines;
        var (booked, shared) = (new SetupCrews(count), Array.ConvertAll(lines, slots => slots.ToArray()));
        foreach (var slot in lines.SelectMany((slots, line) => slots[..frozen[line]]))
            booked.Book(slot);
        var open = lines.SelectMany(
            (slots, line) => slots.Index().Skip(frozen[line]).Select(each => (Line: line, each.Index, Slot: each.Item)));
        foreach (var (line, place, planned) in open.OrderBy(each => each.Slot.SetupStart))
        {
            var (slot, begin) = (planned, place == 0 ? planned.Begin : shared[line][place - 1].End);
            var placement = view.PlacementOn(line, shared.SelectMany(slots => slots));
            for (long? from = slot.SetupStart; from is not null; from = booked.FreeAgain(slot))
            {
                var waited = Step.First(planned.Lead, planned.SetupStart - planned.Begin);
                var idle = Step.After(waited, begin - planned.Begin);
                var ready = Math.Max(begin, planned.SetupStart);
                var moved = placement.Following(planned, ready, ready, [], from.Value, planned.Start, "setup crew");
                slot = begin == planned.Begin && (moved.SetupStart, moved.Start) == (planned.SetupStart, planned.Start)
                    ? planned
                    : moved with { Begin = begin, Lead = [.. idle, .. moved.Lead] };
            }
            booked.Book(shared[line][place] = slot);
        }
        return shared;
    }

    public void Book(Slot slot) => _booked.AddRange(TransitionsOf(slot));

    /// <summary>
    /// Null if a crew is free for all of a slot's setup; else the moment at which the first of the busy ones is.
    /// </summary>
    public long? FreeAgain(Slot slot)
    {
        foreach (var (from, to) in TransitionsOf(slot))
        {
            var others = _booked.FindAll(other => other.From < to && other.To > from);
            foreach (var moment in others.Select(other => Math.Max(from, other.From)).Order())
            {
                if (others.FindAll(other => other.From <= moment && moment < other.To) is var busy && busy.Count >= crews)
                    return busy.Min(other => other.To);
            }
        }
        return null;
    }

    private static IEnumerable<(long From, long To)> TransitionsOf(Slot slot) => slot.Steps()
        .Where(each => each.Step is { Type: TaskTypes.Transition, Length: > 0 })
        .Select(each => (each.End - each.Step.Length, each.End));
}
