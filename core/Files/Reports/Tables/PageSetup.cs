using System.IO.Compression;
using System.Security;
using System.Text;

namespace Lineup.Core.Files.Reports;

/// <summary>
/// Makes a workbook print: each sheet one landscape page wide, with its headers, its name and the page's number on every
/// page. The library that writes workbooks has no page setup, so this adds to its XML.
/// </summary>
internal static class PageSetup
{
    private const int MostFittedColumns = 40;
    private const string Fit = """<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>""";

    private const string Page = """<printOptions gridLines="1"/>"""
        + """<pageMargins left="0.4" right="0.4" top="0.5" bottom="0.6" header="0.3" footer="0.3"/>"""
        + """<pageSetup paperSize="9" orientation="landscape" fitToWidth="1" fitToHeight="0"/>"""
        + "<headerFooter><oddFooter>&amp;L&amp;A&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>";

    public static void AddTo(Stream workbook, IReadOnlyList<ReportTable> tables)
    {
        using var zip = new ZipArchive(workbook, ZipArchiveMode.Update, leaveOpen: true);
        foreach (var (index, table) in tables.Index())
        {
            Rewrite(zip, $"xl/worksheets/sheet{index + 1}.xml", xml =>
            {
                var body = xml.IndexOf('>', xml.IndexOf("<worksheet", StringComparison.Ordinal)) + 1;
                var end = xml.LastIndexOf("</worksheet>", StringComparison.Ordinal);
                return string.Concat(xml.AsSpan(0, body), table.Columns.Count <= MostFittedColumns ? Fit : "",
                    xml.AsSpan(body..end), Page + xml[end..]);
            });
        }
        var titles = tables.Select(table => SecurityElement.Escape(table.Name))
            .Select((name, index) => FormattableString.Invariant(
            $"""<definedName name="_xlnm.Print_Titles" localSheetId="{index}">'{name}'!$1:$1</definedName>"""));
        Rewrite(zip, "xl/workbook.xml",
            xml => xml.Replace("</sheets>", $"</sheets><definedNames>{string.Concat(titles)}</definedNames>"));
    }

    private static void Rewrite(ZipArchive zip, string part, Func<string, string> change)
    {
        using var stream = zip.GetEntry(part)!.Open();
        using var reader = new StreamReader(stream, leaveOpen: true);
        var bytes = Encoding.UTF8.GetBytes(change(reader.ReadToEnd()));
        stream.SetLength(0);
        stream.Write(bytes);
    }
}
