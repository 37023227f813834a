using System.Runtime.CompilerServices;
using Lineup.Core.Solving.Paths;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>
/// Finds the best gainful move at one place of a timed order. A constant-time estimate spares most moves the exact price.
/// </summary>
/// <param name="line">The line.</param>
/// <param name="order">The order, which its owner changes between calls.</param>
/// <param name="followers">The best successors in a graph without pinned jobs, where job j is node j + 1.</param>
internal sealed class MoveFinder(ChangeoverLine line, TimedOrder order, Neighbours followers)
{
    private const int Reach = 100;
    private const int LongestBlock = 10;
    private const int Links = 8;
    private const double LeastGain = 1e-11;
    private readonly int _first = line.Orders.Pinned.Length + 1;
    private readonly int _end = line.Orders.Count + 1;
    private readonly int _links = Math.Min(Links, followers.Width);
    private readonly bool _hasForbidden = line.Table.HasForbidden;
    private (int Forbidden, double Cost, BlockSwap? Swap) _best;

    public long Evaluations { get; private set; }

    /// <summary>Moves a short block that starts here to any place within reach, or swaps this job with another.</summary>
    public BlockSwap? AmongBlocks(int place)
    {
        unchecked
        {
            Reset();
            var (low, high) = (Math.Max(_first, place - Reach), Math.Min(_end, place + Reach));
            for (var end = place + 1; end <= Math.Min(_end, place + LongestBlock); end++)
            {
                for (var target = low; target < place; target++)
                    Try(new(target, place, place, end));
                for (var target = end + 1; target <= high; target++)
                    Try(new(place, end, end, target));
                if (low > _first || high < _end)
                    TryBeforeFollowers(place, end);
            }
            for (var other = low; other < high; other++)
            {
                var (left, right) = (Math.Min(place, other), Math.Max(place, other));
                if (right - left > 1)
                    Try(new(left, left + 1, right, right + 1));
            }
            return _best.Swap;
        }
    }

    /// <summary>Gives this job a better successor by exchanging two segments of any length, as the path search does.</summary>
    public BlockSwap? AmongLinks(int place)
    {
        unchecked
        {
            Reset();
            var (node, one) = (NodeAt(place), place + 1);
            var held = followers.Reduced(node, NodeAt(one));
            foreach (var joined in followers.Of(node)[.._links])
            {
                var (opening, two) = (held - followers.Reduced(node, joined), PlaceOf(joined));
                if (opening < 0)
                    break;
                if (two <= _first || two == one)
                    continue;
                var middle = NodeAt(two - 1);
                opening += followers.Reduced(middle, joined);
                foreach (var rest in followers.Of(middle)[.._links])
                {
                    if (opening < followers.Reduced(middle, rest))
                        break;
                    TryCuts(one, two, PlaceOf(rest));
                }
            }
            return _best.Swap;
        }
    }

    private void Reset() => _best = (0, -LeastGain * order.Cost, null);

    private int NodeAt(int place) => place == _end ? TourGraph.Depot : unchecked(order.Jobs[place] + 1);

    private int PlaceOf(int node) => node == TourGraph.Depot ? _end : order.PlaceOf[unchecked(node - 1)];

    // The three cuts make one order only if they follow each other round the ring.
    private void TryCuts(int one, int two, int three)
    {
        (one, two, three) = two < one && two < three ? (two, three, one) : three < one ? (three, one, two) : (one, two, three);
        if (one >= _first && one < two && two < three)
            Try(new(one, two, two, three));
    }

    private void TryBeforeFollowers(int place, int end)
    {
        foreach (var node in followers.Of(NodeAt(end - 1)))
        {
            if (PlaceOf(node) is var target && target >= _first && (target < place || target > end))
                Try(target < place ? new(target, place, place, end) : new(place, end, end, target));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(BlockSwap swap)
    {
        Evaluations = unchecked(Evaluations + 1);
        if (order.LeastChange(swap) < _best.Cost || (order.Forbidden > 0 && order.ForbiddenChange(swap) < 0))
            Price(swap);
    }

    private void Price(BlockSwap swap)
    {
        var forbidden = _hasForbidden ? order.ForbiddenChange(swap) : 0;
        if (forbidden <= _best.Forbidden && order.Change(swap) is var change && (forbidden < _best.Forbidden || change < _best.Cost))
            _best = (forbidden, change, swap);
    }
}
