using System.Text.Json.Serialization;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>A file that a user gave, with the name by which messages call it.</summary>
internal sealed record NamedFile([property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("bytes")] byte[] Bytes);

/// <summary>Opens a workbook or a delimited text by what it holds, since exports often have the wrong extension.</summary>
internal static class SheetFile
{
    /// <param name="file">The file.</param>
    /// <param name="reading">Gives the settings, and takes notes.</param>
    /// <param name="recognises">How many of a row's cells are expected headers.</param>
    public static IReadOnlyList<Sheet> Open(NamedFile file, Reading reading, Func<Row, int> recognises)
    {
        if (file.Bytes.Length > Limits.Bytes)
            throw new InputException("too-large", file.Name, $"The file is past the limit of {Limits.Bytes >> 20} MB. Split it.");
        if (file.Bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..])
            return WorkbookReader.Read(file);
        if (file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InputException("damaged", file.Name,
                "This workbook has a password, or the old .xls format. Save it as .xlsx without a password.");
        }

        var text = TextDecoder.Decode(file, reading);
        if (text.AsSpan()
            .TrimStart() is ['<', '?' or '!' or 'h' or 'H' or 't' or 'T', ..] or ['%', 'P', 'D', 'F', ..] or ['{', ..])
        {
            throw NoList(file);
        }
        if (text.IndexOf('\0') is var zero and >= 0)
        {
            var place = $"{file.Name}, row {text.AsSpan(0, zero).Count('\n') + 1}";
            throw new InputException("damaged", place,
                "Found a zero byte, which no text has. Save the list again as .xlsx or .csv.");
        }
        return [DelimitedText.Read(file.Name, text, recognises)];
    }

    public static InputException NoList(NamedFile file) =>
        new("damaged", file.Name, "This is neither a workbook nor delimited text. Save the list as .xlsx or .csv.");
}
