using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>A change to a line file.</summary>
/// <param name="Path">Names, and indices into lists. <see cref="Append"/> adds to a list.</param>
/// <param name="Value">What to write there.</param>
/// <param name="Removes">Whether to remove the field instead.</param>
internal sealed record LineEdit(object[] Path, JsonNode? Value, bool Removes = false)
{
    public const int Append = -1;
    private const int MostItems = 50_000;
    private const int MostSteps = 12;

    /// <summary>As an instance's errors write it, such as <c>lines[0].speed</c>.</summary>
    public string Place =>
        string.Concat(Path.Select(step => step is int index ? $"[{(index < 0 ? "" : index)}]" : $".{step}")).TrimStart('.');

    public static LineEdit Set(JsonNode? value, params object[] path) => new(path, value);

    public static LineEdit Remove(params object[] path) => new(path, null, Removes: true);

    /// <param name="field">No name on its path is the user's own.</param>
    public static LineEdit Removing(Field field) => Remove(
    [
        .. field.Path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries)
            .Select(step => int.TryParse(step, out var index) ? index : (object)step),
    ]);

    public static LineEdit[] ReadAll(Field list) =>
    [
        .. list.Items(MostItems).Where(item => item.NotNull().IsObject(["path", "value"])).Select(item => new LineEdit(
            [
                .. item.Required("path").Items(MostSteps).Select(step => step.NotNull().Value.ValueKind == JsonValueKind.Number
                    ? (object)(step.Whole(Append, MostItems) ?? 0)
                    : step.Text() ?? ""),
            ],
            item["value"].IsPresent ? JsonNode.Parse(item["value"].Value.GetRawText()) : null,
            item["value"].Value.ValueKind == JsonValueKind.Undefined)),
    ];

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["path"] = new JsonArray([.. Path.Select(step => step is int index ? index : (JsonNode)(string)step)]),
        };
        if (!Removes)
            json["value"] = Value?.DeepClone();
        return json;
    }

    /// <summary>Makes the objects and lists on the way.</summary>
    public void Apply(JsonObject root)
    {
        if (Path is not [string, ..] || Path.Length > MostSteps || Array.Exists(Path, step => step is > MostItems))
            throw new InputException("invalid", Place, "This is no place in a line file. Start with a field's name.");
        JsonNode node = root;
        for (var depth = 0; depth < Path.Length - 1; depth++)
        {
            var child = Child(node, Path[depth]);
            if (Path[depth + 1] is int ? child is not JsonArray : child is not JsonObject)
            {
                if (Removes)
                    return;
                // A column's header alone is short for an object with that header.
                child = Path[depth + 1] is int ? new JsonArray()
                    : Path is ["columns", _, ..] && depth == 1 && child?.GetValueKind() == JsonValueKind.String
                        ? new JsonObject { ["header"] = child.DeepClone() }
                        : new JsonObject();
                Put(node, Path[depth], child);
            }
            node = child!;
        }
        if (!Removes)
            Put(node, Path[^1], Value?.DeepClone());
        else if (Path[^1] is string name)
            node.AsObject().Remove(name);
        else if (Path[^1] is int index && index >= 0 && index < node.AsArray().Count)
            node.AsArray().RemoveAt(index);
    }

    private static JsonNode? Child(JsonNode node, object step) =>
        step is int index ? node.AsArray().ElementAtOrDefault(index) : node[(string)step];

    private static void Put(JsonNode node, object step, JsonNode? value)
    {
        if (step is not int index)
        {
            node[(string)step] = value;
            return;
        }
        var list = node.AsArray();
        index = index == Append ? list.Count : index;
        while (list.Count <= index)
            list.Add(null);
        list[index] = value;
    }
}
