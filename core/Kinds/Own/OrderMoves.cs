using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Own;

/// <summary>Random changes of an order that leave the pinned jobs alone. Most bring a job next to one that suits it.</summary>
internal sealed class OrderMoves(OwnLine line, Likeness likeness)
{
    private const int Nearby = 8;
    private const int TransitionDraws = 12;
    private readonly int _first = line.Orders.Pinned.Length;
    private readonly int _count = line.Orders.Count;

    /// <summary>Needs two jobs that are not pinned.</summary>
    public void Change(int[] order, Rng rng)
    {
        int from, to;
        do
        {
            from = rng.Between(_first, _count - 1);
            to = Target(order, from, rng);
        }
        while (to == from || to < _first || to >= _count);

        var (low, high) = (Math.Min(from, to), Math.Max(from, to));
        switch (rng.Next(10))
        {
            case < 2:
                (order[from], order[to]) = (order[to], order[from]);
                break;
            case < 4:
                order.AsSpan(low..(high + 1)).Reverse();
                break;
            default:
                MoveBlock(order, from, to, rng);
                break;
        }
    }

    // The job leads its block to the target. Three reversals exchange two stretches; without one, the block is turned.
    private void MoveBlock(int[] order, int from, int to, Rng rng)
    {
        var length = rng.Chance(0.4) ? 1 : (int)(2 * Math.Pow(Math.Max(1, _count / 4.0), rng.NextDouble() * rng.NextDouble()));
        var (start, end) = to < from ? (to, Math.Min(_count, from + length)) : (Math.Max(_first, from + 1 - length), to + 1);
        var stretch = order.AsSpan(start..end);
        var cut = (to < from ? from : from + 1) - start;
        var turned = length > 1 && rng.Chance(0.25);
        if (!turned || to < from)
            stretch[..cut].Reverse();
        if (!turned || to > from)
            stretch[cut..].Reverse();
        stretch.Reverse();
    }

    private int Target(int[] order, int from, Rng rng)
    {
        var draw = rng.Next(10);
        if (draw < 2)
            return rng.Between(_first, _count - 1);
        if (draw < 4)
            return from + rng.Between(-Nearby, Nearby);
        var partner = draw < 7 && line.Transitions is not null ? QuickToReach(order[from], rng) : likeness.Like(order[from], rng);
        var place = order.AsSpan().IndexOf(partner);
        return place == from ? from : place < from ? place + 1 : place - 1;
    }

    private int QuickToReach(int job, Rng rng)
    {
        var (table, outwards) = (line.Transitions!.Table, rng.Chance(0.5));
        var (best, least) = (job, long.MaxValue);
        for (var draw = 0; draw < TransitionDraws; draw++)
        {
            var other = rng.Next(_count);
            if (other != job && (outwards ? table[job, other] : table[other, job]) is var ticks && ticks < least)
                (best, least) = (other, ticks);
        }
        return best;
    }
}
