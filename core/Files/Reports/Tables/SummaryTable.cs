using System.Text.RegularExpressions;
using Lineup.Core.Files.OrderLists;

namespace Lineup.Core.Files.Reports;

/// <summary>
/// A workbook's sheet Summary. For a plan that came from an order list, it has the words of the planner's page.
/// </summary>
internal static partial class SummaryTable
{
    private const string Advice =
        $"Move or change the rows of the sheet {PlanColumns.Sequence}, or edit the sheets after this one, and give this workbook "
        + "to Lineup. Start and end times, and the other sheets before this one, are not read.";

    private static readonly Dictionary<string, string> Labels = new()
    {
        ["Objective"] = "Score (lower is better)",
        ["Lower bound"] = "No plan scores below",
        ["Gap"] = "Room to improve, at most",
        ["Makespan"] = "Plan ends after",
        ["Setup time"] = "Changeovers",
        ["Transition cost"] = "Changeover cost",
        ["Late jobs"] = "Late orders",
        ["  transition"] = "  changeover",
    };

    public static ReportTable Of(Result result, bool inPlannersWords)
    {
        (string Label, string Text)[] lines = [("Schedule", Summary.Title(result)), .. Summary.Lines(result)];
        if (inPlannersWords)
        {
            // A warning quotes the planner's own text.
            lines = Array.ConvertAll(lines, line => line.Label == "Warning"
                ? line
                : (Labels.GetValueOrDefault(line.Label, line.Label),
                    Jobs().Replace(line.Text, "order").Replace("the makespan", "the plan")));
        }
        lines = [.. lines, ("To plan again", Advice)];
        return new ReportTable(
            "Summary", [ReportColumn.Of("figure", lines, line => line.Label),
                ReportColumn.Of("value", lines, line => line.Text)]);
    }

    [GeneratedRegex(@"(?<=[0-9] )job(?=s?\b)")]
    private static partial Regex Jobs();
}
