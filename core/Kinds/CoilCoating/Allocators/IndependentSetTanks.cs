namespace Lineup.Core.Kinds.CoilCoating.Allocators;

/// <summary>
/// The independent set heuristic (thesis §9.1.2). Each shuttle is planned alone, as if a crew were free for the share α
/// of any time that a tank is idle. The best chain of tool intervals is then a shortest path over the switches.
/// </summary>
internal sealed class IndependentSetTanks(CoilLine line)
{
    // The coils that use the coater, in order.
    private readonly int[] _places = new int[line.Count];
    private readonly int[] _contents = new int[line.Count];
    private readonly long[] _starts = new long[line.Count];
    private readonly long[] _ends = new long[line.Count];

    // A tool interval is known by its first coil plus one; 0 and 1 are the first interval, on tank 0 or 1.
    private readonly long[] _extraCost = new long[line.Count + 1];
    private readonly int[] _before = new int[line.Count + 1];

    public static IReadOnlyList<double> Alphas { get; } = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];

    /// <summary>Gives <see cref="Allocation.Tanks"/>.</summary>
    public int[] Choose(int[] order, double alpha)
    {
        var tanks = new int[order.Length];
        for (var coater = 0; coater < line.Coaters.Length; coater++)
        {
            var users = line.Coaters[coater].IsShuttle ? Gather(order, coater) : 0;
            if (users > 0)
                Mark(tanks, coater, users, BestLastInterval(coater, users, alpha));
        }
        return tanks;
    }

    private int Gather(int[] order, int coater)
    {
        var (users, now) = (0, 0L);
        for (var place = 0; place < order.Length; now += line.Durations[order[place++]])
        {
            var content = line.Content(order[place], coater);
            if (content == CoilLine.Nothing)
                continue;
            (_places[users], _contents[users], _starts[users], _ends[users]) =
                (place, content, now, now + line.Durations[order[place]]);
            users++;
        }
        return users;
    }

    // Costs are relative to never switching, so an interval's cost does not change as it grows.
    private int BestLastInterval(int coater, int users, double alpha)
    {
        var longestSetup = (long)line.Coaters[coater].ColorChange + line.Coaters[coater].RollerChange;
        for (var tank = 0; tank < 2; tank++)
            _extraCost[tank] = Left(line.Initial(coater, tank), 0, 0);

        // Intervals long enough to hide any setup differ only in their cost so far, so one stands for them all.
        var (firstShort, bestLong) = (0, -1);
        for (var user = 1; user < users; user++)
        {
            for (; firstShort <= user && alpha * (_starts[user] - IdleFrom(firstShort)) >= longestSetup; firstShort++)
                bestLong = bestLong < 0 || _extraCost[firstShort] < _extraCost[bestLong] ? firstShort : bestLong;
            var (best, least) = (bestLong, bestLong < 0 ? long.MaxValue : _extraCost[bestLong]);
            for (var interval = firstShort; interval <= user; interval++)
            {
                var idle = interval < 2 ? line.Initial(coater, 1 - interval) : _contents[interval - 2];
                var cost = _extraCost[interval] + Left(idle, IdleFrom(interval), user);
                if (cost < least)
                    (best, least) = (interval, cost);
            }
            (_before[user + 1], _extraCost[user + 1]) = (best, least - Left(_contents[user - 1], _ends[user - 1], user));
        }

        var last = 0;
        for (var interval = 1; interval <= users; interval++)
            last = _extraCost[interval] < _extraCost[last] ? interval : last;
        return last;

        long IdleFrom(int interval) => interval < 2 ? 0 : _ends[interval - 2];

        long Left(int held, long idleFrom, int user) =>
            Math.Max(0, line.Setup(coater, held, _contents[user]) - (long)(alpha * (_starts[user] - idleFrom)));
    }

    private void Mark(int[] tanks, int coater, int users, int last)
    {
        var (tank, first) = (0, last);
        for (; first >= 2; first = _before[first])
            tank ^= 1;
        tank ^= first;
        for (var user = users - 1; user >= 0; user--)
        {
            tanks[_places[user]] |= tank << coater;
            if (last >= 2 && user == last - 1)
                (last, tank) = (_before[last], tank ^ 1);
        }
    }
}
