using System.Globalization;

namespace Lineup.Core.Files.Reports;

/// <summary>A stretch of time, and where it lies across the page.</summary>
internal sealed record Strip(double From, double Span, double Left, double Width, bool IsLast)
{
    public double X(double minute) => Left + (Math.Clamp((minute - From) / Span, 0, 1) * Width);

    /// <summary>Something that takes no time and stands where two strips meet belongs to the later one.</summary>
    public bool Shows(double start, double end) => (end > From || start == From) && (start < From + Span || IsLast);
}

/// <summary>
/// Cuts a plan into strips of equal, round length, like the lines of a page, so that a usual job has room for its id.
/// </summary>
internal sealed class TimeAxis
{
    private const double UsualJobWidth = 32;
    private const double TickWidth = 72;
    private const int MostStrips = 40;
    private const double Day = 1440;
    private static readonly double[] ClockSteps =
        [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720];
    private readonly ScheduleView _view;
    private readonly double _step;

    public TimeAxis(ScheduleView view, double width, int mostStrips = MostStrips)
    {
        _view = view;
        var makespan = Math.Max(view.Result.Makespan, 0.01);
        var usual = view.Jobs
            .Select(job => job.Pieces.Sum(piece => piece.End - piece.Start))
            .Where(minutes => minutes > 0)
            .Order()
            .ToArray();
        var wanted = usual.Length == 0 ? 1 : makespan / usual[usual.Length / 2] * UsualJobWidth / width;
        var strips = (int)Math.Clamp(Math.Ceiling(wanted), 1, Math.Clamp(view.Jobs.Count / 16, 1, mostStrips));
        _step = Steps().First(step => step >= makespan / strips * TickWidth / width);
        Span = Math.Ceiling(makespan / strips / _step) * _step;
        Strips = Math.Min(strips, (int)Math.Ceiling(makespan / Span));
    }

    public int Strips { get; }

    /// <summary>The minutes in a strip.</summary>
    public double Span { get; }

    /// <summary>The marks in a strip, on round clock times, with the day where it changes.</summary>
    public IEnumerable<(double Minute, string Label, string? Day)> Ticks(double from)
    {
        var clock = _step >= 1 ? _view.Clock : null;
        var sinceMidnight = clock?.At(from)?.TimeOfDay.TotalMinutes ?? 0;
        var first = from + ((Math.Min(_step, Day) - (sinceMidnight % Math.Min(_step, Day))) % Math.Min(_step, Day));
        string? lastDay = null;
        for (var count = 0; first + (count * _step) is var minute && minute < from + Span - (_step / 1000); count++)
        {
            if (clock?.At(minute) is not { } moment)
            {
                yield return (minute, _step >= 60 ? $"{Figures.Number(minute / 60)} h" : Figures.Minutes(minute), null);
                continue;
            }
            var day = moment.ToString("ddd d MMM", CultureInfo.InvariantCulture);
            yield return (minute, moment.ToString("HH:mm", CultureInfo.InvariantCulture), day == lastDay ? null : day);
            lastDay = day;
        }
    }

    private static IEnumerable<double> Steps() =>
        ClockSteps.Concat(
            Enumerable.Range(0, 300).SelectMany(power => (double[])[1, 2, 5], (power, days) => days * Day * Math.Pow(10, power)));
}
