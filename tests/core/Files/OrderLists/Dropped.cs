using System.Text.Json.Nodes;
using Lineup.Core.Files.OrderLists;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.OrderLists;

/// <summary>Hands in several files, each written as its name, a line break and its text.</summary>
internal static class Dropped
{
    public static OrderFiles Files(params string[] files) =>
        new([.. files.Select(file => file.Split('\n', 2)).Select(parts => new NamedFile(parts[0], Utf8(parts[1])))], null);

    public static string Of(string path) => $"{Path.GetFileName(path)}\n{File.ReadAllText(path)}";

    public static OrderFiles On(this OrderFiles files, string fields) =>
        files with { Line = new("line", Utf8(Quoted($"{{'format': 1, 'kind': 'changeover', {fields}}}"))) };

    public static OrderFiles Accepting(this OrderFiles files, params string[] offers) => files with { Accepted = offers };

    /// <summary>
    /// Also holds that the line file which comes out gives the same instance, with the files and with the orders alone.
    /// </summary>
    public static OrderList Read(this OrderFiles files)
    {
        var (list, import) = (OrderList.Read(files), new Import(files));
        var again = OrderList.Read(new OrderFiles(files.Files, new("line", Utf8(import.Line.Root.Value.GetRawText()))));
        Assert.True(JsonNode.DeepEquals(list.Json(), again.Json()), again.Instance.ToJson());
        var alone = OrderList.Read(
            files.Files.First(file => file.Name == import.Orders.Sheet.File),
            new("line", Utf8(CompleteLine.Of(import).ToJsonString())));
        Assert.True(JsonNode.DeepEquals(list.Json(), alone.Json()), alone.Instance.ToJson());
        return list;
    }

    public static JsonNode Json(this OrderList list) => JsonNode.Parse(list.Instance.ToJson());

    /// <summary>One field of each job, as JSON with single quotes.</summary>
    public static string Each(this OrderList list, string field) =>
        string.Join(" ", list.Json()["jobs"].AsArray().Select(job => Text(job[field])));

    public static string Text(JsonNode node) => node switch
    {
        null => "-",
        JsonArray list => $"[{string.Join(",", list.Select(Text))}]",
        JsonObject fields => $"{{{string.Join(",", fields.Select(each => $"{each.Key}:{Text(each.Value)}"))}}}",
        _ => node.GetValueKind() == System.Text.Json.JsonValueKind.Number
            ? Core.Model.Wording.Number((double)node)
            : node.ToString(),
    };
}
