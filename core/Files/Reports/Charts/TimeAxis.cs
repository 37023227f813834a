using System.Globalization;

namespace Lineup.Core.Files.Reports;

/// <summary>
/// Cuts a plan into strips of one scale, like the lines of a page, so that a usual job has room for its id. Strips end with a
/// fold where they can, and otherwise have a round length.
/// </summary>
internal sealed class TimeAxis
{
    private const double UsualJobWidth = 32;
    private const double TickWidth = 72;
    private const double LeastTickWidth = 38;
    private const double DayWidth = 66;
    private const double FoldWidth = 16;
    private const double MostFoldedShare = 0.2;
    private const int MostStrips = 40;
    private const double Day = 1440;
    private static readonly double[] ClockSteps =
        [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720];
    private readonly ScheduleView _view;
    private readonly double _width;
    private readonly double _end;
    private readonly double _step;

    public TimeAxis(ScheduleView view, ClosedTime closedTime, double left, double width, int mostStrips = MostStrips)
    {
        (_view, _width, _end) = (view, width, Math.Max(view.Result.Makespan, 0.01));
        var closures = closedTime == ClosedTime.Fold ? TimeScale.Closures(view.Result.Tasks) : [];
        var open = Math.Max(0.01, _end - closures.Sum(closure => closure.Minutes));
        var count = CountStrips(open, mostStrips);
        var foldWidth = Math.Min(FoldWidth, MostFoldedShare * count * width / Math.Max(1, closures.Count));

        // The folds' length in minutes and the strips' span depend on each other, and settle within a few rounds.
        var (scale, span, cuts) = (new TimeScale([], 0), open / count, new List<double>());
        for (var round = 0; round < 3; round++)
        {
            scale = new TimeScale(closures, foldWidth * span / width);
            (span, cuts) = scale.Folds.Count == 0 ? CutEvenly(count) : CutAtFolds(scale, count);
        }
        _step = StepFor(scale.Folds.Count == 0 ? _end / count : span);
        Strips = [.. cuts.Zip(cuts.Skip(1),
            (from, to) => new Strip(scale, from, to, left, width / span, IsLast: to == cuts[^1]))];
    }

    public IReadOnlyList<Strip> Strips { get; }

    public bool IsFolded => Strips[0].Scale.Folds.Count > 0;

    /// <summary>The marks in a strip: where a fold ends and on round clock times, with the day where it changes.</summary>
    public IEnumerable<(double Minute, string Label, string? Day)> Ticks(Strip strip)
    {
        var clock = _step >= 1 ? _view.Clock : null;
        var (lastDay, freeFrom, dayFreeFrom) = ("", double.MinValue, double.MinValue);
        foreach (var minute in Unfolded(strip).SelectMany(period => TicksIn(period, strip)))
        {
            if (strip.X(minute) < freeFrom)
                continue;
            if (clock?.At(minute) is not { } moment)
            {
                var label = _step >= 60 ? $"{Figures.Number(Math.Round(minute / 60, 2))} h" : Figures.Minutes(minute);
                freeFrom = strip.X(minute) + Math.Min(TickWidth - 1, Svg.WidthOf(label, 10) + 8);
                yield return (minute, label, null);
                continue;
            }
            var day = moment.ToString("ddd d MMM", CultureInfo.InvariantCulture);
            if (day != lastDay && strip.X(minute) < dayFreeFrom)
                continue;
            yield return (minute, moment.ToString("HH:mm", CultureInfo.InvariantCulture), day == lastDay ? null : day);
            (lastDay, freeFrom, dayFreeFrom) =
                (day, strip.X(minute) + LeastTickWidth, day == lastDay ? dayFreeFrom : strip.X(minute) + DayWidth);
        }
    }

    private static IEnumerable<Period> Unfolded(Strip strip) => strip.Folds.Select(fold => fold.To).Prepend(strip.From)
        .Zip(strip.Folds.Select(fold => fold.From).Append(strip.To), (from, to) => new Period(from, to))
        .Where(period => period.Minutes > 0);

    private IEnumerable<double> TicksIn(Period period, Strip strip)
    {
        if (IsFolded)
            yield return period.From;

        // A label must leave room for that of the next opening.
        var last = period.To - (IsFolded && period.To < strip.To ? (LeastTickWidth - FoldWidth) / strip.Zoom : _step / 1000);

        // Going on from an hour early and rounding up keeps the marks on round times when the clocks change.
        var stride = _step >= 120 ? _step - 60 : _step;
        for (var minute = RoundUp(period.From); minute < last; minute = RoundUp(minute + stride))
            yield return minute;
    }

    private double RoundUp(double minute)
    {
        var (unit, reading) = _step >= 1 && _view.Clock?.At(minute) is { } moment
            ? (Math.Min(_step, Day), moment.TimeOfDay.TotalMinutes)
            : (_step, minute);
        return minute + (Math.Ceiling((reading / unit) - 1e-6) * unit) - reading;
    }

    private int CountStrips(double minutes, int most)
    {
        var usual = _view.Jobs.Select(job => job.Minutes).Where(each => each > 0).Order().ToArray();
        var wanted = usual.Length == 0 ? 1 : minutes / usual[usual.Length / 2] * UsualJobWidth / _width;
        return (int)Math.Clamp(Math.Ceiling(wanted), 1, Math.Clamp(_view.Lines.Max(line => line.Jobs.Count) / 16, 1, most));
    }

    private (double Span, List<double> Cuts) CutEvenly(int count)
    {
        var step = StepFor(_end / count);
        var span = Math.Ceiling(_end / count / step) * step;
        return (span,
            [.. Enumerable.Range(0, Math.Min(count, (int)Math.Ceiling(_end / span)) + 1).Select(strip => strip * span)]);
    }

    private (double Span, List<double> Cuts) CutAtFolds(TimeScale scale, int count)
    {
        var even = scale.PositionOf(_end) / count;
        double[] ends = [.. scale.Folds.Select(fold => fold.To).Where(minute => minute < _end), _end];
        for (var span = even * (1 + 1e-9); span < 1.35 * even; span *= 1.01)
        {
            List<double> cuts = [0];
            while (cuts.Count <= count && cuts[^1] < _end)
            {
                var reach = scale.MinuteAt(scale.PositionOf(cuts[^1]) + span);
                cuts.Add(ends.TakeWhile(end => end <= reach).LastOrDefault());
            }
            if (cuts[^1] == _end)
                return (span, cuts);
        }
        return (even,
            [.. Enumerable.Range(0, count).Select(strip => Math.Round(scale.MinuteAt(strip * even), 3)).Append(_end).Distinct()]);
    }

    private double StepFor(double span) => ClockSteps
        .Concat(Enumerable.Range(0, 300)
            .SelectMany(power => (double[])[1, 2, 5], (power, days) => days * Day * Math.Pow(10, power)))
        .First(step => step >= span * TickWidth / _width);
}
