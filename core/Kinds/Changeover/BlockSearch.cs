using Lineup.Core.Solving.Paths;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>
/// Iterated local search under dates. The few moves that shorten transitions are cheap to try, so most kicks are repaired
/// with those alone; the many block moves follow. After a change, only the jobs beside it are looked at again.
/// </summary>
internal sealed class BlockSearch
{
    private const int KickReach = 20;
    private const int LongList = 200;
    private const int LinkKicksPerJob = 3;
    private const int LateJobsPerBlockKick = 4;
    private readonly TimedOrder _order;
    private readonly MoveFinder _moves;
    private readonly bool _hasTransitions;
    private readonly int _first;
    private readonly int _end;
    private readonly Queue<int> _waiting = new();
    private readonly bool[] _isWaiting;
    private readonly int[] _kept;

    public BlockSearch(ChangeoverLine line, Neighbours followers)
    {
        (_order, _first, _end) = (new TimedOrder(line), line.Orders.Pinned.Length + 1, line.Orders.Count + 1);
        (_moves, _isWaiting, _kept) = (new MoveFinder(line, _order, followers), new bool[_end], new int[line.Orders.Count]);
        _hasTransitions = line.Table.Cells.AsSpan().ContainsAnyExcept(0);
    }

    private enum Moves { Links, Blocks }

    public long Evaluations => _moves.Evaluations;

    public int[] Improve(int[] order, Rng rng, Budget budget)
    {
        _order.Load(order);
        if (_hasTransitions)
            Settle(Moves.Links, rng, budget);
        // On a long list the kicks take long, and must not hold up the plain gains.
        if (!_hasTransitions || _end - _first > LongList)
            Settle(Moves.Blocks, rng, budget);
        Iterate(Moves.Links, _hasTransitions ? LinkKicksPerJob * (_end - _first) : 0, rng, budget);
        // The more jobs are late, the more a job's place matters beside its neighbours.
        Iterate(Moves.Blocks, 1 + (_order.CountLate() / LateJobsPerBlockKick), rng, budget);
        Settle(Moves.Blocks, rng, budget);
        return _order.Jobs[1..];
    }

    // A move shifts all later jobs in time, so only a pass over all jobs that finds nothing shows a local optimum.
    private void Settle(Moves moves, Rng rng, Budget budget)
    {
        do
        {
            var jobs = _kept.AsSpan(0, _end - _first);
            _order.Jobs.AsSpan(_first).CopyTo(jobs);
            rng.Shuffle(jobs);
            foreach (var job in jobs)
                Wake(_order.PlaceOf[job]);
        }
        while (Descend(moves, budget));
    }

    private void Iterate(Moves moves, int kicks, Rng rng, Budget budget)
    {
        for (var kick = 0; kick < kicks && _end - _first >= 3 && !budget.IsOver; kick++)
        {
            var before = (_order.Forbidden, _order.Cost);
            _order.Jobs.AsSpan(1).CopyTo(_kept);
            var most = Math.Min(rng.Between(1, KickReach), (_end - _first) / 3);
            var (left, middle, right) = (rng.Between(1, most), rng.Between(1, most), rng.Between(1, most));
            (left, right) = moves == Moves.Blocks ? (Math.Min(left, 3), Math.Min(right, 3)) : (left, right);
            var from = rng.Between(_first, _end - left - middle - right);
            Apply(new(from, from + left, from + left + middle, from + left + middle + right));
            Descend(moves, budget);
            if ((_order.Forbidden, _order.Cost).CompareTo(before) > 0)
                _order.Load(_kept);
        }
    }

    private bool Descend(Moves moves, Budget budget)
    {
        var (gained, over) = (false, false);
        for (var visits = 1; _waiting.TryDequeue(out var job); visits++)
        {
            _isWaiting[job] = false;
            over = over || ((moves == Moves.Blocks || visits % 32 == 0) && budget.IsOver);
            if (over)
                continue;
            var (place, before) = (_order.PlaceOf[job], Evaluations);
            var move = moves == Moves.Blocks ? _moves.AmongBlocks(place) : _moves.AmongLinks(place);
            budget.Spend(((Evaluations - before) * 2e-8) + (_end * 2e-9));
            if (move is { } swap)
                Apply(swap);
            gained |= move is not null;
        }
        return gained && !over;
    }

    private void Apply(BlockSwap swap)
    {
        foreach (var cut in (ReadOnlySpan<int>)[swap.From, swap.Left, swap.Right, swap.To])
        {
            Wake(cut - 1);
            Wake(cut);
        }
        _order.Apply(swap);
    }

    private void Wake(int place)
    {
        if (place < _first || place >= _end || _isWaiting[_order.Jobs[place]])
            return;
        _waiting.Enqueue(_order.Jobs[place]);
        _isWaiting[_order.Jobs[place]] = true;
    }
}
