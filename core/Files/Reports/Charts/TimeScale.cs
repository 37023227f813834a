using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>A stretch of time, in minutes.</summary>
internal readonly record struct Period(double From, double To)
{
    public double Minutes => To - From;
}

/// <summary>
/// Gives each minute its position on an axis where every fold has the same length, and all other time is to scale.
/// </summary>
internal sealed class TimeScale
{
    private readonly double[] _minutes;
    private readonly double[] _positions;

    /// <param name="closures">In order, and not overlapping.</param>
    /// <param name="foldLength">The minutes of open time that a fold is as long as.</param>
    public TimeScale(IEnumerable<Period> closures, double foldLength)
    {
        // A break in the scale must pay for itself, so a lunch hour mostly stays as it is.
        Folds = [.. closures.Where(closure => closure.Minutes > 3 * foldLength)];
        List<(double Minute, double Position)> corners = [(0, 0)];
        foreach (var fold in Folds)
        {
            if (fold.From > corners[^1].Minute)
                corners.Add((fold.From, corners[^1].Position + fold.From - corners[^1].Minute));
            corners.Add((fold.To, corners[^1].Position + foldLength));
        }
        (_minutes, _positions) = ([.. corners.Select(each => each.Minute)], [.. corners.Select(each => each.Position)]);
    }

    public IReadOnlyList<Period> Folds { get; }

    /// <summary>
    /// The stretches in which every line is closed or done. Work that was reported in closed time interrupts them.
    /// </summary>
    public static List<Period> Closures(IReadOnlyList<LineTask> tasks)
    {
        List<Period> closures = [];
        if (!tasks.Any(task => task.Type == TaskTypes.Downtime))
            return closures;
        var busyUntil = 0.0;
        foreach (var task in tasks.Where(task => task.Type != TaskTypes.Downtime).OrderBy(task => task.Start))
        {
            if (task.Start > busyUntil)
                closures.Add(new(busyUntil, task.Start));
            busyUntil = Math.Max(busyUntil, task.End);
        }
        return closures;
    }

    public double PositionOf(double minute) => Interpolate(minute, _minutes, _positions);

    public double MinuteAt(double position) => Interpolate(position, _positions, _minutes);

    private static double Interpolate(double value, double[] from, double[] to)
    {
        var found = Array.BinarySearch(from, value);
        var index = found >= 0 ? found : Math.Max(0, ~found - 1);
        var slope = index + 1 < from.Length ? (to[index + 1] - to[index]) / (from[index + 1] - from[index]) : 1;
        return to[index] + ((value - from[index]) * slope);
    }
}
