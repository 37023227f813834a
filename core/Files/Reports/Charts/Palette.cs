using System.Drawing;
using System.Globalization;
using System.Text.RegularExpressions;
using Lineup.Core.Files.OrderLists;

namespace Lineup.Core.Files.Reports;

/// <summary>Gives each label a fill: the colour that it names, else the next of a set that is easy to tell apart.</summary>
internal sealed partial class Palette
{
    private static readonly string[] Distinct =
    [
        "#7aa6d6", "#f0b670", "#86c08c", "#c59ad0", "#e8d873", "#6fc2c0", "#e3a0a8", "#b39574", "#aab3e8", "#b9d77e",
        "#3f6fa8", "#b8772a", "#3f8550", "#85559a", "#9a8c26", "#2b8482", "#a85a70", "#70563c", "#6069b0", "#6d8c30",
    ];

    // The first digit of a RAL code is its hue. Codes with 9 are whites, blacks and aluminium.
    private static readonly string[] RalHues =
        ["#e3cb86", "#e08340", "#9c3a32", "#8a5a96", "#2f5c94", "#3f6b48", "#7d868c", "#6b4a38"];
    private readonly Dictionary<string, string> _fills = [];
    private int _next;

    public string this[string label] =>
        _fills.TryGetValue(label, out var fill) ? fill : _fills[label] = Named(label) ?? Distinct[_next++ % Distinct.Length];

    /// <summary>Dark or white, whichever reads better on a fill.</summary>
    public static string InkOn(string fill) =>
        Color.FromArgb(int.Parse(fill[1..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)) is var color
        && (0.299 * color.R) + (0.587 * color.G) + (0.114 * color.B) < 140 ? "#ffffff" : Svg.Ink;

    private static string? Named(string label)
    {
        if (Hex().IsMatch(label))
            return label;
        if (Ral().Match(label) is { Success: true } ral)
        {
            return ral.Groups[1].Value switch
            {
                "9004" or "9005" or "9011" or "9017" => "#26282b",
                "9006" or "9007" or "9022" or "9023" => "#a9abad",
                "7016" or "7021" or "7024" => "#434b52",
                ['9', ..] => "#f4f2ea",
                var code => RalHues[code[0] - '1'],
            };
        }
        var color = Color.FromName(Header.KeyOf(label).Replace("grey", "gray"));
        return color is { IsKnownColor: true, IsSystemColor: false, A: 255 }
            ? $"#{Calm(color.R):x2}{Calm(color.G):x2}{Calm(color.B):x2}"
            : null;

        // A screen's pure red or blue would shout over the rest of the chart.
        int Calm(int channel) => 40 + (((3 * channel) + ((color.R + color.G + color.B) / 3)) * 210 / (4 * 255));
    }

    [GeneratedRegex(@"^#[0-9a-fA-F]{6}\z")]
    private static partial Regex Hex();

    [GeneratedRegex(@"^RAL[ -]?([1-9]0[0-9]{2})\b", RegexOptions.IgnoreCase)]
    private static partial Regex Ral();
}
