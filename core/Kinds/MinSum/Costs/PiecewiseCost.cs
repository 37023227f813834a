namespace Lineup.Core.Kinds.MinSum.Costs;

/// <summary>Straight lines through two or more points, the last one continued.</summary>
internal sealed class PiecewiseCost : CostFunction
{
    // Points typed as decimals on one line give slopes that differ in their last bits.
    private const double SlopeNoise = 1e-14;
    private readonly double[] _times;
    private readonly double[] _costs;
    private readonly double[] _areas;

    public PiecewiseCost(double[] times, double[] costs)
    {
        (_times, _costs, _areas) = (times, costs, new double[times.Length]);
        for (var end = 1; end < times.Length; end++)
            _areas[end] = _areas[end - 1] + ((costs[end - 1] + costs[end]) / 2 * (times[end] - times[end - 1]));
        double[] slopes = [.. times.Skip(1).Select((time, piece) => (costs[piece + 1] - costs[piece]) / (time - times[piece]))];
        var bends = slopes.Zip(slopes.Skip(1)).ToArray();
        Shape = (bends.All(bend => bend.Second >= bend.First * (1 - SlopeNoise)) ? Shape.Convex : 0)
            | (bends.All(bend => bend.Second <= bend.First * (1 + SlopeNoise)) ? Shape.Concave : 0);
    }

    public override Shape Shape { get; }

    public IReadOnlyList<double> Times => _times;

    public override double At(double minutes)
    {
        var end = PieceEnd(minutes);
        return _costs[end - 1] + ((_costs[end] - _costs[end - 1]) * (minutes - _times[end - 1]) / (_times[end] - _times[end - 1]));
    }

    /// <summary>The area under the cost from minute 0.</summary>
    public double AreaUntil(double minutes)
    {
        var start = PieceEnd(minutes) - 1;
        return _areas[start] + ((_costs[start] + At(minutes)) / 2 * (minutes - _times[start]));
    }

    private int PieceEnd(double minutes)
    {
        var found = _times.AsSpan().BinarySearch(minutes);
        return Math.Clamp(found < 0 ? ~found : found, 1, _times.Length - 1);
    }
}
