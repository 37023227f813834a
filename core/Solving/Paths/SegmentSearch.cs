using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Paths;

/// <summary>
/// Local search that exchanges two adjacent segments of any length: the one 3-opt move that reverses nothing, with
/// Or-opt as a special case. Only nodes near the last change are looked at again.
/// </summary>
internal sealed class SegmentSearch(Neighbours neighbours)
{
    private const double WorkPerEvaluation = 3e-8;
    private const int KickReach = 30;
    private readonly TourGraph _graph = neighbours.Graph;
    private readonly int _size = neighbours.Graph.Size;
    private readonly int[] _tour = new int[neighbours.Graph.Size];
    private readonly int[] _placeOf = new int[neighbours.Graph.Size];
    private readonly int[] _moved = new int[neighbours.Graph.Size];
    private readonly bool[] _isWaiting = new bool[neighbours.Graph.Size];
    private readonly Queue<int> _waiting = new();
    private readonly List<(int Start, int First, int Second)> _journal = [];

    public long Evaluations { get; private set; }

    /// <summary>A local optimum, then <paramref name="kicks"/> tries to leave it, each kept unless it ends worse.</summary>
    public int[] Improve(int[] tour, long kicks, Rng rng, Budget budget)
    {
        var charged = Evaluations;
        foreach (var (place, node) in tour.Index())
        {
            (_tour[place], _placeOf[node]) = (node, place);
            Wake(node);
        }
        Descend();
        for (var kick = 0; kick < kicks && _size >= 4; kick++)
        {
            if (kick % 32 == 0)
            {
                budget.Spend((Evaluations - charged) * WorkPerEvaluation);
                charged = Evaluations;
                if (budget.IsOver)
                    break;
            }
            _journal.Clear();
            if (Kick(rng) + Descend() < 0)
                Undo();
        }
        _journal.Clear();
        return [.. _tour];
    }

    private long Descend()
    {
        var gain = 0L;
        while (_waiting.TryDequeue(out var node))
        {
            _isWaiting[node] = false;
            gain += ExchangeAfter(node);
        }
        return gain;
    }

    // first, [..middle], [..last], rest becomes first, [..last], [..middle], rest.
    private long ExchangeAfter(int first)
    {
        unchecked
        {
            var (origin, dropped) = (_placeOf[first], At(_placeOf[first] + 1));
            var held = Reduced(first, dropped);
            foreach (var joined in neighbours.Of(first))
            {
                var opening = held - Reduced(first, joined);
                if (opening <= 0)
                    break;
                var (middle, reach) = (Before(joined), Ahead(origin, joined));
                opening += Reduced(middle, joined);
                foreach (var rest in neighbours.Of(middle))
                {
                    Evaluations++;
                    var gain = opening - Reduced(middle, rest);
                    if (gain <= 0)
                        break;
                    var end = Ahead(origin, rest);
                    if (end <= reach)
                        continue;
                    var last = Before(rest);
                    if ((gain += Reduced(last, rest) - Reduced(last, dropped)) > 0)
                    {
                        Exchange(origin + 1, reach - 1, end - reach);
                        return gain;
                    }
                }
            }
            Evaluations++;
            return 0;
        }
    }

    // Three segments in a row go into the opposite order, which no single exchange takes back.
    private long Kick(Rng rng)
    {
        var (start, most) = (rng.Next(_size), Math.Min(rng.Between(1, KickReach), (_size - 1) / 3));
        var (one, two, three) = (rng.Between(1, most), rng.Between(1, most), rng.Between(1, most));
        var before = CostOfCuts(start, one, two, three);
        Exchange(start + 1, one, two + three, turn: false);
        Exchange(start + 1, two, three, turn: false);
        return before - CostOfCuts(start, three, two, one);
    }

    private long CostOfCuts(int start, int one, int two, int three) =>
        CostAfter(start) + CostAfter(start + one) + CostAfter(start + one + two) + CostAfter(start + one + two + three);

    private long CostAfter(int place) => _graph.Cost(At(place), At(place + 1));

    // On a ring, exchanging any two of the three segments gives the same tour, so the longest can stay where it is.
    private void Exchange(int start, int first, int second, bool turn = true)
    {
        foreach (var cut in (ReadOnlySpan<int>)[start, start + first, start + first + second])
        {
            Wake(At(cut - 1));
            Wake(At(cut));
        }
        var third = _size - first - second;
        if (turn && first > third && first >= second)
            (start, first, second) = (start + first, second, third);
        else if (turn && second > third)
            (start, first, second) = (start + first + second, third, first);
        _journal.Add((start % _size, first, second));
        Rotate(start % _size, first, second);
    }

    private void Undo()
    {
        for (var entry = _journal.Count - 1; entry >= 0; entry--)
            Rotate(_journal[entry].Start, _journal[entry].Second, _journal[entry].First);
    }

    private void Rotate(int start, int first, int second)
    {
        unchecked
        {
            for (var step = 0; step < first + second; step++)
                _moved[step < first ? second + step : step - first] = At(start + step);
            for (var step = 0; step < first + second; step++)
            {
                var place = start + step < _size ? start + step : start + step - _size;
                (_tour[place], _placeOf[_moved[step]]) = (_moved[step], place);
            }
        }
    }

    private void Wake(int node)
    {
        if (!_isWaiting[node])
            _waiting.Enqueue(node);
        _isWaiting[node] = true;
    }

    private long Reduced(int from, int to) => neighbours.Reduced(from, to);

    private int At(int place) => _tour[place < _size ? place : unchecked(place - _size)];

    private int Before(int node) => At(unchecked(_placeOf[node] + _size - 1));

    /// <summary>Steps from a place to a node: from 1 to once round.</summary>
    private int Ahead(int origin, int node) => unchecked(_placeOf[node] - origin + (_placeOf[node] > origin ? 0 : _size));
}
