using System.Globalization;
using System.Text;
using System.Text.Json;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>A line file's <c>orderList</c>: the answers to what a list can leave open. Null means not answered.</summary>
internal sealed record ListSettings(
    string? Sheet, Encoding? Encoding, char? DecimalMark, string? DateOrder, TimeSpan? DueTime, bool? IgnoresCase)
{
    public IReadOnlyList<RowFilter> Filters { get; private init; } = [];

    public RateSettings? Rates { get; private init; }

    private List<(string Sheet, SheetRole Role)> Roles { get; init; } = [];

    public static ListSettings Read(Field field)
    {
        field.IsObject(["sheet", "encoding", "decimal", "dateOrder", "dueTime", "letterCase", "where", "rates", "sheets"]);
        string[] roles = [.. Enum.GetNames<SheetRole>().Skip(1).Select(role => role.ToLowerInvariant())];
        var encoding = field["encoding"].Label() is { } name ? TextDecoder.Named(name) ?? Unknown(field["encoding"]) : null;
        return new ListSettings(
            field["sheet"].Label(),
            encoding,
            field["decimal"].Choice(["point", "comma"]) switch { "point" => '.', "comma" => ',', _ => null },
            field["dateOrder"].Choice(["dmy", "mdy", "ymd"]),
            TimeOfDay(field["dueTime"]),
            field["letterCase"].Choice(["ignore", "match"]) is { } choice ? choice == "ignore" : null)
        {
            Filters = [.. field["where"].Entries().Select(each => RowFilter.Read(each.Name, each.Field))],
            Rates = RateSettings.Read(field["rates"]),
            Roles = [.. field["sheets"].Entries().Select(
                each => (each.Name, Enum.Parse<SheetRole>(each.Field.NotNull().Choice(roles) ?? "ignore", ignoreCase: true)))],
        };
    }

    /// <summary>The role that the planner has given a sheet.</summary>
    public SheetRole? RoleOf(Sheet sheet) =>
        Roles.Where(each => sheet.IsCalled(each.Sheet)).Select(each => (SheetRole?)each.Role).LastOrDefault();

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

/// <summary>
/// <c>orderList.rates</c>: the list's column by which rates are looked up, and a single line's name in the table.
/// </summary>
internal sealed record RateSettings(string By, string? Line)
{
    public static RateSettings? Read(Field field)
    {
        if (!field.IsObject(["table", "by", "line"]))
            return null;
        if (field.Required("table").Value.ValueKind != JsonValueKind.String)
            field["table"].Items(Sheet.MostRows).ForEach(row => row.NotNull().Items(Sheet.MostColumns));
        return new(field.Required("by").Text() ?? "", field["line"].Label());
    }
}
