using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Kinds.MinSum.Guarantees;

namespace Lineup.Core.Kinds.MinSum.Bounds;

/// <summary>The bounds of thesis §3.3.1 on the cost of some free jobs, given in Smith's order, that start at a step.</summary>
internal sealed class NodeBounds(FreeJobs jobs, string name)
{
    public const string Basic = "basic";
    public const string Townsend = "townsend";
    public const string Approximation = "approximation";
    private const int MostApproximationSteps = 100_000;
    private readonly double _squareCoefficient = jobs.Curve.IsQuadratic ? jobs.SquareCoefficient : 0;
    private readonly Dictionary<(long Start, long Longest, long Total), double> _factors = [];

    public static IReadOnlyList<string> Names { get; } = [Basic, Townsend, Approximation];

    /// <summary>About the seconds that a bound on so many jobs takes.</summary>
    public double WorkFor(int count) =>
        1e-8 * (count + name switch { Basic => 0, Townsend => count * count / 10.0, _ => jobs.Total / 4.0 });

    /// <summary>Why the bound does not hold for these jobs; null if it does.</summary>
    public static string? Objection(FreeJobs jobs, string name) => name switch
    {
        Townsend when !jobs.Curve.IsQuadratic => "holds for quadratic cost only",
        Approximation when jobs.Curve.Shape == Shape.Irregular => "holds for convex or concave cost only",
        Approximation when jobs.Total > MostApproximationSteps =>
            $"needs durations that add up to at most {MostApproximationSteps} of their common unit",
        _ => null,
    };

    public double Of(ReadOnlySpan<int> rest, long start) => name switch
    {
        Basic => AllAtOnce(rest, start),
        Townsend => SmithCost(rest, start) - MostSavedBySwaps(rest),
        _ => SmithCost(rest, start) / Factor(rest, start),
    };

    private double AllAtOnce(ReadOnlySpan<int> rest, long start)
    {
        var cost = 0.0;
        foreach (var job in rest)
            cost += jobs.Weights[job] * jobs.CostAt(start + jobs.Lengths[job]);
        return cost;
    }

    private double SmithCost(ReadOnlySpan<int> rest, long now)
    {
        var cost = 0.0;
        foreach (var job in rest)
            cost += jobs.Weights[job] * jobs.CostAt(now += jobs.Lengths[job]);
        return cost;
    }

    // Moving a heavier job ahead of a denser one saves at most their difference in weight times both lengths.
    private double MostSavedBySwaps(ReadOnlySpan<int> rest)
    {
        var (weights, lengths, saved) = (jobs.Weights, jobs.Lengths, 0.0);
        for (var place = 1; place < rest.Length; place++)
        {
            var (weight, sum) = (weights[rest[place]], 0.0);
            foreach (var denser in rest[..place])
                sum += double.MaxNative(0, weight - weights[denser]) * lengths[denser];
            saved += sum * lengths[rest[place]];
        }
        return saved * _squareCoefficient;
    }

    private double Factor(ReadOnlySpan<int> rest, long start)
    {
        long longest = 1, total = 0;
        foreach (var job in rest)
            (longest, total) = (Math.Max(longest, jobs.Lengths[job]), total + jobs.Lengths[job]);
        if (!_factors.TryGetValue((start, longest, total), out var factor))
        {
            var worst = WholeDurations.WorstCase(step => jobs.CostAt(start + step), jobs.Curve.Shape, (int)longest, (int)total);
            _factors[(start, longest, total)] = factor = worst.Factor * (1 + 1e-10);
        }
        return factor;
    }
}
