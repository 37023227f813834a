using System.IO.Compression;
using System.Xml;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// Looks through a workbook before it is loaded, to refuse one past a limit at once. It also finds what the loader does not
/// tell: where the data ends, since formatting can make a sheet seem a million rows long, and which cells only seem empty.
/// </summary>
internal sealed class WorkbookSurvey
{
    private readonly string _file;
    private long _cells;

    public WorkbookSurvey(NamedFile file)
    {
        _file = file.Name;
        using var zip = new ZipArchive(new MemoryStream(file.Bytes));
        // An entry is never unpacked past the length that it declares.
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
        {
            throw new InputException("too-large", _file,
                $"Unpacked, the workbook is past the limit of {Limits.UnpackedBytes >> 20} MB. Save only the orders.");
        }
        var entries =
            zip.Entries.ToLookup(entry => entry.FullName.Replace('\\', '/').TrimStart('/'), StringComparer.OrdinalIgnoreCase);
        if (!entries.Contains("xl/workbook.xml"))
            throw new InputException("damaged", _file, "This archive is not an .xlsx workbook. Save the list as .xlsx or .csv.");

        var parts = Pairs(Open("xl/_rels/workbook.xml.rels"), "Relationship", "Id", "Target").ToDictionary();
        foreach (var (name, id) in Pairs(Open("xl/workbook.xml"), "sheet", "name", "id"))
        {
            using var xml = Open(parts[id].StartsWith('/') ? parts[id][1..] : $"xl/{parts[id]}");
            Scan(xml, name);
        }

        XmlReader Open(string part) => XmlReader.Create(
            entries[part].FirstOrDefault()?.Open() ?? throw new InvalidDataException($"It lacks {part}"),
            new() { CloseInput = true });
    }

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>Formulas that failed or were saved without a value. Rows count from 1, columns from 0.</summary>
    public Dictionary<(string Sheet, int Row, int Column), Cell> Failures { get; } = [];

    private static List<(string, string)> Pairs(XmlReader xml, string element, string key, string value)
    {
        List<(string, string)> pairs = [];
        using var closing = xml;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element || xml.LocalName != element)
                continue;
            Dictionary<string, string> attributes = [];
            while (xml.MoveToNextAttribute())
                attributes[xml.LocalName] = xml.Value;
            pairs.Add((attributes[key], attributes[value]));
        }
        return pairs;
    }

    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, letter) => (sum * 26) + char.ToUpperInvariant(letter) - 'A' + 1);

    private void Scan(XmlReader xml, string sheet)
    {
        var (row, column, type, hasFormula, value) = (0, 0, "", false, (string?)null);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (int.TryParse(xml.GetAttribute("r"), out var number) ? number : row + 1, 0);
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1;
                    (type, hasFormula, value) = (xml.GetAttribute("t"), false, null);
                    break;
                case (XmlNodeType.Element, "f"):
                    hasFormula = true;
                    break;
                case (XmlNodeType.Element, "v"):
                    value = !xml.IsEmptyElement && xml.Read() ? xml.Value : "";
                    break;
                case (XmlNodeType.EndElement, "c") when hasFormula || value is not null || type == "inlineStr":
                    (Rows, Columns) = (Math.Max(Rows, row), Math.Max(Columns, column));
                    Sheet.RejectPastLimits(_file, Rows, Columns, ++_cells);
                    // Only a formula for text can have an empty value.
                    if (type == "e" || (hasFormula && (value is null || (value.Length == 0 && type != "str"))))
                        Failures[(sheet, row, column - 1)] = new Cell(string.IsNullOrEmpty(value) ? "=…" : value, CellType.Error);
                    break;
            }
        }
    }
}
