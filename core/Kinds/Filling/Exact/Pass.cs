namespace Lineup.Core.Kinds.Filling;

/// <summary>A dynamic program's pass, as far as it has come.</summary>
/// <param name="width">The most labels kept of a layer.</param>
internal sealed class Pass(int width)
{
    public int Width => width;

    /// <summary>The place of the next lot of the <see cref="Waiting"/> labels.</summary>
    public int Place { get; set; }

    /// <summary>Labels to extend, last first; those with the same lots are together.</summary>
    public List<Label> Waiting { get; set; } = [];

    /// <summary>The part of the next layer that was made before the pass was paused.</summary>
    public List<Label> Made { get; set; } = [];

    /// <summary>The least estimate of a label dropped for lack of room.</summary>
    public double Dropped { get; set; } = double.PositiveInfinity;

    /// <summary>False while all that was dropped would be dropped by a wider pass too.</summary>
    public bool MayGainFromWidth { get; set; }

    /// <summary>No schedule that is better than the ceiling costs less than this.</summary>
    public double Floor => Waiting.Concat(Made).Aggregate(Dropped, (least, label) => Math.Min(least, label.Estimate));
}
