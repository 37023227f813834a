using System.Globalization;
using System.Text;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>A line file's <c>orderList</c>: the answers to what a list can leave open. Null means not answered.</summary>
internal sealed record ListSettings(
    string? Sheet, Encoding? Encoding, char? DecimalMark, string? DateOrder, TimeSpan? DueTime, bool? IgnoresCase)
{
    public static ListSettings Read(Field field)
    {
        field.IsObject(["sheet", "encoding", "decimal", "dateOrder", "dueTime", "letterCase"]);
        var encoding = field["encoding"].Label() is { } name ? TextDecoder.Named(name) ?? Unknown(field["encoding"]) : null;
        return new ListSettings(
            field["sheet"].Label(),
            encoding,
            field["decimal"].Choice(["point", "comma"]) switch { "point" => '.', "comma" => ',', _ => null },
            field["dateOrder"].Choice(["dmy", "mdy", "ymd"]),
            TimeOfDay(field["dueTime"]),
            field["letterCase"].Choice(["ignore", "match"]) is { } choice ? choice == "ignore" : null);
    }

    private static Encoding? Unknown(Field field)
    {
        field.Fault("unknown-value",
            $"Found {field.Found}. Give an encoding such as \"windows-1252\", \"shift_jis\" or \"gb18030\".");
        return null;
    }

    private static TimeSpan? TimeOfDay(Field field)
    {
        if (field.Text() is not { } text)
            return null;
        if (text == "24:00")
            return TimeSpan.FromDays(1);
        if (TimeSpan.TryParseExact(text, @"h\:mm", CultureInfo.InvariantCulture, out var time))
            return time;
        field.Fault("out-of-range", $"Found {field.Found}. Give a time of day from \"00:00\" to \"24:00\".");
        return null;
    }
}
