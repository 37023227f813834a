using System.Globalization;
using System.Text;
using System.Xml;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>Draws in SVG. Everything goes through an XML writer, so a user's text can never become markup.</summary>
internal sealed class Svg : IDisposable
{
    public const string Ink = "#1d2733";
    public const string Muted = "#5b6877";
    private const string Namespace = "http://www.w3.org/2000/svg";
    private readonly MemoryStream _bytes = new();
    private readonly XmlWriter _xml;

    public Svg(double width, double height, string title)
    {
        _xml = XmlWriter.Create(
            _bytes, new() { Encoding = new UTF8Encoding(false), OmitXmlDeclaration = true, Indent = true, IndentChars = "" });
        Open("svg", ("viewBox", FormattableString.Invariant($"0 0 {width} {height}")), ("width", width), ("height", height),
            ("role", "img"),
            ("font-family", "'Segoe UI', Helvetica, Arial, sans-serif"), ("font-size", 10), ("fill", Ink));
        Title(title);
        Rect(0, 0, width, height, "#fff");
    }

    /// <summary>A generous guess, since the viewer chooses the font.</summary>
    public static double WidthOf(string text, double size) =>
        size * text.Sum(letter => letter >= '\u2E80' ? 1 : char.IsUpper(letter) ? 0.68 : char.IsLetterOrDigit(letter) ? 0.56 : 0.34);

    public static string Fit(string text, double size, double width)
    {
        var length = Math.Min(text.Length, 200);
        while (length > 1 && WidthOf(Wording.Shorten(text, length), size) > width)
            length--;
        return Wording.Shorten(text, Math.Max(1, length));
    }

    /// <summary>Starts an element. Attributes without a value are left out.</summary>
    public Svg Open(string name, params ReadOnlySpan<(string Name, object? Value)> attributes)
    {
        _xml.WriteStartElement(name, Namespace);
        foreach (var (attribute, value) in attributes)
        {
            if (value is not null)
            {
                _xml.WriteAttributeString(attribute, value is double number
                    ? number.ToString("0.##", CultureInfo.InvariantCulture)
                    : Figures.Printable($"{value}"));
            }
        }
        return this;
    }

    public void Close() => _xml.WriteEndElement();

    /// <summary>What a viewer shows when the pointer rests on the open element.</summary>
    public void Title(string lines) =>
        _xml.WriteElementString("title", Namespace, string.Join('\n', lines.Split('\n').Select(Figures.Printable)));

    public void Rect(double x, double y, double width, double height, string fill, string? stroke = null) => Open("rect",
        ("x", x), ("y", y), ("width", width), ("height", height), ("fill", fill), ("stroke", stroke), ("stroke-width", stroke is null
            ? null
            : 0.6)).Close();

    public void Path(
        FormattableString outline, string fill = "none", string? stroke = null, double? width = null, string? dashes = null) =>
        Open("path", ("d", Rounded(outline)), ("fill", fill), ("stroke", stroke), ("stroke-width", width),
            ("stroke-dasharray", dashes)).Close();

    public void Text(double x, double y, string text, TextStyle style = default)
    {
        Open("text", ("x", x), ("y", y), ("font-size", style.Size), ("fill", style.Fill), ("text-anchor", style.Anchor),
            ("font-weight", style.IsBold ? "600" : null), ("transform", style.IsUpright ? Rounded($"rotate(-90 {x} {y})") : null));
        _xml.WriteString(Figures.Printable(text));
        Close();
    }

    public byte[] Finish()
    {
        _xml.Close();
        return _bytes.ToArray();
    }

    public void Dispose()
    {
        _xml.Dispose();
        _bytes.Dispose();
    }

    private static string Rounded(FormattableString text) =>
        string.Format(CultureInfo.InvariantCulture, text.Format,
            [.. text.GetArguments().Select(value => value is double number ? Math.Round(number, 2) : value)]);
}

/// <summary>How a text differs from the chart's usual one.</summary>
internal readonly record struct TextStyle(
    double? Size = null, string? Fill = null, string? Anchor = null, bool IsBold = false, bool IsUpright = false);
