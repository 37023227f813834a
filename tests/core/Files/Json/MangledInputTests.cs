using System.Text.Json.Nodes;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Files.Reports;
using Lineup.Core.Tests.Files.Reports;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.Json;

/// <summary>Whatever is done to an input, it is read or refused with faults. Any other exception fails these tests.</summary>
public class MangledInputTests
{
    private static readonly string[] Values =
        ["null", "-1", "0", "1e308", "1e-30", "0.0005", "2147483648", "''", "'x'", "true", "[]", "[null]", "[[]]", "{}",
            "{'a': null}"];

    private static readonly string[] Cells =
    [
        "", "\"", "-", "0", "1e99", "99999999999999", "1,250", ".", "24:00", "9999999:59", "0/0/0", "1.1.9999", "99999999", "٣",
        "5 h",
        "1 Jan 0001", "2027-03-15T06:00+99:00", "1/1/27 99 pm", "=\"\"", "\uFFFE", "e5", "h", "total", "id", "attributes.", "(h)",
        "\n",
    ];

    [Theory]
    [MemberData(nameof(SchemaTests.KindNames), MemberType = typeof(SchemaTests))]
    public void An_instance_or_result_with_any_value_replaced(string kind)
    {
        var instance = Synthetic.Generate(kind, 3, seed: 1);
        var result = Solver.Evaluate(instance);
        AssertSomeRefused(Replacements(instance.ToJson()), json => Instance.Parse(json));
        AssertSomeRefused(Replacements(result.ToJson()), json => Solver.Check(instance, Result.Parse(json)));
    }

    [Theory]
    [MemberData(nameof(ScheduleFileTests.Samples), MemberType = typeof(ScheduleFileTests))]
    public void A_list_with_any_cell_replaced_or_a_line_file_with_any_value(string name)
    {
        var line = File.ReadAllText(InRepository($"samples/order-lists/{name}.line.json"));
        var rows = File.ReadLines(InRepository($"samples/order-lists/{name}.csv")).Take(3).Select(row => row.Split(',')).ToArray();
        var lists = from row in Enumerable.Range(0, 2)
                    from column in Enumerable.Range(0, Math.Min(5, rows[0].Length))
                    from cell in Cells.Where((_, index) => (index + row + name.Length) % 2 == 0)
                    select Text((r, c) => (r, c) == (row, column) ? cell : rows[r][c]);
        AssertSomeRefused(lists, list => Load(Utf8(list), line));
        AssertSomeRefused(Replacements(line), mangled => Load(Utf8(Text((r, c) => rows[r][c])), mangled));

        string Text(Func<int, int, string> cell) =>
            string.Join('\n', rows.Select((row, r) => string.Join(';', row.Select((_, c) => cell(r, c)))));
    }

    [Fact]
    public void A_workbook_with_a_byte_changed()
    {
        var instance = Synthetic.Generate("changeover", 3, seed: 1);
        var bytes = ScheduleFiles.Write(instance, Solver.Evaluate(instance), "xlsx");
        var books = Enumerable.Range(0, bytes.Length / 97)
            .Select(step => bytes.Select((each, at) => (byte)(at == step * 97 ? each ^ 0x55 : each)));
        AssertSomeRefused(books, book => Load([.. book], instance.ToJson()));
    }

    private static OrderList Load(byte[] list, string line) =>
        OrderList.Read(new("list", list), new("line", Utf8(line)), _ => Utf8("from,to,minutes\nred,blue,5"));

    private static void AssertSomeRefused<T>(IEnumerable<T> inputs, Func<T, object> read)
    {
        var thrown = inputs.Select(input => (Input: input, Error: Record.Exception(() => read(input)))).ToList();
        foreach (var (input, error) in thrown)
            Assert.True(error is null or InputException, $"{error}\n{input}");
        Assert.Contains(thrown, each => each.Error is InputException);
    }

    private static IEnumerable<string> Replacements(string json) => Descendants(JsonNode.Parse(json)).SelectMany((_, place) =>
    {
        var root = JsonNode.Parse(json);
        Descendants(root).ElementAt(place).ReplaceWith("@@");
        // A different few of the values at each place keep the tests quick.
        return Values.Where((_, index) => (index + place) % 5 == 0)
            .Select(value => root.ToJsonString().Replace("\"@@\"", Quoted(value)));
    });

    private static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        (node switch { JsonObject fields => fields.Select(field => field.Value), JsonArray items => items, _ => [] })
        .Where(child => child is not null)
        .SelectMany(child => Descendants(child).Prepend(child));
}
