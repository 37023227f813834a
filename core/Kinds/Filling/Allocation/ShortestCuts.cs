namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// Lemma 10.1: on a fixed sequence of tasks, the cheapest way to cut one generalized capacity constraint into groups is a
/// shortest path, with an arc for each group that is allowed. The costs are those of Table 10.1.
/// </summary>
internal static class ShortestCuts
{
    private const long NotAllowed = long.MaxValue / 2;

    /// <summary>The cost of a group of items from <paramref name="first"/> to just before <paramref name="next"/>.</summary>
    private delegate long ArcCost(int first, int next);

    /// <summary>Opens the groups of one capacity that add the least waiting.</summary>
    public static void OpenGroups(Decisions decisions, GreedyPass times, int index)
    {
        var (line, order) = (decisions.Line, decisions.Order);
        var capacity = line.Capacities[index];
        int[] places = [.. Enumerable.Range(0, order.Length).Where(place => line.Lots[order[place]].Capacities.Contains(index))];

        // Item 0 is the group that was open before the first lot; item i is the lot at places[i - 1].
        var volume = new long[places.Length + 1];
        for (var item = 1; item <= places.Length; item++)
            volume[item] = volume[item - 1] + line.Lots[order[places[item - 1]]].Volume;
        foreach (var item in Cuts(places.Length + 1, Cost))
        {
            ref readonly var lot = ref line.Lots[order[places[item - 1]]];
            decisions.Opens[lot.FirstSlot + Array.IndexOf(lot.Capacities, index)] = true;
        }

        long Cost(int first, int next)
        {
            var group = first == 0 ? capacity.AtStart : new Group(0, times.Start[places[first - 1]], 0);
            if (next > 1)
            {
                var (added, end) = (volume[next - 1] - volume[Math.Max(0, first - 1)], times.End[places[next - 2]]);
                if (!capacity.Admits(group, added, end) && (first == 0 || next > first + 1))
                    return NotAllowed;
                group = capacity.With(group, opens: false, added, 0, end);
            }
            return next > places.Length ? 0 : Math.Max(0, group.NextAt - times.Start[places[next - 1]]);
        }
    }

    /// <summary>
    /// Adds the cleanings between lots that cost the least, counting the interruptions that the rest of the way needs.
    /// </summary>
    public static void PlaceCleanings(Decisions decisions, GreedyPass times)
    {
        var (line, order) = (decisions.Line, decisions.Order);

        // Item 0 is the time since the last cleaning before the plan; item i is the lot at place i - 1.
        foreach (var item in Cuts(order.Length + 1, Cost))
            decisions.CleansBefore[order[item - 1]] = true;

        long Cost(int first, int next)
        {
            if (next > first + 1 && decisions.CleansBefore[order[next - 2]])
                return NotAllowed;
            var end = next == 1 ? 0 : times.End[next - 2];
            var length = next == 1 ? 0 : end - (first == 0 ? -line.SinceLast : times.Start[first - 1]);
            if (length > line.Interval && !line.Interrupts)
                return NotAllowed;
            var stops = Math.Max(0, length - 1) / line.Interval;
            var gap = next > order.Length ? line.CleaningTime : times.Start[next - 1] - end;
            return (long)Math.Min((double)stops * line.CleaningTime, 1e15) + Math.Max(0, line.CleaningTime - gap);
        }
    }

    // The items, other than the first, at which a group begins. A group that is not allowed does not become so by growing.
    private static IEnumerable<int> Cuts(int items, ArcCost costOf)
    {
        var (cost, groups, cameFrom) = (new long[items + 1], new int[items + 1], new int[items + 1]);
        cost.AsSpan(1).Fill(NotAllowed);
        for (var first = 0; first < items; first++)
        {
            for (var next = first + 1; next <= items && costOf(first, next) is var arc and not NotAllowed; next++)
            {
                var through = cost[first] + arc;
                if (through < cost[next] || (through == cost[next] && groups[first] < groups[next]))
                    (cost[next], groups[next], cameFrom[next]) = (through, groups[first] + 1, first);
            }
        }
        for (var item = cameFrom[items]; item > 0; item = cameFrom[item])
            yield return item;
    }
}
