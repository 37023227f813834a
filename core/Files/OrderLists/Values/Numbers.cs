using System.Text.RegularExpressions;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Reads one column's numbers. What 1,250 means is decided by the setting, the column, the file or not at all.</summary>
internal sealed partial class Numbers
{
    private const string Setting = "orderList.decimal";
    private static readonly string[] Units = ["mm", "cm", "m", "µm", "um", "in", "l", "hl", "ml", "kg", "t", "°c", "m/min"];
    private readonly char? _set;
    private readonly char? _mark;
    private readonly bool _isAssumed;
    private string? _unit;

    /// <param name="set">The decimal mark of the settings.</param>
    /// <param name="ofColumn">The marks that the column's cells prove.</param>
    /// <param name="ofFile">The marks that all of the file's quantities prove.</param>
    public Numbers(char? set, IReadOnlyCollection<char> ofColumn, IReadOnlyCollection<char> ofFile)
    {
        var proven = ofColumn.Count > 0 ? ofColumn : ofFile;
        (_set, _mark, _isAssumed) = (set, proven.Count == 1 ? proven.First() : null, ofColumn.Count == 0);
    }

    public static bool IsUnit(string word) => Units.Contains(word, StringComparer.OrdinalIgnoreCase);

    public static HashSet<char> MarksIn(IEnumerable<Cell> cells) =>
    [
        .. cells.Where(cell => cell.Type == CellType.Text && cell.Text.AsSpan().ContainsAny('.', ','))
            .Select(cell => Numeral.Of(Split(cell).Figure).Mark)
            .OfType<char>(),
    ];

    /// <summary>Takes "1.5 h" apart.</summary>
    public static (Cell Figure, string Unit) Split(Cell cell) =>
        cell.Type == CellType.Text && WithUnit().Match(cell.Text) is { Success: true } parts
            ? (new Cell(parts.Groups[1].Value), parts.Groups[2].Value)
            : (cell, "");

    /// <summary>Whether a cell is a number with one reading. Text such as 007 is a code.</summary>
    public bool IsPlain(Cell cell, Sheet sheet) =>
        cell.Text is not ['0', >= '0' and <= '9', ..] && Numeral.Of(cell) is var numeral && Decide(numeral, sheet) is not null
        && (cell.Type == CellType.Number || !cell.Text.AsSpan().ContainsAny('e', 'E', '+'));

    /// <summary>A quantity, which may have a unit if the whole column has the same.</summary>
    public decimal? Read(Entry entry)
    {
        var (figure, unit) = Split(entry.Cell);
        if (!IsUnit(unit))
            return Read(entry, entry.Cell, "a number");
        if (unit.Equals(_unit ??= unit, StringComparison.OrdinalIgnoreCase))
            return Read(entry, figure, "a number");
        entry.Fault("conflict", $" in a column that is in {_unit}. Give all of its values in one unit.");
        return null;
    }

    public decimal? Read(Entry entry, Cell figure, string expected)
    {
        var numeral = Numeral.Of(figure);
        var value = Decide(numeral, entry.Sheet);
        if (!numeral.IsNumber)
            entry.Fault("wrong-type", $". Give {expected}.");
        else if (value is null && _set is not null)
            entry.Fault("conflict", $", but {Setting} says that the decimal mark is '{_set}'. Mend the one or the other.");
        else if (value is null)
            entry.Ask(Setting, $"{Text(numeral.WithPoint)} or {Text(numeral.WithComma)}", ["point", "comma"]);
        else if (numeral.IsAmbiguous && _set is null && _isAssumed && (value != numeral.WithPoint || figure.Text.Contains(',')))
            entry.Assume(Setting, $"{Text(value)}, by the decimal mark of the other columns", Name(_mark == ','), Name(_mark != ','));
        return value;
    }

    private static string Name(bool isComma) => isComma ? "comma" : "point";

    private static string Text(decimal? value) => Wording.Number((double)value!.Value);

    // Where commas separate the cells, a lone point is a decimal point unless other numbers prove otherwise.
    private decimal? Decide(Numeral numeral, Sheet sheet) =>
        _set is { } set ? numeral.With(set)
        : !numeral.IsAmbiguous ? numeral.WithPoint ?? numeral.WithComma
        : _mark is { } mark ? numeral.With(mark)
        : sheet.Delimiter == ',' && Math.Abs(numeral.WithPoint!.Value) < Math.Abs(numeral.WithComma!.Value) ? numeral.WithPoint
        : null;

    [GeneratedRegex(@"^([^\p{L}°]*\d) ?([\p{L}°][\p{L}/]*)\.?$")]
    private static partial Regex WithUnit();
}
