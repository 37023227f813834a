namespace Lineup.Core.Files.Reports;

/// <summary>The small signs of a chart, which its key shows too. Each has its own shape, so none relies on colour.</summary>
internal static class Marks
{
    public const string RuleInk = "#5b3a9e";
    public const string NowInk = "#0b7a53";
    private const string LateInk = "#b3261e";

    public static void Late(Svg svg, double x, double y) => svg.Path($"M{x - 4} {y}h8l-4 7z", LateInk);

    /// <summary>A post with a diamond on top.</summary>
    public static void FixedStart(Svg svg, double x, double top, double height) =>
        svg.Path($"M{x} {top + height}V{top + 3}l-3.5 -3.5l3.5 -3.5l3.5 3.5l-3.5 3.5", RuleInk, RuleInk, 1.8);

    /// <summary>An arrowhead against a wall.</summary>
    public static void LatestEnd(Svg svg, double x, double top, double height) =>
        svg.Path($"M{x} {top}v{height}M{x - 1.5} {top + (height / 2)}l-4 -2.5v5z", RuleInk, RuleInk, 1.4);

    /// <summary>Dots from one piece of a job to the next.</summary>
    public static void GoesOn(Svg svg, double from, double to, double y) =>
        svg.Path($"M{from} {y}H{to}", stroke: Svg.Ink, width: 1.4, dashes: "1.5 2");

    public static void Now(Svg svg, double x, double top, double height) =>
        svg.Path($"M{x} {top}v{height}", stroke: NowInk, width: 1.8);
}
