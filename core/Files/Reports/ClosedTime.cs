using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.Reports;

/// <summary>How a chart draws the time in which no line is open.</summary>
internal enum ClosedTime
{
    /// <summary>A long stretch shrinks to a narrow band, which leaves the width to the work.</summary>
    Fold,

    /// <summary>To scale.</summary>
    Show,
}

/// <summary>The option that chooses a <see cref="ClosedTime"/>.</summary>
internal static class ClosedTimeOption
{
    public const string Name = "closed-time";

    public static Setting Setting { get; } =
        new(Name, "In a chart: fold (default) shrinks nights and weekends to narrow bands, and show draws them to scale.");

    public static ClosedTime Read(Settings settings) =>
        settings.Choice(Name, ["fold", "show"]) == "show" ? ClosedTime.Show : ClosedTime.Fold;
}
