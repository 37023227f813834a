using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// Coils planned behind a frozen part know nothing of the crews' time within it. This gives the first setup on each tank
/// the work that was begun for its colour, or else free crew time from now on, and shortens the stoppages to match.
/// </summary>
internal sealed class CrewHandover(CoilLine line, Past past, Slot[] following, Placement placement)
{
    private readonly CoilHistory _all = new(line, [.. past.Slots, .. following]);
    private readonly List<Stretch> _work = [];
    private readonly int _first = past.Slots.Length;

    /// <summary>Crew work within the past for coils beyond it, with their places among the upcoming ones.</summary>
    public static IEnumerable<(TankId Tank, CrewWork Piece, int Place)> Begun(CoilHistory history, Past past)
    {
        var end = past.End();
        return past.Upcoming
            .SelectMany((slot, place) => slot.Work.Select(piece => (Tank: history.TankOf(piece), Piece: piece, Place: place)))
            .Where(each => Ticks.FromMinutes(each.Piece.Start) < end)
            .DistinctBy(each => each.Tank);
    }

    /// <summary>The parts of a window in which both its crew and its coater are free.</summary>
    public static IEnumerable<Stretch> Gaps(List<Stretch> work, Stretch window)
    {
        var from = window.Start;
        var busy = work
            .Where(other => other.Crew == window.Crew || other.Coater == window.Coater)
            .Where(other => other.Start < window.End && other.End > window.Start)
            .OrderBy(other => other.Start);
        foreach (var (start, end) in busy.Select(other => (other.Start, other.End)).Append((window.End, window.End)))
        {
            if (start > from)
                yield return window with { Start = from, End = start };
            from = Math.Max(from, end);
        }
    }

    public Slot[] Run()
    {
        foreach (var use in _all.Uses)
        {
            if (_all.WorkFor(use) is { } piece && _all.Span(piece) is var (from, to))
                Add(use, piece.Crew - 1, from, to);
        }
        TankUse[] firsts = [.. _all.Uses.Where(use => use.Place >= _first).DistinctBy(use => use.Tank)];
        var begun = TakeOver(firsts);
        var now = Math.Min(_all.Produced(past.Now), _all.ProducedBefore[_first]);
        foreach (var use in firsts.OrderBy(use => !begun.ContainsKey(use.Tank)))
        {
            _work.RemoveAll(stretch => stretch.Place == use.Place && stretch.Coater == use.Tank.Coater);
            var fresh = Enumerable.Range(0, Math.Min(line.Crews, line.Coaters.Length))
                .Union(_work.Select(stretch => stretch.Crew))
                .SelectMany(crew => Gaps(use, crew, Math.Max(now, use.IdleFrom)));
            var goingOn = begun.TryGetValue(use.Tank, out var old) ? Gaps(use, old.Crew, old.Start).Take(1) : [];
            Stretch[] gaps = [.. goingOn.Concat(fresh).OrderByDescending(gap => Math.Min(gap.End - gap.Start, use.Setup))];
            if (gaps is [var best, ..])
                Add(use, best.Crew, best.Start, best.End);
        }
        return Retimed();
    }

    // All of it is booked before any is extended, so that none takes another's time.
    private Dictionary<TankId, Stretch> TakeOver(TankUse[] firsts)
    {
        var before = new CoilHistory(line, past.Slots);
        Dictionary<TankId, Stretch> begun = [];
        foreach (var (tank, piece, _) in Begun(before, past))
        {
            var colors = line.Coaters[tank.Coater].Coatings;
            if (Array.Find(firsts, use => use.Tank == tank) is { Setup: > 0 } use
                && colors[use.Coil]!.Color == colors[line.Orders.IndexOf[piece.Job]]!.Color
                && before.Span(piece) is var (from, to) && from < to && from >= use.IdleFrom)
            {
                Add(use, piece.Crew - 1, from, to);
                begun[tank] = _work[^1];
            }
        }
        return begun;
    }

    private void Add(TankUse use, int crew, long from, long to)
    {
        if (Math.Min(to, from + use.Setup) is var end && end > from)
            _work.Add(new Stretch(use.Place, use.Tank.Coater, crew, from, end));
    }

    private IEnumerable<Stretch> Gaps(TankUse use, int crew, long from) =>
        Gaps(_work, new Stretch(use.Place, use.Tank.Coater, crew, from, _all.ProducedBefore[use.Place]));

    private Slot[] Retimed()
    {
        var (setups, work) = (_all.Uses.ToLookup(use => use.Place), _work.ToLookup(stretch => stretch.Place));
        var slots = new Slot[following.Length];
        var now = past.Until;
        foreach (var (index, slot) in following.Index())
        {
            var done = work[_first + index].Sum(stretch => stretch.End - stretch.Start);
            var stoppage = new Step(TaskTypes.Stoppage, line.Stoppage(setups[_first + index].Sum(use => use.Setup) - done));
            Step[] setup = [.. slot.Setup().Where(step => step.Type != stoppage.Type).Append(stoppage)
                .Where(step => step.Length > 0)];
            slots[index] = placement.Earliest(slot with { Lead = setup }, now);
            now = slots[index].End;
        }

        var clock = new CoilHistory(line, [.. past.Slots, .. slots]);
        return [.. slots.Select((slot, index) =>
            slot with { Work = [.. work[_first + index].Select(stretch => OnClock(slot, stretch))] })];

        CrewWork OnClock(Slot slot, Stretch stretch) => new(
            line.Coaters[stretch.Coater].Name,
            slot.Tanks![line.Coaters[stretch.Coater].Name],
            slot.Job,
            stretch.Crew + 1,
            Ticks.ToMinutes(clock.MomentOf(stretch.Start)),
            Ticks.ToMinutes(clock.MomentOf(stretch.End - 1) + 1));
    }
}
