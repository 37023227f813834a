namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>Climbs a smooth concave function of variables with lower limits, by projected L-BFGS.</summary>
internal static class ProjectedLbfgs
{
    private const int Memory = 12;

    /// <param name="start">Where to begin.</param>
    /// <param name="lowest">Each variable's lower limit.</param>
    /// <param name="stride">The most that a step moves any variable.</param>
    /// <param name="evaluations">The most calls of the function.</param>
    /// <param name="flat">Stop when no slope that can be followed is steeper.</param>
    /// <param name="function">The value and the slopes at a point; null ends the climb.</param>
    public static double[] Climb(
        double[] start, double[] lowest, double stride, int evaluations, double flat,
        Func<double[], (double Value, double[] Slopes)?> function)
    {
        var (point, here) = (start, function(start));
        List<(double[] Moved, double[] Flattened)> steps = [];
        var length = 1.0;
        while (here is var (value, slopes) && --evaluations > 0)
        {
            double[] open = [.. slopes.Select((slope, index) => slope < 0 && point[index] <= lowest[index] ? 0 : slope)];
            if (open.Max(Math.Abs) < flat)
                break;
            var direction = Direction(open, steps, stride / 8);
            var scale = length * Math.Min(1, stride / direction.Max(Math.Abs));
            double[] trial = [.. point.Select(
                (each, index) => open[index] == 0 ? each : Math.Max(lowest[index], each + (scale * direction[index])))];
            if (function(trial) is not { } there)
                break;
            if (!(there.Value > value))
            {
                length /= 3;
                if (length < 0.1)
                    steps.Clear();
                continue;
            }
            (double[] Moved, double[] Flattened) step =
                ([.. trial.Zip(point, (to, from) => to - from)],
                    [.. slopes.Select((slope, index) => open[index] == 0 ? 0 : slope - there.Slopes[index])]);
            if (Dot(step.Moved, step.Flattened) > 1e-9 * stride)
                steps = [.. steps.TakeLast(Memory - 1), step];
            (point, here, length) = (trial, there, 1);
        }
        return point;
    }

    private static double[] Direction(double[] slopes, List<(double[] Moved, double[] Flattened)> steps, double firstScale)
    {
        double[] direction = [.. slopes];
        var shares = new double[steps.Count];
        for (var index = steps.Count - 1; index >= 0; index--)
        {
            shares[index] = Dot(steps[index].Moved, direction) / Dot(steps[index].Moved, steps[index].Flattened);
            Add(direction, -shares[index], steps[index].Flattened);
        }
        var scale = steps is [.., var (moved, flattened)] ? Dot(moved, flattened) / Dot(flattened, flattened) : firstScale;
        direction = Array.ConvertAll(direction, each => scale * each);
        foreach (var (step, share) in steps.Zip(shares))
            Add(direction, share - (Dot(step.Flattened, direction) / Dot(step.Moved, step.Flattened)), step.Moved);
        return direction;
    }

    private static double Dot(double[] one, double[] other)
    {
        var sum = 0.0;
        for (var index = 0; index < one.Length; index++)
            sum += one[index] * other[index];
        return sum;
    }

    private static void Add(double[] target, double factor, double[] source)
    {
        for (var index = 0; index < target.Length; index++)
            target[index] += factor * source[index];
    }
}
