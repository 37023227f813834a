using System.Runtime.InteropServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// A dynamic program over places: a fixed prefix, then the other lots in any order. It keeps the labels that no other
/// dominates and that may beat a ceiling. A layer that is too wide loses its least promising ones, which makes it a beam search.
/// </summary>
internal sealed class LayerSearch : ILabelTaker
{
    public const int MostFreeLots = 64;

    /// <summary>Sums of weights may differ by this share from one order of adding to another.</summary>
    public const double RoundingNoise = 1e-13;

    private const int MostOpenings = 512;
    private const double WorkOfALabel = 4e-7;
    private const double WorkOfAComparison = 8e-9;
    private const double WorkBetweenChecks = 0.002;
    private readonly FillingLine _line;
    private readonly int[] _prefix;
    private readonly int[] _free;
    private readonly ICompletionBound _completion;
    private readonly LabelShape _shape;
    private readonly LabelExtender _extender;
    private readonly ulong[] _awaited;
    private readonly bool _isBlocked;
    private readonly bool _hasTables;
    private readonly Dictionary<(ulong Done, long Product), List<Label>> _fronts = [];
    private (Label From, int Lot, ulong Done, long Product) _move;
    private double _cutoff;
    private double _beatenAt;
    private double _work;
    private int _held;
    private long[] _probe = [];
    private Pass _pass = null!;

    public LayerSearch(FillingLine line, LabelShape shape, int[] prefix, ICompletionBound completion)
    {
        (_line, _shape, _prefix, _completion) = (line, shape, prefix, completion);
        _free = [.. Enumerable.Range(0, line.Count).Except(prefix).OrderBy(lot => line.Lots[lot].Product)];
        (_extender, _hasTables) =
            (new LabelExtender(line, shape, this), line.Orders.Uses(Features.Transitions | Features.TransitionCosts));
        _awaited = new ulong[_free.Length];
        if (line.Precedences is not { } links)
            return;
        var placeOf = new int[line.Count];
        foreach (var (place, lot) in prefix.Concat(_free).Index())
            placeOf[lot] = place;
        var pairs = links.Predecessors.Zip(placeOf, (after, place) => after.Select(link => (place, placeOf[link.Job])));
        foreach (var (lot, earlier) in pairs.SelectMany(each => each))
        {
            if (lot < prefix.Length && earlier > lot)
                _isBlocked = true;
            else if (lot >= prefix.Length && earlier >= prefix.Length)
                _awaited[lot - prefix.Length] |= 1UL << (earlier - prefix.Length);
        }
    }

    public long Labels { get; private set; }

    public int MostLaterOpenings => Math.Min(MostOpenings, _pass.Width / 4);

    /// <summary>Any schedule beats a plan that misses a hard rule.</summary>
    public static double CeilingOf(Plan plan) => plan.Violation == 0 ? plan.Cost : double.PositiveInfinity;

    public static bool Handles(FillingLine line) =>
        line.Lots.All(lot => lot.Capacities.Length <= LabelExtender.MostCapacitiesOfALot);

    public Pass Begin(int width) => new(width) { Waiting = _isBlocked ? [] : [_extender.First()] };

    /// <summary>
    /// Goes on until the waiting labels have run that many lots, or none is left; false if the budget ended it first.
    /// </summary>
    public bool Run(Pass pass, int places, double ceiling, Budget budget)
    {
        (_pass, _beatenAt) = (pass, ceiling * (1 - RoundingNoise));
        var left = new int[_shape.FirstLot];
        foreach (var lot in _prefix.Skip(pass.Place).Concat(_free))
            Count(left, lot, 1);
        for (; pass.Place < places && pass.Waiting.Count + pass.Made.Count > 0; pass.Place++)
        {
            _cutoff = double.PositiveInfinity;
            Reload();
            while (pass.Waiting.Count > 0 && !budget.IsOver)
            {
                ExtendSet(left, budget);
                if (_held > 2 * pass.Width)
                {
                    Unload(trim: true);
                    Reload();
                }
            }
            Unload(trim: pass.Waiting.Count == 0);
            if (pass.Waiting.Count > 0)
                return false;
            (pass.Waiting, pass.Made) = ([.. pass.Made.OrderBy(label => label.Done)], []);
            if (pass.Place < _prefix.Length)
                Count(left, _prefix[pass.Place], -1);
        }
        return true;
    }

    private void Count(int[] left, int lot, int change)
    {
        if (_line.Lots[lot].Repeat >= 0)
            left[_line.Lots[lot].Repeat] += change;
        foreach (var capacity in _line.Lots[lot].Capacities)
            left[_shape.FirstCapacity + capacity] += change;
    }

    // Extends the last waiting labels, which have all run the same lots.
    private void ExtendSet(int[] leftAfterPrefix, Budget budget)
    {
        var (waiting, left) = (_pass.Waiting, (int[])leftAfterPrefix.Clone());
        var done = waiting[^1].Done;
        List<int> open = new(_free.Length);
        for (var bit = 0; bit < _free.Length; bit++)
        {
            if (Has(done, bit))
                Count(left, _free[bit], -1);
            else
                open.Add(_free[bit]);
        }
        budget.Spend(WorkOfALabel * (1 + (_completion.Prepare(_pass.Place, CollectionsMarshal.AsSpan(open)) / 4)));
        while (waiting.Count > 0 && waiting[^1].Done == done && _work < WorkBetweenChecks)
        {
            var from = waiting[^1];
            waiting.RemoveAt(waiting.Count - 1);
            if (from.Estimate >= _beatenAt)
                continue;
            if (_pass.Place < _prefix.Length)
                Extend(from, _prefix[_pass.Place], done, left);
            for (var bit = 0; bit < _free.Length && _pass.Place >= _prefix.Length; bit++)
            {
                if (!Has(done, bit) && (_awaited[bit] & ~done) == 0)
                    Extend(from, _free[bit], done | (1UL << bit), left);
            }
        }
        budget.Spend(_work);
        _work = 0;
    }

    private static bool Has(ulong done, int bit) => bit < MostFreeLots && ((done >> bit) & 1) == 1;

    private void Extend(Label from, int lot, ulong done, int[] left)
    {
        _move = (from, lot, done, long.MinValue);
        var steps = _extender.Steps;
        _extender.Extend(from, lot, left);
        _work += (_extender.Steps - steps) * WorkOfALabel / 2;
    }

    private double EstimateAt(long end, long setupTime)
    {
        var rows = _move.From.Rows;
        if (_probe.Length < rows.Length)
            _probe = new long[2 * rows.Length];
        rows.CopyTo(_probe, 0);
        (_probe[LabelShape.Time], _probe[LabelShape.Cleaned], _work) = (end, LabelShape.Unmoved, _work + WorkOfALabel);
        return Math.Max(_move.From.Estimate,
            _completion.Estimate(_move.Lot, _probe.AsSpan(0, rows.Length), _extender.AccruedAt(end, setupTime)));
    }

    bool ILabelTaker.MayKeep(long end, long setupTime) => EstimateAt(end, setupTime) < Math.Min(_beatenAt, _cutoff);

    void ILabelTaker.Drop(long end, long setupTime)
    {
        if (EstimateAt(end, setupTime) is var estimate && estimate < _beatenAt)
        {
            (_pass.Dropped, _pass.MayGainFromWidth) =
                (Math.Min(_pass.Dropped, estimate), _pass.MayGainFromWidth || MostLaterOpenings < MostOpenings);
        }
    }

    void ILabelTaker.Offer()
    {
        var rows = _extender.Rows;
        (Labels, _work) = (Labels + 1, _work + WorkOfALabel + (rows.Length * 2e-9));
        var estimate = Math.Max(_move.From.Estimate, _completion.Estimate(_move.Lot, rows, _extender.Accrued));
        if (estimate >= _beatenAt || estimate >= _cutoff)
            return;
        if (_move.Product == long.MinValue)
            _move.Product = LastLotKey(_move.Lot, _move.Done);
        var front = FrontOf(_move.Done, _move.Product);
        _work += front.Count * WorkOfAComparison;
        foreach (var rival in front)
        {
            if (_shape.Dominates(rival.Rows, rival.Accrued, rows, _extender.Accrued))
                return;
        }
        var kept = 0;
        for (var index = 0; index < front.Count; index++)
        {
            if (!_shape.Dominates(rows, _extender.Accrued, front[index].Rows, front[index].Accrued))
                front[kept++] = front[index];
        }
        _held += 1 + kept - front.Count;
        front.RemoveRange(kept, front.Count - kept);
        front.Add(_extender.Keep(estimate, _move.Done));
    }

    // The last lot's article, flavor and base matter only while a lot that shares them is still to run. A table may
    // tell any two lots apart.
    private long LastLotKey(int lot, ulong done)
    {
        if (_pass.Place < _prefix.Length)
            return 0;
        if (_hasTables)
            return lot;
        var (product, nearest) = (_line.Lots[lot].Product, long.MaxValue);
        for (var bit = 0; bit < _free.Length; bit++)
            nearest = Has(done, bit) ? nearest : Math.Min(nearest, product ^ _line.Lots[_free[bit]].Product);
        return nearest switch
        {
            0 => product,
            < 1L << ProductCode.FlavorShift => product | ((1L << ProductCode.FlavorShift) - 1),
            < 1L << ProductCode.BaseShift => product | ((1L << ProductCode.BaseShift) - 1),
            _ => ProductCode.Nothing,
        };
    }

    private List<Label> FrontOf(ulong done, long product) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_fronts, (done, product), out _) ??= new(1);

    private void Reload()
    {
        foreach (var label in _pass.Made)
            FrontOf(label.Done, LastLotKey(label.Last!.Lot, label.Done)).Add(label);
        (_held, _pass.Made) = (_pass.Made.Count, []);
    }

    private void Unload(bool trim)
    {
        _pass.Made = [.. _fronts.Values.SelectMany(front => front)];
        _fronts.Clear();
        if (!trim || _pass.Made.Count <= _pass.Width)
            return;
        _pass.Made = [.. _pass.Made.OrderBy(label => (label.Estimate, _line.HasCalendar ? label.Rows[LabelShape.Time] : 0))];
        (_cutoff, _pass.MayGainFromWidth) = (_pass.Made[_pass.Width].Estimate, true);
        _pass.Dropped = Math.Min(_pass.Dropped, _cutoff);
        _pass.Made.RemoveRange(_pass.Width, _pass.Made.Count - _pass.Width);
    }
}
