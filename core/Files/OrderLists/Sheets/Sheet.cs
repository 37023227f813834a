using System.Text;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

internal enum CellType
{
    /// <summary>Typed by a person, or a workbook's date or time in ISO form.</summary>
    Text,

    /// <summary>A workbook's number, whose decimal mark is therefore a point.</summary>
    Number,

    /// <summary>A formula that failed.</summary>
    Error,
}

internal readonly record struct Cell(string Text, CellType Type = CellType.Text)
{
    public static Cell Empty { get; } = new("");

    public bool IsEmpty => Text.Length == 0;

    /// <summary>Drops what nobody can see: spaces around the text, zero-width marks, and how an accent is encoded.</summary>
    public static Cell Of(string text)
    {
        if (Ascii.IsValid(text))
            return new(text.Trim());
        var visible = new StringBuilder();
        foreach (var letter in text.EnumerateRunes()
            .Where(letter => letter.Value is not (0x200B or 0x200E or 0x200F or 0xFEFF or 0xFFFE)))
        {
            visible.Append(letter.Value is 0xA0 or 0x202F ? " " : letter.ToString());
        }
        return new(visible.ToString().Normalize().Trim());
    }
}

/// <summary>A row that is not empty. Its number is the one that a spreadsheet shows.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Empty;

    public int Filled => Cells.Count(cell => !cell.IsEmpty);
}

/// <summary>A workbook's sheet, or a text file, which has a delimiter and no name.</summary>
internal sealed record Sheet(string File, string? Name, IReadOnlyList<Row> Rows)
{
    public const int MostRows = 200_000;
    public const int MostColumns = 2048;
    public const int MostCells = 5_000_000;

    public char? Delimiter { get; init; }

    public bool IsHidden { get; init; }

    public int HiddenRows { get; init; }

    public string Place => Name is null ? File : $"{File}, sheet {Wording.Quote(Name)}";

    public string FileName => Path.GetFileName(File);

    /// <summary>What its author called it.</summary>
    public string Title => Name ?? Path.GetFileNameWithoutExtension(File);

    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public static void RejectPastLimits(string place, int row, int columns, long cells)
    {
        var limit = row > MostRows ? $"{MostRows} rows"
            : columns > MostColumns ? $"{MostColumns} columns"
            : cells > MostCells ? $"{MostCells} cells"
            : null;
        if (limit is not null)
            throw new InputException("limit", place, $"The data goes past the limit of {limit}. Save only the orders to be planned.");
    }

    /// <summary>Whether a line file means it by this name: a sheet's, a text file's, or <c>FILE#SHEET</c>.</summary>
    public bool IsCalled(string? name) => name is not null && (Name is null
        ? Path.GetFileName(name.Trim()).Equals(FileName, StringComparison.OrdinalIgnoreCase)
        : name.Trim().Equals(Name.Trim(), StringComparison.OrdinalIgnoreCase)
            || name.Trim().Equals($"{FileName}#{Name.Trim()}", StringComparison.OrdinalIgnoreCase));

    public List<Row> Below(Row header) => [.. Rows.Where(row => row.Number > header.Number)];

    public string PlaceOf(Row row) => $"{Place}, row {row.Number}";

    public string PlaceOf(Row row, int column, string header = "") =>
        $"{PlaceOf(row)}, column {Letters(column)}" + (header.Length == 0 ? "" : $" ({Wording.Shorten(header)})");
}
