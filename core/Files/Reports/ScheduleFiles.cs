using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>A result as a file.</summary>
internal static class ScheduleFiles
{
    /// <summary>The files' extensions, without the dot.</summary>
    public static IReadOnlyList<string> Formats { get; } = ["json", "csv", "xlsx", "svg"];

    /// <param name="instance">The instance.</param>
    /// <param name="result">A valid result for it.</param>
    /// <param name="format">One of <see cref="Formats"/>.</param>
    /// <param name="record">What the shop floor has reported, for a running line.</param>
    /// <param name="closedTime">How a chart draws it.</param>
    /// <exception cref="InputException">The format is unknown.</exception>
    public static byte[] Write(Instance instance, Result result, string format, FloorRecord? record = null,
        ClosedTime closedTime = default) => format switch
        {
            "json" => result.ToUtf8(),
            "csv" => CsvReport.Write(new SequenceTable(new(instance, result, record), isWorkbook: false).Build()),
            "xlsx" => WorkbookReport.Write(ScheduleTables.All(new(instance, result, record))),
            "svg" => GanttChart.Write(new(instance, result, record), closedTime),
            _ => throw Unknown(format),
        };

    /// <exception cref="InputException">The format is unknown.</exception>
    public static string MediaType(string format) => format switch
    {
        "json" => "application/json",
        "csv" => "text/csv; charset=utf-8",
        "xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        "svg" => "image/svg+xml",
        _ => throw Unknown(format),
    };

    private static InputException Unknown(string format) =>
        new("unknown-value", "format", $"Found {Wording.Quote(format)}. {Wording.Suggest(format, Formats)}");
}
