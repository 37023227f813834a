using System.Globalization;
using System.Xml.Linq;
using Lineup.Core.Files.Reports;
using Lineup.Core.Model;

namespace Lineup.Core.Tests.Files.Reports;

/// <summary>Draws a chart, and finds its parts as the page does.</summary>
internal static class Drawn
{
    public static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static XElement Draw(Instance instance, Result result, FloorRecord record = null, ClosedTime closedTime = default) =>
        XElement.Load(new MemoryStream(ScheduleFiles.Write(instance, result, "svg", record, closedTime)));

    public static IEnumerable<string> Texts(XElement chart) => chart.Descendants(Svg + "text").Select(text => text.Value);

    public static XElement[] With(XElement chart, string attribute, string value = null) =>
        [.. chart.Descendants().Where(each => each.Attribute(attribute) is { } found && (value is null || found.Value == value))];

    public static XElement Bar(XElement chart, string attribute, string value) =>
        With(chart, attribute, value)[0].Element(Svg + "rect");

    public static double Number(XElement element, string name) => Parse(element.Attribute(name).Value);

    /// <summary>Where a strip's <c>data-axis</c> puts a minute.</summary>
    public static double XOf(XElement strip, double minute)
    {
        var corners = strip.Attribute("data-axis").Value.Split(' ').Select(corner => corner.Split(':').Select(Parse).ToArray())
            .ToArray();
        minute = Math.Clamp(minute, corners[0][0], corners[^1][0]);
        var (from, to) = corners.Zip(corners.Skip(1)).First(pair => minute <= pair.Second[0]);
        return from[1] + ((to[1] - from[1]) * (minute - from[0]) / (to[0] - from[0]));
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
