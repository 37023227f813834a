using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.OrderLists;

/// <summary>Loads order lists on small lines.</summary>
internal static class Lists
{
    public const string Start = "'start': '2027-03-15T06:00:00+01:00',";
    public const string ColorRule = "'transitions': {'rules': [{'attribute': 'color', 'minutes': 10}]}";

    public static OrderList Load(string text, string more = "", string line = "", string table = null) =>
        Load(Utf8(text), more, line, table);

    public static OrderList Load(byte[] list, string more = "", string line = "", string table = null) => OrderList.Read(
        new("orders", list),
        new("line",
            Utf8(Quoted($"{{'format': 1, {(more.Contains("'kind'") ? "" : "'kind': 'changeover',")} {more} 'line': {{{line}}}}}"))),
        name => name == "table.csv" && table is not null ? Utf8(table) : null);

    public static IReadOnlyList<Job> Jobs(this OrderList list) => list.Instance.Problem.Orders.Jobs;

    public static double[] Minutes(this OrderList list) => [.. list.Jobs().Select(job => Ticks.ToMinutes(job.Duration))];

    public static double[] Dues(this OrderList list) => [.. list.Jobs().Select(job => Ticks.ToMinutes(job.Due.Value))];

    /// <summary>A list with semicolons whose last column has these cells.</summary>
    public static string Column(string header, params string[] cells) =>
        $"id;{header}\n" + string.Concat(cells.Select((cell, row) => $"J{row};{(header.Contains(';') ? "1;" : "")}{cell}\n"));

    public static void Asks(string setting, Func<object> load)
    {
        var fault = Fault(load);
        Assert.Equal("ambiguous", fault.Code);
        Assert.Contains(setting, fault.Message);
    }

    public static void Notes(this OrderList list, string words) => Assert.Contains(list.Notes, note => note.Contains(words));
}
