using System.Numerics;
using System.Runtime.CompilerServices;
using Lineup.Core.Solving.Bounds;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// The least cost of the rest of a relaxed path, the product that comes next in it, and the least cost with any other.
/// </summary>
internal readonly record struct Rest(double Best, double Second, int Next)
{
    public const int NoProduct = -1;

    public double Without(int product) => Next == product ? Second : Best;

    public Rest Or(in Rest other) => other.Best < Best
        ? other with { Second = Math.Min(other.Second, Without(other.Next)) }
        : this with { Second = Math.Min(Second, other.Without(Next)) };
}

/// <summary>
/// The cheapest rest of a path that begins with each product at each cell, and the changeovers that lead there. They are
/// tried for several cells at once, wherever all that they lead to is known by then.
/// </summary>
internal sealed class RestTable
{
    private static readonly int Lanes = Vector<double>.Count;
    private readonly Products _products;
    private readonly int _stride;
    private readonly double[] _best, _second, _next, _stopping;
    private readonly Arc[][] _all, _long, _short;
    private readonly (Vector<double> Best, Vector<double> Second, Vector<double> Next)[] _block;

    public RestTable(Products products, TimeGrid grid)
    {
        var all = Enumerable.Range(0, products.Count);
        var arcs = all.Append(products.Count).Select(from => all.Where(to => to != from && products.Allows(from, to))
            .Select(to => (To: to, Cells: grid.CellsIn(products.Setup(from, to)), Cost: products.Cost(from, to))).ToArray())
            .ToArray();
        (_products, _stride) =
            (products, grid.Last + Lanes + arcs.SelectMany(row => row).Select(arc => arc.Cells).Append(0).Max());
        (_best, _second, _next) =
            (new double[_stride * products.Count], new double[_stride * products.Count], new double[_stride * products.Count]);
        Array.Fill(_best, double.PositiveInfinity);
        Array.Fill(_second, double.PositiveInfinity);
        _stopping = [.. grid.CostsOfStopping, .. new double[Lanes]];
        _all = [.. arcs.Select(row => row.Select(arc => new Arc((arc.To * _stride) + arc.Cells, arc.To, arc.Cost)).ToArray())];
        (_long, _short) = ([.. _all.Select(row => Array.FindAll(row, IsLong))],
            [.. _all.Select(row => Array.FindAll(row, arc => !IsLong(arc)))]);
        _block = new (Vector<double>, Vector<double>, Vector<double>)[products.Count];

        // A lone job's entry is known as soon as the cell of its end is done.
        bool IsLong(Arc arc) =>
            (arc.Offset % _stride) + (!grid.Waits && products.Jobs[arc.To] is [var job] ? grid.Lengths[job] : 0) >= Lanes;
    }

    public Rest this[int product, int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => unchecked((product * _stride) + cell) is var at ? new(_best[at], _second[at], unchecked((int)_next[at])) : default;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            var at = unchecked((product * _stride) + cell);
            (_best[at], _second[at], _next[at]) = (value.Best, value.Second, value.Next);
        }
    }

    /// <summary>The product that must not come after the next one: this one, if it has only one job.</summary>
    public int ReturnTo(int product) => product < _products.Count && _products.Jobs[product].Length == 1 ? product : int.MinValue;

    /// <summary>Call this for each cell from last to first, before <see cref="LeaveInTurn"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(int cell, bool isLast)
    {
        if (!isLast && cell % Lanes != Lanes - 1)
            return;
        var first = cell - (cell % Lanes);
        for (var product = 0; product < _block.Length; product++)
        {
            var (best, next, back) =
                (new Vector<double>(_stopping, first), new Vector<double>(Rest.NoProduct), new Vector<double>(ReturnTo(product)));
            var second = best;
            foreach (ref readonly var arc in _long[product].AsSpan())
            {
                var at = unchecked(arc.Offset + first);
                var cost = new Vector<double>(arc.Cost) + Vector.ConditionalSelect(
                    Vector.Equals(new Vector<double>(_next, at), back),
                    new Vector<double>(_second, at), new Vector<double>(_best, at));
                second = Vector.MinNative(second, Vector.MaxNative(best, cost));
                next = Vector.ConditionalSelect(Vector.LessThan(cost, best), new Vector<double>(arc.To), next);
                best = Vector.MinNative(best, cost);
            }
            _block[product] = (best, second, next);
        }
    }

    /// <summary>The cheapest way to stop or go on with another product, at the cell last entered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rest LeaveInTurn(int product, int cell)
    {
        ref var block = ref _block[product];
        var lane = cell & (Lanes - 1);
        var rest = new Rest(block.Best[lane], block.Second[lane], unchecked((int)block.Next[lane]));
        return _short[product].Length == 0 ? rest : Try(rest, _short[product], product, cell, Rest.NoProduct);
    }

    /// <summary>The same at any cell of a finished table, without one next product.</summary>
    public Rest Leave(int product, int cell, int barred = Rest.NoProduct) =>
        Try(new Rest(_stopping[cell], _stopping[cell], Rest.NoProduct), _all[product], product, cell, barred);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Rest Try(Rest known, ReadOnlySpan<Arc> arcs, int product, int cell, int barred)
    {
        var (best, second, next, back) = (known.Best, known.Second, known.Next, ReturnTo(product));
        foreach (ref readonly var arc in arcs)
        {
            var at = unchecked(arc.Offset + cell);
            if (_best[at] + arc.Cost >= second || arc.To == barred)
                continue;
            var cost = (_next[at] == back ? _second[at] : _best[at]) + arc.Cost;
            if (cost < best)
                (best, second, next) = (cost, best, arc.To);
            else if (cost < second)
                second = cost;
        }
        return new Rest(best, second, next);
    }

    /// <summary>A changeover. Its offset, plus the cell at which it begins, is the entry that it leads to.</summary>
    private readonly record struct Arc(int Offset, int To, double Cost);
}
