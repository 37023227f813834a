using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Turns the bytes of a JSON file, as editors save it, into a document.</summary>
internal static class JsonText
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.JsonDepth,
    };

    public static JsonElement Parse(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > Limits.Bytes)
            throw TooLarge();
        var utf8 = ToUtf8(bytes);
        if (utf8.Trim(" \t\r\n"u8).IsEmpty)
            throw new InputException("invalid-json", "$", "The input is empty. Give a JSON object.");
        try
        {
            if (utf8.IndexOf("\\u"u8) >= 0)
                RejectBrokenEscapes(utf8);
            return JsonElement.Parse(utf8, new JsonDocumentOptions
            {
                AllowTrailingCommas = Lenient.AllowTrailingCommas,
                CommentHandling = Lenient.CommentHandling,
                MaxDepth = Lenient.MaxDepth,
            });
        }
        catch (JsonException broken)
        {
            var cause = broken.Message.Split(" LineNumber:")[0];
            var place = $"line {broken.LineNumber + 1}, column {broken.BytePositionInLine + 1}";
            throw cause.Contains("depth of", StringComparison.Ordinal)
                ? new InputException("limit", "$",
                    $"The JSON is nested past the limit of depth {Limits.JsonDepth} at {place}. Flatten it.")
                : new InputException("invalid-json", "$", $"The JSON is broken at {place}: {cause} Mend the text there.");
        }
    }

    public static InputException TooLarge() =>
        new("too-large", "$",
            $"The input is past the limit of {Limits.Bytes >> 20} MB. Split it, or use rules in place of a matrix.");

    public static ReadOnlySpan<byte> ToUtf8(ReadOnlySpan<byte> bytes) => WideEncodingOf(bytes) is { } wide
        ? Encoding.UTF8.GetBytes(wide.GetString(bytes).TrimStart('\uFEFF'))
        : ValidUtf8(bytes is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : bytes);

    /// <summary>Knows UTF-16 and UTF-32 by their mark or, without one, by the zero bytes that ASCII has in them.</summary>
    public static Encoding? WideEncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when HasManyZeros(bytes, first: 1) => Encoding.Unicode,
        _ when HasManyZeros(bytes, first: 0) => Encoding.BigEndianUnicode,
        _ => null,
    };

    // Of every second byte, a quarter is enough: text in any script has its digits and punctuation.
    private static bool HasManyZeros(ReadOnlySpan<byte> bytes, int first)
    {
        var (zeros, length) = (0, Math.Min(bytes.Length, 1024));
        for (var at = first; at < length; at += 2)
            zeros += bytes[at] == 0 ? 1 : 0;
        return zeros * 8 > length;
    }

    private static ReadOnlySpan<byte> ValidUtf8(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return bytes;
        Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        var line = bytes[..valid].Count((byte)'\n') + 1;
        throw new InputException("encoding", "$", $"Byte 0x{bytes[valid]:X2} on line {line} is not UTF-8. Save the file as UTF-8.");
    }

    // Half a surrogate pair parses, and would throw only when somebody reads the string.
    private static void RejectBrokenEscapes(ReadOnlySpan<byte> utf8)
    {
        var reader = new Utf8JsonReader(utf8, Lenient);
        try
        {
            while (reader.Read())
            {
                if (reader.ValueIsEscaped)
                    reader.GetString();
            }
        }
        catch (InvalidOperationException)
        {
            var line = utf8[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1;
            throw new InputException("invalid-json", "$", $"A \\u escape on line {line} is half a character. Complete or remove it.");
        }
    }
}
