using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>A workbook for a planner to fill in. Sheets, columns and settings that stay empty are not read.</summary>
internal static class EmptyWorkbook
{
    private static readonly string[] Timing =
        ["Due", "Earliest start", "Priority", "Must end by", "Fixed start", "After", "Eligible lines"];

    private static readonly string[] LineSettings =
    [
        "start", "timeZone", "orderList.dueTime", "pinned", "objective.makespan", "objective.lateness", "objective.setupTime",
        "objective.transitionCost", "calendar.jobsPause", "transitions.combine",
    ];

    private static readonly Dictionary<string,
    (string[] Columns, string[] Settings, (string Name, string[] Headers)[] Sheets)> Parts = new()
    {
        ["changeover"] = (["Product", .. Timing], [.. LineSettings, "setupCrews", "closed"], []),
        ["coil-coating"] = (["Width", .. Timing], ["colorChange", "rollerChange", "crews", "stoppageSpeedup", .. LineSettings],
            [("Coaters", ["Name", "Tanks", "Tank 1: colour", "Tank 1: width", "Tank 2: colour", "Tank 2: width", "Line"])]),
        ["filling"] = (["Base", "Flavour", "Article", "Volume", .. Timing],
            ["productChange", "sortChange", "packagingChange", "cleaning.minutes", "cleaning.interval", "cleaning.sinceLast",
                "cleaning.interruptsJobs", .. LineSettings],
            [("Capacities", ["Name", "Bases", "Measure", "Limit", "Gap", "Gap per volume", "Line"]),
                ("Repeat gaps", ["Article", "Minutes", "Line"])]),
        ["min-sum"] = (["Weight"], ["cost.type", "cost.exponent"], []),
    };

    private static readonly Dictionary<string, string> Help = new()
    {
        ["Orders"] =
            "A row for each order. Only Order and Duration are always needed. Add any columns of your own. Priority may be Low, "
            + "Normal, High, Rush or Critical. Due may be missed; Must end by, Fixed start and After may not. After "
            + "lists orders, "
            + "each with any least gap, as in A; B + 30 min.",
        [SetupSheets.Settings] = "Fill in Start if the orders have dates or the calendar has rows.",
        ["Changeovers"] =
            "The values of one column of the orders, down the side and along the top, and the minutes from each to each. "
            + "x forbids a pair. Copy the sheet for another column, or call the copy Costs for changeover costs.",
        ["Changeover rules"] =
            "Changeovers without a table: a column of the orders, and either the minutes for any change of its value, "
            + "or the minutes for a step in a number.",
        [SetupSheets.Lines] = "Empty for one line. With several, an order takes its duration divided by the line's speed.",
        ["Calendar"] =
            "Empty for a line that never closes. Type shift has Days such as Mon-Fri and times of day. Types overtime and "
            + "downtime have dates with times. A row without a Line holds for all lines.",
        ["Coaters"] = "A row for each coater, with 1 or 2 tanks and what they hold now. Add a column with its name to the "
            + "orders, for the colour.",
        ["Capacities"] = "Orders of these bases run in groups of at most Limit, by the Measure volume or elapsed, with Gap "
            + "minutes between groups.",
        ["Repeat gaps"] = "The least minutes between two orders of one article.",
    };

    /// <exception cref="InputException">The kind is unknown.</exception>
    public static byte[] For(string kind)
    {
        if (!Parts.TryGetValue(kind, out var parts))
        {
            throw new InputException(
                "unknown-value", "kind", $"Found {Wording.Quote(kind)}. {Wording.Suggest(kind, Parts.Keys)}");
        }
        (string Name, string[] Headers)[] ofLine = !parts.Settings.Contains("start") ? [] :
        [
            ("Changeovers", [$"{ChangeoverGrids.Corner} (minutes)"]),
            ("Changeover rules", ["Column", "Minutes", "Step 1: above", "Step 1: minutes", "Direction", "Line"]),
            (SetupSheets.Lines, ["Name", "Speed", "First orders"]),
            ("Calendar", ["Type", "Days", "From", "To", "Name", "Line"]),
        ];
        List<ReportTable> tables =
        [
            Headed("Orders", ["Order", "Duration (min)", .. parts.Columns]),
            SetupTables.SettingsTable(
                [(["kind"], kind), .. parts.Settings.Prepend("name").Select(path => ((object[])path.Split('.'), (object?)null))]),
            .. parts.Sheets.Concat(ofLine).Select(sheet => Headed(sheet.Name, sheet.Headers)),
        ];
        var explained = tables.ConvertAll(table => table.Name);
        tables.Add(new(SetupSheets.Help, [ReportColumn.Of("Sheet", explained, name => name),
            ReportColumn.Of("What to enter", explained, name => Help[name])]));
        return WorkbookReport.Write(tables);
    }

    private static ReportTable Headed(string name, string[] headers) =>
        new(name, [.. headers.Select(header => new ReportColumn(header, []))]);
}
