using System.Numerics;

namespace Lineup.Core.Solving.Paths;

/// <summary>Prices, in units, for leaving and entering each product and for each arc within a set.</summary>
internal sealed record Duals(double[] Leaving, double[] Entering, (int[] Products, double Price)[] Sets);

/// <summary>How often the tours of a branch use an arc.</summary>
internal readonly record struct ArcRange(Arc Arc, int Least, int Most);

/// <summary>
/// Turns any prices into a Lagrangian bound over all arcs, in whole-number arithmetic. Poor prices give a poor bound but
/// never a false one, so neither the LP solver's tolerances nor the arcs that it has not seen can harm a proof.
/// </summary>
internal sealed class DualPricing(ProductGraph products)
{
    private const int ArcsPerProduct = 3;
    private const double MostPrice = 1L << 52;
    private readonly long _scale = 1L << Math.Max(0, 46 - BitOperations.Log2((ulong)products.Beyond));
    private readonly long[] _reduced = new long[products.Count];

    /// <summary>
    /// The fewest units of a tour within the ranges, and the arcs missing from the program that would lower its value.
    /// </summary>
    public (long Bound, List<Arc> Wanted) Price(Duals duals, ArcRange[] ranges, Func<Arc, bool> isKnown)
    {
        long[] entering = [.. duals.Entering.Select(Fixed)];
        var sets = duals.Sets.Select(set => (set.Products, Price: Math.Max(0, Fixed(set.Price)))).ToArray();
        var setsWith = sets.SelectMany(set => set.Products, (set, product) => (set, product))
            .ToLookup(each => each.product, each => each.set);
        var limits = Enumerable.Reverse(ranges).DistinctBy(range => range.Arc).ToLookup(range => range.Arc.From);
        var total = Int128.Zero;
        foreach (var (members, price) in sets)
            total -= (Int128)price * (members.Sum(product => products.Visits[product]) - 1);

        List<Arc> wanted = [];
        for (var from = 0; from < products.Count; from++)
        {
            var leaving = Fixed(duals.Leaving[from]);
            for (var to = 0; to < _reduced.Length; to++)
            {
                _reduced[to] = products.Ticks(from, to) is var ticks and < TourGraph.Penalty
                    ? (ticks / products.Unit * _scale) - leaving - entering[to]
                    : long.MaxValue / 2;
            }
            foreach (var (members, price) in setsWith[from])
            {
                foreach (var to in members)
                    _reduced[to] += price;
            }
            total += ((Int128)(leaving + entering[from]) * products.Visits[from]) + LeastOfRow(from, limits[from]);
            Want(from, isKnown, wanted);
        }
        return ((long)Int128.Clamp((total + _scale - 1) / _scale, 0, products.Beyond), wanted);
    }

    private long Fixed(double price) => double.IsNaN(price) ? 0 : (long)Math.Round(Math.Clamp(price * _scale, -MostPrice, MostPrice));

    // Two ways to count the reduced costs of a product's outgoing arcs from below: each at its best, or all at the cheapest.
    private Int128 LeastOfRow(int from, IEnumerable<ArcRange> limits)
    {
        var (each, cheapest) = (Int128.Zero, long.MaxValue);
        for (var to = 0; to < _reduced.Length; to++)
        {
            cheapest = Math.Min(cheapest, _reduced[to]);
            if (_reduced[to] < 0)
                each += (Int128)_reduced[to] * products.Capacity(from, to);
        }
        foreach (var (arc, least, most) in limits)
            each += (Int128)_reduced[arc.To] * (_reduced[arc.To] < 0 ? most - products.Capacity(from, arc.To) : least);
        return Int128.Max(each, (Int128)cheapest * products.Visits[from]);
    }

    private void Want(int from, Func<Arc, bool> isKnown, List<Arc> wanted)
    {
        var (first, noise) = (wanted.Count, -Math.Max(1, _scale >> 20));
        for (var to = 0; to < _reduced.Length; to++)
        {
            if (_reduced[to] < noise && !isKnown(new Arc(from, to)))
                wanted.Add(new Arc(from, to));
        }
        if (wanted.Count - first <= ArcsPerProduct)
            return;
        Arc[] best =
            [.. wanted.Skip(first).OrderBy(arc => (_reduced[arc.To], Neighbours.Scramble(from, arc.To))).Take(ArcsPerProduct)];
        wanted.RemoveRange(first, wanted.Count - first);
        wanted.AddRange(best);
    }
}
