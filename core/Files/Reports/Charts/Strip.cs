namespace Lineup.Core.Files.Reports;

/// <summary>A stretch of time, and where it lies across the page.</summary>
/// <param name="Scale">The whole axis.</param>
/// <param name="From">Its first minute.</param>
/// <param name="To">Its last minute.</param>
/// <param name="Left">Where it begins on the page.</param>
/// <param name="Zoom">Pixels for each minute that is not folded.</param>
/// <param name="IsLast">Whether the plan ends in it.</param>
internal sealed record Strip(TimeScale Scale, double From, double To, double Left, double Zoom, bool IsLast)
{
    private readonly double _origin = Scale.PositionOf(From);

    public double Right => X(To);

    public IReadOnlyList<Period> Folds { get; } = [.. Scale.Folds.Where(fold => fold.To > From && fold.From < To)];

    /// <summary>The minutes between which <see cref="X"/> is linear.</summary>
    public IEnumerable<double> Corners => Folds
        .SelectMany(fold => (double[])[fold.From, fold.To])
        .Where(minute => minute > From && minute < To)
        .Prepend(From)
        .Append(To)
        .Distinct();

    public double X(double minute) => Left + ((Scale.PositionOf(Math.Clamp(minute, From, To)) - _origin) * Zoom);

    /// <summary>Something that takes no time and stands where two strips meet belongs to the later one.</summary>
    public bool Shows(double start, double end) =>
        (end > From || start == From) && (start < To || (IsLast && start <= To + 1e-6));

    /// <summary>Whether something that ends at this minute does so here.</summary>
    public bool HoldsEnd(double minute) => (minute > From || From == 0) && minute <= To + (IsLast ? 1e-6 : 0);
}
