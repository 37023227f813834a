namespace Lineup.Core.Kinds.CoilCoating.Allocators;

/// <summary>
/// The published crew rule (thesis §9.1.2): a free crew takes the open setup whose coil comes first, and works on it
/// until it is done or the coil starts.
/// </summary>
internal sealed class EarliestDeadlineCrews(CoilLine line)
{
    // One queue a tank, since the windows on a tank never overlap.
    private readonly Window[][] _queues = [.. Enumerable.Range(0, line.Coaters.Length * 2).Select(_ => new Window[line.Count])];
    private readonly int[] _heads = new int[line.Coaters.Length * 2];
    private readonly int[] _tails = new int[line.Coaters.Length * 2];
    private readonly long[] _coaterFree = new long[line.Coaters.Length];
    private readonly long[] _crewFree = new long[Math.Min(line.Crews, line.Coaters.Length)];
    private readonly List<Stretch> _work = [];

    public Allocation Staff(int[] order, int[] tanks)
    {
        _work.Clear();
        Array.Clear(_coaterFree);
        Array.Clear(_crewFree);
        Array.Clear(_heads);
        Array.Clear(_tails);
        for (var coater = 0; coater < line.Coaters.Length; coater++)
            FindWindows(order, tanks, coater);
        while (_crewFree.Length > 0 && Dispatch())
        {
        }
        return new Allocation(order, tanks, [.. _work]);
    }

    private void FindWindows(int[] order, int[] tanks, int coater)
    {
        Span<int> held = [line.Initial(coater, 0), line.Initial(coater, 1)];
        Span<long> idleFrom = [0, 0];
        var now = 0L;
        for (var place = 0; place < order.Length; now += line.Durations[order[place++]])
        {
            var needed = line.Content(order[place], coater);
            if (needed == CoilLine.Nothing)
                continue;
            var tank = (tanks[place] >> coater) & 1;
            if (idleFrom[tank] < now && line.Setup(coater, held[tank], needed) is > 0 and var setup)
                _queues[(coater * 2) + tank][_tails[(coater * 2) + tank]++] = new Window(idleFrom[tank], now, setup, place);
            (held[tank], idleFrom[tank]) = (needed, now + line.Durations[order[place]]);
        }
    }

    /// <summary>Gives the crew that is free first the setup that it can begin first; false when none is left.</summary>
    private bool Dispatch()
    {
        var crew = 0;
        for (var other = 1; other < _crewFree.Length; other++)
            crew = _crewFree[other] < _crewFree[crew] ? other : crew;

        var (chosen, start, deadline) = (-1, long.MaxValue, long.MaxValue);
        for (var tank = 0; tank < _queues.Length; tank++)
        {
            var free = Math.Max(_crewFree[crew], _coaterFree[tank / 2]);
            while (_heads[tank] < _tails[tank] && _queues[tank][_heads[tank]].Closes <= free)
                _heads[tank]++;
            if (_heads[tank] == _tails[tank])
                continue;
            ref var window = ref _queues[tank][_heads[tank]];
            var earliest = Math.Max(free, window.Opens);
            if (earliest < start || (earliest == start && window.Closes < deadline))
                (chosen, start, deadline) = (tank, earliest, window.Closes);
        }
        if (chosen < 0)
            return false;

        var taken = _queues[chosen][_heads[chosen]++];
        var end = _crewFree[crew] = _coaterFree[chosen / 2] = Math.Min(start + taken.Setup, deadline);
        _work.Add(new Stretch(taken.Place, chosen / 2, crew, start, end));
        return true;
    }

    private readonly record struct Window(long Opens, long Closes, int Setup, int Place);
}
