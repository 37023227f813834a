using Lineup.Core.Kinds.CoilCoating;

namespace Lineup.Core.Replanning;

/// <summary>
/// Carries a plan's crew work into a slightly different order, since staffing afresh would lose what a search had found.
/// Each stretch begins during the same coil as before, and is cut to what still fits.
/// </summary>
internal sealed class PlannedCrews
{
    private readonly CoilLine _line;
    private readonly Dictionary<(int Coil, int Coater), (int Crew, int During, long Offset, long Length)> _planned = [];
    private readonly HashSet<int> _known;

    public PlannedCrews(CoilLine line, Slot[] upcoming)
    {
        (_line, _known) = (line, [.. upcoming.Select(slot => line.Orders.IndexOf[slot.Job])]);
        var history = new CoilHistory(line, upcoming);
        foreach (var use in history.Uses)
        {
            if (history.WorkFor(use) is not { } piece || (history.Span(piece) is var (from, to) && from >= to))
                continue;
            var place = Slots.CountUpTo(history.ProducedBefore, from) - 1;
            var during = line.Orders.IndexOf[upcoming[place].Job];
            _planned[(use.Coil, use.Tank.Coater)] = (piece.Crew - 1, during, from - history.ProducedBefore[place], to - from);
        }
    }

    public Allocation Staff(int[] order, int[] tanks)
    {
        var (startOf, now) = (new long[_line.Count], 0L);
        foreach (var coil in order)
            (startOf[coil], now) = (now, now + _line.Durations[coil]);
        var setups = Setups(order, tanks, startOf)
            .ToLookup(setup => _planned.ContainsKey((order[setup.Window.Place], setup.Window.Coater)));

        List<Stretch> work = [];
        var (crewFree, coaterFree) = (new long[_line.Crews], new long[_line.Coaters.Length]);
        var wishes =
            from setup in setups[true]
            let planned = _planned[(order[setup.Window.Place], setup.Window.Coater)]
            let start = Math.Max(setup.Window.Start, startOf[planned.During] + planned.Offset)
            orderby start
            select (Window: setup.Window with { Crew = planned.Crew, Start = start },
                Length: Math.Min(planned.Length, setup.Length));
        foreach (var (window, length) in wishes)
        {
            var start = Math.Max(window.Start, Math.Max(crewFree[window.Crew], coaterFree[window.Coater]));
            if (Math.Min(window.End, start + length) is var end && end > start)
                work.Add(window with { Start = start, End = crewFree[window.Crew] = coaterFree[window.Coater] = end });
        }
        foreach (var (window, length, _) in setups[false].Where(setup => setup.IsNew))
        {
            var gaps = Enumerable.Range(0, Math.Min(_line.Crews, _line.Coaters.Length))
                .SelectMany(crew => CrewHandover.Gaps(work, window with { Crew = crew }));
            if (gaps.OrderByDescending(gap => Math.Min(gap.End - gap.Start, length)).ToArray() is [var best, ..])
                work.Add(best with { End = Math.Min(best.End, best.Start + length) });
        }
        return new Allocation(order, tanks, [.. work]);
    }

    /// <summary>Each setup with its tank's idle time, and whether a new coil has brought it about.</summary>
    private IEnumerable<(Stretch Window, long Length, bool IsNew)> Setups(int[] order, int[] tanks, long[] startOf)
    {
        for (var coater = 0; coater < _line.Coaters.Length; coater++)
        {
            int?[] last = [null, null];
            foreach (var (place, coil) in order.Index().Where(each => _line.Content(each.Item, coater) != CoilLine.Nothing))
            {
                var tank = (tanks[place] >> coater) & 1;
                var (held, idleFrom, followsNew) = last[tank] is { } before
                    ? (_line.Content(before, coater), startOf[before] + _line.Durations[before], !_known.Contains(before))
                    : (_line.Initial(coater, tank), 0, false);
                var isNew = followsNew || !_known.Contains(coil);
                if (_line.Setup(coater, held, _line.Content(coil, coater)) is > 0 and var length)
                    yield return (new Stretch(place, coater, 0, idleFrom, startOf[coil]), length, isNew);
                last[tank] = coil;
            }
        }
    }
}
