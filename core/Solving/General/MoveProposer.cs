using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.General;

/// <summary>
/// Draws random moves that leave pinned jobs alone: a job or a run of like jobs is shifted, swapped or reversed, within its
/// line or to another. Most moves put a job beside one of its neighbours, or keep it near its time.
/// </summary>
internal sealed class MoveProposer(SearchSpace space, MoveEvaluator evaluator)
{
    private const int Nearby = 8;
    private const int LongestRun = 30;
    private const int WidestScan = 24;
    private const int ShortLine = 25;
    private readonly Sequences _plan = evaluator.Plan;
    private readonly bool _hasTimes = space.HasTimes;
    private readonly TransitionLookup?[] _plainSetups =
        [.. space.Lines.Select((line, index) => evaluator.Lines[index].Allocator is null ? line.OnlyTransitions : null)];
    private readonly int[] _firstFree = [.. space.Lines.Select(line => line.Pinned.Length)];

    /// <summary>Whether the cost is the lines' work alone, so that part of a move already shows that it cannot pay.</summary>
    private readonly bool _countsWorkAlone = (space.Features & ~Features.Transitions) == 0
        && evaluator.Lines[0].Allocator is null;

    /// <summary>
    /// Draws between lines for each hundred within one: the shorter the lines, the more their assignment matters.
    /// </summary>
    private readonly int _drawsBetweenLines = space.Orders.Count < ShortLine * space.Lines.Length ? 300 : 100;

    private readonly Move _second = new();

    public Move One { get; } = new();

    /// <summary>The other line's part of a move between lines.</summary>
    public Move? Other { get; private set; }

    /// <summary>Whether a move around this job came of the draw, which may raise the cost by the allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Propose(int job, double allowance, Rng rng)
    {
        unchecked
        {
            Other = null;
            var (line, place, lines) = (_plan.LineOf[job], _plan.PlaceOf[job], space.LinesOf[job]);
            var draw = rng.Next(lines.Length > 1 ? 100 + _drawsBetweenLines : 100);
            if (draw < (_hasTimes ? 15 : 55))
                return ExchangeSegments(line, place, rng);
            var block = BlockAt(line, place, rng);
            return draw switch
            {
                < 60 when (draw & 1) == 0 => Shift(block, BesideNeighbour(block, line, rng), rng),
                < 60 => Shift(block, draw % 3 == 0 ? AnyPlace(line, rng) : Near(block, rng), rng),
                < 70 => Shift(block, BesideNeighbour(block, line, rng), rng),
                < 76 => Swap(block, BesideNeighbour(block, line, rng) - rng.Next(2), rng),
                < 86 => Swap(block, Near(block, rng), rng),
                < 92 => Swap(block, AnyPlace(line, rng), rng),
                < 100 => Reverse(line, place, (draw & 1) == 0 ? Near(block, rng) : BesideNeighbour(block, line, rng)),
                _ => ToAnotherLine(block, lines, draw % 100, allowance, rng),
            };
        }
    }

    private int FirstFree(int line) => _firstFree[line];

    private int AnyPlace(int line, Rng rng) => rng.Between(FirstFree(line), _plan.Counts[line]);

    private static int Near(Piece block, Rng rng) =>
        unchecked(rng.Between(-Nearby, Nearby - 1) is var step && step < 0 ? block.From + step : block.To + 1 + step);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SetupOf(int line, int from, int to) => _plainSetups[line]?[from, to] ?? SetupAndCostOf(line, from, to);

    private long SetupAndCostOf(int line, int from, int to)
    {
        var arc = space.Lines[line].ArcOf(from, to, evaluator.Lines[line].Allocator);
        return unchecked(arc.Setup + arc.Cost + arc.Violation);
    }

    // One job, a few, or all around it that follow each other at least as cheaply as one of its two neighbours does.
    private Piece BlockAt(int line, int place, Rng rng)
    {
        unchecked
        {
            var (jobs, first, count, draw) = (_plan.Jobs[line], FirstFree(line), _plan.Counts[line], rng.Next(26));
            var (from, to) = (place, place + 1);
            if (draw is >= 10 and < 15)
                return new(from, Math.Min(count, to + 1 + rng.Next(1 + ((draw - 10) * 2))), line);
            if (draw >= 15 && to < count)
            {
                var most = draw < 17 ? 0 : SetupOf(line, jobs[place], jobs[to]);
                while (to < count && to - from < LongestRun && SetupOf(line, jobs[to - 1], jobs[to]) <= most)
                    to++;
                while (from > first && to - from < LongestRun && SetupOf(line, jobs[from - 1], jobs[from]) <= most)
                    from--;
            }
            return new(from, to, line);
        }
    }

    private int Neighbour(int job, int line, bool following, Rng rng)
    {
        if (space.DrawPartner is { } draw && (!space.Features.HasFlag(Features.Transitions) || rng.Next(2) == 0))
            return draw(job, rng);
        var list = space.Neighbours[line].Of(job, following, evaluator.Lines[line].Allocator);
        return list.Length == 0 ? job : list[Math.Min(rng.Next(list.Length), rng.Next(list.Length))];
    }

    // The place before a good successor of the block, or behind a good predecessor; any place if that is on another line.
    private int BesideNeighbour(Piece block, int line, Rng rng)
    {
        var following = rng.Next(2) == 0;
        var other = Neighbour(_plan.Jobs[block.Line][following ? block.To - 1 : block.From], line, following, rng);
        return _plan.LineOf[other] == line ? _plan.PlaceOf[other] + (following ? 0 : 1) : AnyPlace(line, rng);
    }

    private bool Shift(Piece block, int target, Rng rng)
    {
        if (target < FirstFree(block.Line) || target > _plan.Counts[block.Line] || (target >= block.From && target <= block.To))
            return false;
        Replace(One, block, target, block.Length > 1 && rng.Next(4) == 0 ? block with { Reversed = true } : block);
        return true;
    }

    private bool Swap(Piece block, int place, Rng rng)
    {
        var line = block.Line;
        if (place < FirstFree(line) || place >= _plan.Counts[line])
            return false;
        var other = BlockAt(line, place, rng);
        var (left, right) = other.From < block.From ? (other, block) : (block, other);
        if (left.To > right.From)
            return false;
        One.Begin(left.From, line).Then(right).Then(left.To, right.From).Then(left).Then(right.To, _plan.Counts[line]);
        return true;
    }

    private bool Reverse(int line, int place, int target)
    {
        var (from, to) = target <= place ? (target, place + 1) : (place, target);
        if (from < FirstFree(line) || to > _plan.Counts[line] || to - from is < 2 or > LongestRun)
            return false;
        One.Begin(from, line).Then(new Piece(from, to, line, Reversed: true)).Then(to, _plan.Counts[line]);
        return true;
    }

    // Or-3opt: two of the three new arcs come from the neighbour lists, and no segment is reversed.
    private bool ExchangeSegments(int line, int place, Rng rng)
    {
        unchecked
        {
            var (jobs, count) = (_plan.Jobs[line], _plan.Counts[line]);
            var joined = Neighbour(jobs[place], line, following: true, rng);
            var (one, two) = (place + 1, _plan.PlaceOf[joined]);
            if (_plan.LineOf[joined] != line || two == one)
                return false;
            var rest = two == 0 ? -1 : Neighbour(jobs[two - 1], line, following: true, rng);
            var three = rest >= 0 && _plan.LineOf[rest] == line && rng.Next(16) > 0 ? _plan.PlaceOf[rest]
                : rng.Next(3) switch { 0 => count, 1 => FirstFree(line), _ => AnyPlace(line, rng) };
            (one, two, three) = two < one && two < three ? (two, three, one) : three < one
                ? (three, one, two)
                : (one, two, three);
            if (one < FirstFree(line) || one >= two || two >= three)
                return false;
            One.Begin(one, line).Then(two, three).Then(one, two).Then(three, count);
            return true;
        }
    }

    private bool ToAnotherLine(Piece block, int[] lines, int draw, double allowance, Rng rng)
    {
        unchecked
        {
            var (home, job) = (block.Line, _plan.Jobs[block.Line][block.From]);
            var partner = draw % 4 == 0 && space.SharesTransitions ? Neighbour(job, home, following: false, rng) : -1;
            var line = partner >= 0 ? _plan.LineOf[partner] : DrawLine(job, lines, rng);
            if (line == home || !CanRun(line, block))
                return false;
            var (first, count) = (FirstFree(line), _plan.Counts[line]);
            var around = Math.Max(first, partner >= 0 ? _plan.PlaceOf[partner] + 1
                : _hasTimes && draw % 4 > 1 ? PlaceAt(line, evaluator.Lines[home].Sums[block.From].At.Now)
                : AnyPlace(line, rng));
            var reach = partner >= 0 ? 0 : !_hasTimes ? WidestScan : rng.Next(Nearby);
            Other = _second;
            if (draw < 35 || around == count)
            {
                if (_countsWorkAlone && Loss(line, block) - Gain(block, bridged: true) > allowance)
                    return false;
                Replace(One, block, block.From, default);
                Replace(_second, new(around, around, line), BestPlace(block, new(around, around, line), reach, rng), block);
                return true;
            }

            // The lines change the rest of their orders, or a block each, which goes where it fits best.
            var other = draw < 37 ? new(around, count, line) : BlockAt(line, around, rng);
            block = draw < 37 ? block with { To = _plan.Counts[home] } : block;
            if (!CanRun(home, other) || (draw < 37 && !CanRun(line, block)))
                return false;
            reach = draw < 55 ? 0 : reach;
            if (_countsWorkAlone
                && Loss(line, block) + Loss(home, other) - Gain(block, bridged: false) - Gain(other, bridged: false) > allowance)
            {
                return false;
            }
            Replace(One, block, BestPlace(other, block, reach, rng), other);
            Replace(_second, other, BestPlace(block, other, reach, rng), block);
            return true;
        }
    }

    // What the durations of a block cost on a line.
    private double Loss(int line, Piece block)
    {
        var ticks = 0L;
        foreach (var job in _plan.Jobs[block.Line].AsSpan(block.From, block.Length))
            ticks = unchecked(ticks + space.Lines[line].Jobs[job].Duration);
        return evaluator.SlopeOf(line) * ticks;
    }

    // What taking a block out saves, with or without the transition that then joins its neighbours.
    private double Gain(Piece block, bool bridged)
    {
        unchecked
        {
            var (line, sums, isLast) = (block.Line, evaluator.Lines[block.Line].Sums, block.To == _plan.Counts[block.Line]);
            var setups = sums[isLast ? block.To : block.To + 1].SetupTime - sums[block.From].SetupTime
                - (bridged && !isLast ? SetupOf(line, _plan.Before(line, block.From), _plan.Jobs[line][block.To]) : 0);
            return Loss(line, block) + ((evaluator.SlopeOf(line) + sums.SetupWeight) * setups);
        }
    }

    // The faster of two, as far as the lines' speeds differ.
    private int DrawLine(int job, int[] lines, Rng rng)
    {
        var (one, other) = (rng.Next(lines.Length), rng.Next(lines.Length));
        var (fast, slow) = (lines[Math.Min(one, other)], lines[Math.Max(one, other)]);
        return space.Lines[slow].Jobs[job].Duration <= 2 * space.Lines[fast].Jobs[job].Duration ? lines[one]
            : lines[rng.Next(Math.Min(one, other) + 1)];
    }

    private bool CanRun(int line, Piece block)
    {
        foreach (var job in _plan.Jobs[block.Line].AsSpan(block.From, block.Length))
        {
            if (!space.Lines[line].CanRun(job))
                return false;
        }
        return true;
    }

    private int PlaceAt(int line, long moment)
    {
        var (low, high) = (0, _plan.Counts[line]);
        while (low < high)
        {
            (low, high) = evaluator.Lines[line].Sums[(low + high + 1) / 2].At.Now <= moment
                ? ((low + high + 1) / 2, high)
                : (low, (low + high - 1) / 2);
        }
        return low;
    }

    // The place within reach of the gap, which is being emptied, at which a block adds the least setup.
    private int BestPlace(Piece block, Piece gap, int reach, Rng rng)
    {
        unchecked
        {
            var (line, jobs, count) = (gap.Line, _plan.Jobs[gap.Line], _plan.Counts[gap.Line]);
            var (head, tail) = (_plan.Jobs[block.Line][block.From], _plan.Jobs[block.Line][block.To - 1]);
            var (best, least, laterWins) = (gap.From, long.MaxValue, rng.Next(2));
            for (var place = Math.Max(FirstFree(line), gap.From - reach); reach > 0
                && place <= Math.Min(count, gap.To + reach); place++)
            {
                var (target, before) = (place, _plan.Before(line, place));
                place = place == gap.From ? gap.To : place;
                var added = SetupOf(line, before, head)
                    + (place == count ? 0 : SetupOf(line, tail, jobs[place]) - SetupOf(line, before, jobs[place]));
                if (added - laterWins < least)
                    (best, least) = (target, added);
            }
            return best;
        }
    }

    // Takes one piece out of its line, and puts another before the target place.
    private void Replace(Move move, Piece removed, int target, Piece inserted)
    {
        var (line, count) = (removed.Line, _plan.Counts[removed.Line]);
        if (target <= removed.From)
            move.Begin(target, line).Then(inserted).Then(target, removed.From).Then(removed.To, count);
        else
            move.Begin(removed.From, line).Then(removed.To, target).Then(inserted).Then(target, count);
    }
}
