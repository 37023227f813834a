using Lineup.Core.Files.OrderLists;

namespace Lineup.Core.Files.Reports;

/// <summary>What the sheet Settings says beside a value.</summary>
internal static class SettingHelp
{
    private static readonly Dictionary<string, string> Texts = new()
    {
        ["kind"] = "changeover, coil-coating, filling or min-sum.",
        ["name"] = "The plan's title.",
        ["start"] = "The date and time at which the plan begins.",
        ["timeZone"] = "Such as Europe/Berlin. It matters when the clocks change.",
        [SettingNames.Offset] = "Of all dates and times here. For summer time, give a Time zone in its place.",
        ["pinned"] = "The orders that the plan must begin with, in this order.",
        ["objective.makespan"] = "What each minute until the last order ends counts. Default: 1.",
        ["objective.lateness"] = "What each minute that an order is late counts, times its weight. Default: 1.",
        ["objective.setupTime"] = "What each minute of changeovers and cleanings counts on top. Default: 0.",
        ["objective.transitionCost"] = "What each unit of changeover cost counts. Default: 1.",
        ["setupCrews"] = "How many changeovers can run at once, over all lines. Default: any number.",
        ["closed"] = "yes, if the line changes back to the first order after the last.",
        ["transitions.combine"] = "max, if the longest of the rules' times counts, or sum. Default: max.",
        ["transitionCosts.combine"] = "max, if the highest of the rules' costs counts, or sum. Default: max.",
        ["calendar.jobsPause"] = "yes, if an order may stop when the line closes and go on when it opens. Default: yes.",
        ["colorChange"] = "Minutes to change the colour in a tank.",
        ["rollerChange"] = "Minutes to change a roller for a wider coil.",
        ["crews"] = "How many crews set tanks up while the line runs. Default: 1.",
        ["stoppageSpeedup"] = "How many times faster a setup goes while the line stands. Default: 1.",
        ["productChange"] = "Minutes to change to another base.",
        ["sortChange"] = "Minutes to change to another flavour of the same base.",
        ["packagingChange"] = "Minutes to change to another article of the same flavour.",
        ["cleaning.minutes"] = "How long a cleaning takes.",
        ["cleaning.interval"] = "The most minutes from one cleaning to the next.",
        ["cleaning.sinceLast"] = "Minutes since the last cleaning, when the plan begins. Default: 0.",
        ["cleaning.interruptsJobs"] = "yes, if a cleaning may stop an order. Default: no.",
        ["cost.type"] = "How the cost of an order grows with its end: power, polynomial, exponential, piecewise or refuelling.",
        ["cost.exponent"] = "For the type power.",
        ["orderList.dueTime"] = "The time of a due date that has none. 24:00 is the end of that day. Default: 00:00.",
        ["columns.id"] = "This row and those like it say which column of the orders holds what.",
    };

    public static string? For(object[] path) => Texts.GetValueOrDefault(string.Join('.', path));
}
