namespace Lineup.Core.Solving.Paths;

/// <summary>
/// The cheapest way to give each visit a successor such that all products lead to the depot, by Edmonds' method in
/// quadratic time. A tour is one such way, whatever Lagrange multiplier is taken off for entering each product.
/// </summary>
internal sealed class Arborescence(ProductGraph products)
{
    private const long Inside = long.MinValue / 2;
    private readonly int _count = products.Count;
    private readonly Stack<Exits> _spare = new();

    // Products and, after them, the cycles that were contracted.
    private readonly int[] _parent = new int[2 * products.Count];
    private readonly int[] _top = new int[2 * products.Count];
    private readonly Arc[] _exit = new Arc[2 * products.Count];
    private readonly long[] _paid = new long[2 * products.Count];
    private readonly Exits?[] _exits = new Exits?[2 * products.Count];
    private readonly Mark[] _marks = new Mark[2 * products.Count];
    private long[] _multipliers = [];
    private int _groups;

    private enum Mark { New, OnPath, Done }

    /// <summary>For each product, how much more often the last solution enters it than a tour does.</summary>
    public int[] Surplus { get; } = new int[products.Count];

    /// <summary>A bound on the ticks of any tour.</summary>
    public long Bound(long[] multipliers)
    {
        (_multipliers, _groups) = (multipliers, _count);
        Array.Fill(_parent, -1);
        Array.Clear(_marks);
        var total = 0L;
        for (var product = 0; product < _count; product++)
        {
            (_top[product], Surplus[product], total) =
                (product, -products.Visits[product], total + (multipliers[product] * products.Visits[product]));
        }
        for (var product = 0; product < _count; product++)
            total += ChooseFirstExit(product);
        _marks[TourGraph.Depot] = Mark.Done;
        for (var product = 1; product < _count; product++)
            total += Follow(product);
        Expand();
        return total;
    }

    // One visit must leave the product; the others may also stay.
    private long ChooseFirstExit(int from)
    {
        var (best, least) = (0, long.MaxValue);
        for (var to = 0; to < _count; to++)
        {
            if (to != from && unchecked(products.Ticks(from, to) - _multipliers[to]) is var cost && cost < least)
                (best, least) = (to, cost);
        }
        (_exit[from], _paid[from]) = (new Arc(from, best), least);
        var staying = products.Ticks(from, from) - _multipliers[from];
        Surplus[staying < least ? from : best] += products.Visits[from] - 1;
        return least + ((products.Visits[from] - 1) * Math.Min(staying, least));
    }

    private long Follow(int product)
    {
        var (path, added) = (new Stack<int>(), 0L);
        for (var group = Top(product); _marks[group] != Mark.Done; group = Top(_exit[group].To))
        {
            if (_marks[group] == Mark.OnPath)
                added += _paid[group = Contract(path, group)];
            _marks[group] = Mark.OnPath;
            path.Push(group);
        }
        foreach (var group in path)
        {
            _marks[group] = Mark.Done;
            Release(group);
        }
        return added;
    }

    private int Contract(Stack<int> path, int until)
    {
        var cycle = _groups++;
        var (costs, tails) = _exits[cycle] = _spare.TryPop(out var spare) ? spare : new Exits(new long[_count], new int[_count]);
        Array.Fill(costs, long.MaxValue);
        _top[cycle] = cycle;
        for (var member = -1; member != until;)
        {
            member = path.Pop();
            var (own, paid) = (_exits[member], _paid[member]);
            for (var to = 0; to < _count; to++)
            {
                var cost = unchecked(
                    (own is not null ? own.Costs[to] : to == member ? Inside : products.Ticks(member, to) - _multipliers[to]) - paid);
                if (cost < costs[to])
                    (costs[to], tails[to]) = (cost, own is null ? member : own.Tails[to]);
            }
            _parent[member] = _top[member] = cycle;
            Release(member);
        }
        var best = TourGraph.Depot;
        for (var to = 1; to < _count; to++)
            best = costs[to] > Inside / 2 && costs[to] < costs[best] ? to : best;
        (_exit[cycle], _paid[cycle]) = (new Arc(tails[best], best), costs[best]);
        return cycle;
    }

    // A cycle's exit takes the place of the exits of all groups within it that hold the exit's tail.
    private void Expand()
    {
        var replaced = new bool[_groups];
        for (var group = _groups - 1; group >= 0; group--)
        {
            if (replaced[group])
                continue;
            Surplus[_exit[group].To]++;
            for (var inner = _exit[group].From; inner != group; inner = _parent[inner])
                replaced[inner] = true;
        }
    }

    private int Top(int group)
    {
        while (_top[group] != group)
            group = _top[group] = _top[_top[group]];
        return group;
    }

    private void Release(int group)
    {
        if (_exits[group] is { } exits)
            _spare.Push(exits);
        _exits[group] = null;
    }

    /// <summary>A cycle's cheapest arc to each product, beyond what its members have paid.</summary>
    private sealed record Exits(long[] Costs, int[] Tails);
}
