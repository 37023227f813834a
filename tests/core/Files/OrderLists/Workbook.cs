using System.IO.Compression;

namespace Lineup.Core.Tests.Files.OrderLists;

/// <summary>Writes workbooks part by part, to have the cells that Excel writes and Lineup's own writer does not.</summary>
internal static class Workbook
{
    public const int Date = 1, DateAndTime = 2, TimeOfDay = 3, Elapsed = 4, Padded = 5;
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A row of cells: text, or XML as it stands.</summary>
    public static string Row(int number, params string[] cells) =>
        $"<row r='{number}'>" + string.Concat(cells.Select((cell, column) =>
        (cell.StartsWith('<') ? cell : $"<c t='inlineStr'><is><t>{cell}</t></is></c>")
            .Insert(2, $" r='{(char)('A' + column)}{number}'"))) + "</row>";

    public static string Number(string value, int style = 0) => $"<c s='{style}'><v>{value}</v></c>";

    public static byte[] Of(params string[] rows) => Of("", ("Orders", string.Concat(rows), ""));

    public static byte[] Of(string properties, params (string Name, string Rows, string After)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'>{properties}<sheets>"
                + Each(index => $"<sheet name='{sheets[index].Name}' sheetId='{index + 1}' r:id='r{index}'/>")
                    + "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(index => $"<Relationship Id='r{index}' Type='{Relations}/worksheet' Target='worksheets/sheet{index}.xml'/>")
                + $"<Relationship Id='s' Type='{Relations}/styles' Target='styles.xml'/></Relationships>");
            Add("xl/styles.xml", $"<styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts><cellXfs>"
                + string.Concat(new[] { 0, 14, 22, 20, 46, 164 }.Select(id => $"<xf numFmtId='{id}' applyNumberFormat='1'/>"))
                    + "</cellXfs></styleSheet>");
            foreach (var (index, (_, rows, after)) in sheets.Index())
                Add($"xl/worksheets/sheet{index}.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData>{after}</worksheet>");

            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }
        return bytes.ToArray();

        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(0, sheets.Length).Select(part));
    }
}
