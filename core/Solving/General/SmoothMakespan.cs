using System.Runtime.CompilerServices;

namespace Lineup.Core.Solving.General;

/// <summary>
/// The makespan's cost as a search sees it: the log-sum-exp of the lines' ends. The latest end alone would give no reason to
/// shorten any other line, although that is what makes room for the latest line's jobs.
/// </summary>
internal sealed class SmoothMakespan(int lines, double weight)
{
    private const double LargestExponent = 600;
    private readonly long[] _ends = new long[lines];
    private readonly double[] _shares = new double[lines];
    private double _smooth;

    /// <summary>Ticks by which a line must end earlier to count e times less. Load the ends anew after a change.</summary>
    public double Softness { get; set; } = 1;

    public double Cost => weight * _smooth;

    public void Load(long[] ends)
    {
        ends.CopyTo(_ends, 0);
        _smooth = Smooth(ends);
        for (var line = 0; line < lines; line++)
            _shares[line] = lines == 1 ? 1 : Math.Exp(Math.Max(-LargestExponent, (ends[line] - _smooth) / Softness));
    }

    public double CostOf(long[] ends) => weight * Smooth(ends);

    /// <summary>What one more tick on a line costs.</summary>
    public double SlopeOf(int line) => weight * _shares[line];

    /// <summary>The tangent, which convexity keeps below the change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastChange(int line, long end) => weight * _shares[line] * unchecked(end - _ends[line]);

    /// <summary>The change in cost when two lines, which may be the same, get these ends.</summary>
    public double Change(int one, long oneEnd, int other, long otherEnd)
    {
        if (lines == 1 || weight == 0)
            return LeastChange(one, oneEnd);
        var (high, low) = ((Math.Max(oneEnd, otherEnd) - _smooth) / Softness, (Math.Min(oneEnd, otherEnd) - _smooth) / Softness);
        if (high > LargestExponent)
            return weight * Softness * high;
        var sum = Math.Exp(Math.Max(-LargestExponent, high)) + (one == other ? 0 : Math.Exp(low));
        for (var line = 0; line < lines; line++)
            sum += line == one || line == other ? 0 : _shares[line];
        return weight * Softness * Math.Log(sum);
    }

    private double Smooth(long[] ends)
    {
        if (lines == 1)
            return ends[0];
        var (latest, sum) = (ends.Max(), 0.0);
        foreach (var end in ends)
            sum += Math.Exp((end - latest) / Softness);
        return latest + (Softness * Math.Log(sum));
    }
}
