using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Lineup.Core.Solving.Runs;
using Lineup.Functions.Http;

namespace Lineup.Functions.Discovery;

/// <summary>
/// The OpenAPI document: the <c>openapi.json</c> of every use case's folder merged into one, with the JSON Schemas as
/// components. In a list of parameters, <c>"solve-options"</c> and <c>"kind-options"</c> stand for what the solver declares.
/// </summary>
internal static partial class OpenApi
{
    private static readonly Assembly App = typeof(OpenApi).Assembly;

    public static string Version { get; } = App.GetName().Version!.ToString(3);

    public static byte[] Document => field ??= JsonSerializer.SerializeToUtf8Bytes(Assemble(), Replies.Json);

    private static JsonObject Assemble()
    {
        var document = new JsonObject();
        foreach (var (_, text) in Resources("openapi/"))
            Merge(document, JsonNode.Parse(text)!.AsObject());
        document["info"]!["version"] = Version;
        document["components"]!["parameters"]!["format"]!["schema"]!["enum"] = new JsonArray(
            [.. Replies.Formats.Select(format => (JsonNode)format)]);
        foreach (var (file, text) in Resources("schemas/"))
        {
            // Inside this document, a schema's references to its own parts start at its component.
            var name = file.Split('.')[0];
            var schema = JsonNode.Parse(LocalReference().Replace(text, $"$0/components/schemas/{name}"))!.AsObject();
            schema.Remove("$id");
            schema.Remove("$schema");
            document["components"]!["schemas"]![name] = schema;
        }
        var operations = document["paths"]!.AsObject()
            .SelectMany(path => path.Value!.AsObject()).Select(each => each.Value).OfType<JsonObject>();
        foreach (var operation in operations.Where(operation => operation["parameters"] is not null))
            operation["parameters"] = new JsonArray([.. operation["parameters"]!.AsArray().SelectMany(Expand)]);
        return document;
    }

    private static IEnumerable<JsonNode> Expand(JsonNode? parameter)
    {
        if (parameter is not JsonValue name)
            return [parameter!.DeepClone()];
        var options = (string)name! == "solve-options" ? OptionReader.Common.Concat(OptionReader.OfKinds) : OptionReader.OfKinds;
        return options.Select(option => new JsonObject
        {
            ["name"] = option.Name,
            ["in"] = "query",
            ["description"] = option.Help,
            ["schema"] = new JsonObject { ["type"] = "string" },
        });
    }

    [GeneratedRegex("\"\\$ref\"\\s*:\\s*\"#")]
    private static partial Regex LocalReference();

    private static void Merge(JsonObject whole, JsonObject part)
    {
        foreach (var (name, value) in part)
        {
            if (whole[name] is JsonObject known && value is JsonObject more)
                Merge(known, more);
            else
                whole.Add(name, value?.DeepClone());
        }
    }

    private static IEnumerable<(string Name, string Text)> Resources(string prefix)
    {
        foreach (var name in App.GetManifestResourceNames().Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal))
        {
            using var reader = new StreamReader(App.GetManifestResourceStream(name)!);
            yield return (name[prefix.Length..], reader.ReadToEnd());
        }
    }
}
