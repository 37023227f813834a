using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>What a text is worth if the decimal mark is a point, and if it is a comma. Null where it is no number.</summary>
internal readonly partial record struct Numeral(decimal? WithPoint, decimal? WithComma)
{
    public bool IsNumber => (WithPoint ?? WithComma) is not null;

    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The decimal mark that this number proves.</summary>
    public char? Mark => (WithPoint, WithComma) switch { (not null, null) => '.', (null, not null) => ',', _ => null };

    public static Numeral Of(Cell cell) =>
        cell.Type == CellType.Number && Bounded(cell.Text) is var exact ? new(exact, exact) : Of(Fold(cell.Text));

    public static Numeral Of(string text) => text.AsSpan().ContainsAny('.', ',')
        ? new(Parse(text), Parse(string.Concat(text.Select(letter => letter switch { '.' => ',', ',' => '.', _ => letter }))))
        : Parse(text) is var whole ? new(whole, whole) : default;

    /// <summary>Writes the digits, signs and spaces of any script as ASCII.</summary>
    public static string Fold(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(letter => letter switch
    {
        _ when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),
        _ when char.IsWhiteSpace(letter) => ' ',
        > '\uFF00' and < '\uFF5F' => (char)(letter - 0xFEE0), // full-width forms
        '\u2212' or '\u2013' => '-',
        '\u2019' or '\u066C' => '\'',
        '\u066B' => '.',
        _ => letter,
    }));

    public decimal? With(char mark) => mark == ',' ? WithComma : WithPoint;

    private static decimal? Parse(string text) =>
        Form().IsMatch(text) ? Bounded(text.Replace(",", "").Replace(" ", "").Replace("'", "")) : null;

    // Far above every limit, and far enough below the type's own that a unit and a factor cannot overflow it.
    private static decimal? Bounded(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && Math.Abs(value) < 1e14m
            ? value
            : null;

    [GeneratedRegex(
        @"^[+-]?([1-9][0-9]{0,2}([, '][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3}|[0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]{1,2})?$")]
    private static partial Regex Form();
}
