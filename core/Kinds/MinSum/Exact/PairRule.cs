using static Lineup.Core.Kinds.MinSum.Costs.PolynomialCost;

namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>
/// Decides from two jobs and a stretch of time that one must come before the other, however many jobs lie between.
/// docs/min-sum.md has the arguments. A comparison within rounding of a tie decides nothing.
/// </summary>
internal sealed class PairRule(FreeJobs jobs)
{
    private const double Rounding = 4e-15;
    private readonly long[] _lengths = jobs.Lengths;
    private readonly double[] _weights = jobs.Weights;
    private readonly double[]? _exponents = jobs.Curve.Exponents;
    private readonly double _offset = jobs.Offset;
    private readonly bool _isQuadratic = jobs.Curve.IsQuadratic;
    private readonly bool _isConvexPower = jobs.Curve.Exponents is [> 1];
    private readonly double _longest = jobs.Lengths.DefaultIfEmpty().Max();
    private readonly double _bend = jobs.Curve.Exponents?.Select(exponent => Math.Abs(exponent - 1)).DefaultIfEmpty().Max() ?? 0;

    /// <summary>About the seconds that one decision takes.</summary>
    public double Work => _isQuadratic || _exponents is null ? 1e-8 : 6e-8 * _exponents.Length;

    /// <summary>The basic rule: no longer and no lighter goes first. Of identical jobs, the lower number does.</summary>
    public bool IsBetterInBoth(int first, int second) =>
        _lengths[first] <= _lengths[second] && _weights[first] >= _weights[second]
        && (first < second || _lengths[first] < _lengths[second] || _weights[first] > _weights[second]);

    /// <summary>
    /// Whether first goes before second, if second starts at <paramref name="from"/> or later and first ends by
    /// <paramref name="to"/>.
    /// </summary>
    public bool Precedes(int first, int second, long from, long to)
    {
        if (from + _lengths[first] + _lengths[second] > to || IsBetterInBoth(first, second))
            return true;
        if (_exponents is null || (_weights[first] <= _weights[second] && _lengths[first] >= _lengths[second]))
            return false;
        if (_lengths[first] < _lengths[second])
            return PrecedesLocally(first, second, from, to);
        if (_isConvexPower && jobs.CompareDensity(first, second) >= 0)
            return true;
        return PrecedesLocally(first, second, from, to) && (_isQuadratic || OutweighsJobsBetween(first, second, from, to));
    }

    /// <summary>
    /// Whether that order is strictly cheaper wherever the two are neighbours in the stretch. For one power the advantage
    /// is monotone in time, so the two ends decide; a sum of powers agrees if all its terms do.
    /// </summary>
    public bool PrecedesLocally(int first, int second, long from, long to)
    {
        var (earliest, latest) = (_offset + from + _lengths[first] + _lengths[second], _offset + to);
        foreach (var exponent in _exponents!)
        {
            if (!IsCheaperFirst(first, second, earliest, exponent) || !IsCheaperFirst(first, second, latest, exponent))
                return false;
        }
        return _exponents.Length > 0;
    }

    /// <summary>A job denser by this factor precedes any job that starts at <paramref name="from"/> or later.</summary>
    public double DecisiveRatio(long from) =>
        _exponents is null ? double.PositiveInfinity : Power(1 + (_longest / (_offset + from)), _bend) * (1 + 1e-9);

    private bool IsCheaperFirst(int first, int second, double end, double exponent)
    {
        double one = _lengths[first], other = _lengths[second];
        if (exponent == 2)
            return _weights[first] * other * ((2 * end) - other) > _weights[second] * one * ((2 * end) - one) * (1 + Rounding);
        var saved = _weights[first] * Math.Abs(1 - Power((end - other) / end, exponent));
        var lost = _weights[second] * Math.Abs(1 - Power((end - one) / end, exponent));
        return saved > lost * (1 + Margin(end, Math.Min(one, other), exponent));
    }

    // Swapping the two delays the jobs between them, whose weight is limited because the shorter job did not gain by
    // moving behind them. The longer job's extra weight must make up for that delay.
    private bool OutweighsJobsBetween(int longer, int shorter, long from, long to)
    {
        double big = _lengths[longer], small = _lengths[shorter];
        var (earliest, latest) = (_offset + from, _offset + to - big - small);
        double delay = 0, slopeRatio = 0, margin = 0;
        foreach (var exponent in _exponents!)
        {
            var (delayPeak, slopePeak) = exponent > 1 ? (earliest, latest) : (latest, earliest);
            var end = delayPeak + small;
            delay = Math.Max(delay, (Power((delayPeak + big) / end, exponent) - 1) / (1 - Power(delayPeak / end, exponent)));
            slopeRatio = Math.Max(slopeRatio, Power((slopePeak + small) / (slopePeak + small + big), exponent - 1));
            margin = Math.Max(margin, Margin(_offset + to, Math.Min(small, big - small), exponent));
        }
        return slopeRatio > 1e-200 && _weights[longer] - _weights[shorter] > _weights[shorter] * delay * slopeRatio * (1 + margin);
    }

    // Subtracting two near powers leaves an error that grows with the time over the difference.
    private static double Margin(double time, double difference, double exponent) =>
        Rounding * (Math.Abs(exponent) + (time / difference / Math.Min(1, Math.Abs(exponent))));
}
