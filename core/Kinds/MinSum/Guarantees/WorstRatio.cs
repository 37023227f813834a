using Lineup.Core.Kinds.MinSum.Costs;

namespace Lineup.Core.Kinds.MinSum.Guarantees;

/// <summary>An instance of equal densities: one job of length P, and tiny ones of total length Q.</summary>
internal readonly record struct LongAndShort(double Ratio, double P, double Q);

/// <summary>
/// Theorem 2.4 for any convex or concave cost: the ratio between running the long job last and first, maximised over a
/// logarithmic grid whose best points are then refined.
/// </summary>
internal sealed class WorstRatio(CostFunction cost, Func<double, double> areaUntil, IReadOnlyList<double> corners)
{
    private const int GridPoints = 200;
    private const int Starts = 12;

    public LongAndShort Between(double shortest, double longest)
    {
        double[] grid =
        [
            .. Enumerable.Range(0, GridPoints + 1)
                .Select(point => shortest * Math.Pow(longest / shortest, (double)point / GridPoints)),
            .. corners.Where(
                (corner, index) => corner > shortest && corner < longest && index % ((corners.Count / GridPoints) + 1) == 0),
        ];
        return grid.Select(p => grid.Select(q => At(p, q)).MaxBy(point => point.Ratio))
            .OrderByDescending(point => point.Ratio)
            .Take(Starts)
            .Select(point => Refine(point, shortest, longest))
            .MaxBy(point => point.Ratio);
    }

    private LongAndShort At(double p, double q)
    {
        var longLast = areaUntil(q) + (p * cost.At(p + q));
        var longFirst = (p * cost.At(p)) + (areaUntil(p + q) - areaUntil(p));
        var ratio = cost.Shape.HasFlag(Shape.Convex) ? longLast / longFirst : longFirst / longLast;
        return new(double.IsFinite(ratio) && longFirst > 1e-290 ? ratio : 1, p, q);
    }

    // A corner of the cost makes a ridge along p, or along p + q, so the moves follow both.
    private LongAndShort Refine(LongAndShort best, double shortest, double longest)
    {
        for (var (step, moves) = (0.25, 0); step > 1e-10 && moves < 5000; moves++)
        {
            var (_, p, q) = best;
            var next = new[] { step, -step }
                .SelectMany(change => new (double P, double Q)[]
                {
                    (p * (1 + change), q), (p, q * (1 + change)), (p * (1 + change), q * (1 + change)),
                    (p + (change * Math.Min(p, q)), q - (change * Math.Min(p, q))),
                })
                .Select(point => At(Math.Clamp(point.P, shortest, longest), Math.Clamp(point.Q, shortest, longest)))
                .MaxBy(point => point.Ratio);
            (best, step) = next.Ratio > best.Ratio ? (next, step) : (best, step / 2);
        }
        return best;
    }
}
