using System.Runtime.InteropServices;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// A dynamic program over places: a fixed prefix, then the other lots in any order. It keeps the labels that no other
/// dominates and that may beat a ceiling. A layer that is too wide loses its least promising ones, which makes it a beam search.
/// </summary>
internal sealed class LayerSearch
{
    public const int MostFreeLots = 64;
    private const double WorkOfALabel = 4e-7;
    private const double WorkOfAComparison = 8e-9;
    private const double WorkBetweenChecks = 0.002;
    private readonly FillingLine _line;
    private readonly int[] _prefix;
    private readonly int[] _free;
    private readonly ICompletionBound _completion;
    private readonly LabelShape _shape;
    private readonly LabelExtender _extender;
    private readonly Action _offer;
    private readonly Dictionary<(ulong Done, long Product), List<Label>> _fronts = [];
    private (Label From, int Lot, ulong Done, long Product) _move;
    private double _cutoff;
    private double _beatenAt;
    private double _work;
    private int _held;
    private Pass _pass = null!;

    public LayerSearch(FillingLine line, LabelShape shape, int[] prefix, ICompletionBound completion)
    {
        (_line, _shape, _prefix, _completion, _offer) = (line, shape, prefix, completion, Offer);
        _free = [.. Enumerable.Range(0, line.Count).Except(prefix).OrderBy(lot => line.Lots[lot].Product)];
        _extender = new LabelExtender(line, shape);
    }

    public long Labels { get; private set; }

    public static bool Handles(FillingLine line) => line.Lots.All(lot => lot.Capacities.Length <= LabelExtender.MostCapacitiesOfALot);

    public Pass Begin(int width) => new(width) { Waiting = [_extender.First()] };

    /// <summary>
    /// Goes on until the waiting labels have run that many lots, or none is left; false if the budget ended it first.
    /// </summary>
    public bool Run(Pass pass, int places, double ceiling, Budget budget)
    {
        (_pass, _beatenAt) = (pass, ceiling - (1e-13 * ceiling));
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
                if (!Has(done, bit))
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
        _extender.Extend(from, lot, left, _offer);
    }

    private void Offer()
    {
        var rows = _extender.Rows;
        (Labels, _work) = (Labels + 1, _work + WorkOfALabel + (rows.Length * 2e-9));
        var estimate = Math.Max(_move.From.Estimate, _completion.Estimate(_move.Lot, rows, _extender.Lateness));
        if (estimate >= _beatenAt || estimate >= _cutoff)
            return;
        if (_move.Product == long.MinValue)
            _move.Product = TellingPart(_move.Lot, _move.Done);
        var front = FrontOf(_move.Done, _move.Product);
        _work += front.Count * WorkOfAComparison;
        foreach (var rival in front)
        {
            if (_shape.Dominates(rival.Rows, rival.Lateness, rows, _extender.Lateness))
                return;
        }
        var kept = 0;
        for (var index = 0; index < front.Count; index++)
        {
            if (!_shape.Dominates(rows, _extender.Lateness, front[index].Rows, front[index].Lateness))
                front[kept++] = front[index];
        }
        _held += 1 + kept - front.Count;
        front.RemoveRange(kept, front.Count - kept);
        front.Add(_extender.Keep(estimate, _move.Done));
    }

    // The last lot's article, flavor and base matter only while a lot that shares them is still to run.
    private long TellingPart(int lot, ulong done)
    {
        if (_pass.Place < _prefix.Length)
            return 0;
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
            FrontOf(label.Done, TellingPart(label.Last!.Lot, label.Done)).Add(label);
        (_held, _pass.Made) = (_pass.Made.Count, []);
    }

    private void Unload(bool trim)
    {
        _pass.Made = [.. _fronts.Values.SelectMany(front => front)];
        _fronts.Clear();
        if (!trim || _pass.Made.Count <= _pass.Width)
            return;
        _pass.Made = [.. _pass.Made.OrderBy(label => label.Estimate)];
        _cutoff = _pass.Made[_pass.Width].Estimate;
        _pass.Dropped = Math.Min(_pass.Dropped, _cutoff);
        _pass.Made.RemoveRange(_pass.Width, _pass.Made.Count - _pass.Width);
    }
}
