using System.Text;
using System.Text.Unicode;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Finds out how a text file is encoded. Only Unicode marks itself, so a code page is named or noted.</summary>
internal static class TextDecoder
{
    private const int Western = 1252;
    private const string Fix =
        "set orderList.encoding in the line file, such as \"windows-1251\" or \"gb18030\", or save the file as UTF-8";
    private static readonly int[] CodePages = [Western, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874, 932, 936, 949, 950];

    static TextDecoder() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Null if there is no such encoding.</summary>
    public static Encoding? Named(string name)
    {
        try
        {
            return int.TryParse(name.ToUpperInvariant().Replace("CP", ""), out var page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static string Decode(NamedFile file, Reading reading)
    {
        var bytes = file.Bytes;
        if (JsonText.WideEncodingOf(bytes) is { } wide)
            return wide.GetString(bytes).TrimStart('\uFEFF');
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF');
        if (bytes.Contains((byte)0))
            throw SheetFile.NoList(file);
        if (reading.Settings.Encoding is { } named && named.CodePage != Encoding.UTF8.CodePage && bytes is not [0xEF, 0xBB, 0xBF, ..])
            return named.GetString(bytes);

        Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        var place = $"{file.Name}, row {bytes.AsSpan(0, valid).Count((byte)'\n') + 1}";
        var encoding = IsDamagedUtf8(bytes) || reading.Settings.Encoding is not null ? null : Likely(bytes, reading.Line.Headers);
        if (encoding is null)
        {
            throw new InputException("encoding", place,
                $"Found the byte 0x{bytes[valid]:X2}, which is not UTF-8. To say what it means, {Fix}.");
        }
        var sample = encoding.GetString(bytes.AsSpan(valid, Math.Min(8, bytes.Length - valid))).Split('\r', '\n')[0];
        reading.Note(place,
            $"The file is not UTF-8, and was read as {encoding.WebName}, giving {Wording.Quote(sample)}. If that is wrong, {Fix}.");
        return encoding.GetString(bytes);
    }

    // Text in a code page is valid UTF-8 only here and there, by chance.
    private static bool IsDamagedUtf8(byte[] bytes) =>
        Encoding.UTF8.GetString(bytes).Sum(letter => letter == '\uFFFD' ? -1 : char.IsAscii(letter) ? 0 : 1) >= 0;

    // A header that the line file spells out settles it. Failing that, Western text has accents here and there,
    // while the other scripts have whole words beyond ASCII.
    private static Encoding? Likely(byte[] bytes, IEnumerable<string> headers)
    {
        string[] telling = [.. headers.Where(header => !Ascii.IsValid(header))];
        var head = bytes[..Math.Min(bytes.Length, 1 << 16)];
        var matching = CodePages.Select(Encoding.GetEncoding)
            .FirstOrDefault(page => telling.Any(header => page.GetString(head).Contains(header, StringComparison.OrdinalIgnoreCase)));
        var run = 0;
        return matching ?? (bytes.Any(each => (run = each < 0x80 ? 0 : run + 1) > 3) ? null : Encoding.GetEncoding(Western));
    }
}
