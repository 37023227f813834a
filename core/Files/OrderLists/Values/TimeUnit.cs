namespace Lineup.Core.Files.OrderLists;

/// <summary>What a plain number in a column of times counts.</summary>
internal sealed record TimeUnit(string Name, int Seconds, string Spellings = "")
{
    public static TimeUnit InSeconds { get; } = new("seconds", 1, "s sec secs second sek sekunden 秒");

    public static TimeUnit Minutes { get; } = new("minutes", 60, "min mins minute minuten 分 分钟 мин");

    public static TimeUnit Hours { get; } = new("hours", 3600, "h hr hrs hour std stunden 小时 ч");

    /// <summary>1:30 is 90 minutes.</summary>
    public static TimeUnit HoursAndMinutes { get; } = new("h:mm", 0, "hh:mm h:mm:ss hh:mm:ss");

    /// <summary>1:30 is 90 seconds.</summary>
    public static TimeUnit MinutesAndSeconds { get; } = new("m:ss", 0, "mm:ss");

    /// <summary>A spreadsheet's day number, which is what is left of a date that has lost its format.</summary>
    public static TimeUnit ExcelDate { get; } = new("excel-date", 0);

    public static IReadOnlyList<string> Names => [.. All.Select(unit => unit.Name)];

    private static TimeUnit[] All { get; } =
    [
        InSeconds, Minutes, Hours, new("days", 86_400, "d day tage"),
        HoursAndMinutes, MinutesAndSeconds, ExcelDate,
    ];

    private static Dictionary<string, TimeUnit> BySpelling { get; } = All
        .SelectMany(unit => $"{unit.Name} {unit.Spellings}".Trim().Split(' '), (unit, spelling) => (spelling, unit))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static TimeUnit? Named(string name) => BySpelling.GetValueOrDefault(name.Trim().TrimEnd('.'));

    public decimal ToMinutes(decimal amount) => amount * Seconds / 60;
}
