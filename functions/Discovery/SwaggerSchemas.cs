using System.Text.Json;
using System.Text.Json.Nodes;

namespace Lineup.Functions.Discovery;

/// <summary>
/// Turns JSON Schemas into those of OpenAPI 2.0. What that version cannot say, such as alternatives and conditions, is left
/// out, so a schema only ever allows more. The service still checks everything.
/// </summary>
internal sealed class SwaggerSchemas(JsonNode document)
{
    private static readonly string[] Unchanged =
    [
        "title", "description", "format", "default", "enum", "required", "minimum", "maximum", "minLength", "maxLength",
        "pattern", "minItems", "maxItems", "uniqueItems", "minProperties", "maxProperties",
    ];

    private readonly HashSet<string> _underWay = [];

    /// <summary>All that the converted schemas refer to.</summary>
    public JsonObject Definitions { get; } = [];

    public JsonObject Convert(JsonNode given)
    {
        if (given is not JsonObject)
            return [];
        if ((string?)given["$ref"] is { } reference)
            return Refer(reference);

        var schema = Swagger.Only(given, Unchanged);
        if (given["const"] is { } only)
            schema["enum"] = new JsonArray(only.DeepClone());
        if (TypeOf(given["type"], schema["enum"]) is { } type)
            schema["type"] = type;
        if (given["properties"] is { } properties)
            schema["properties"] = Swagger.Map(properties, Convert);
        if (given["additionalProperties"] is { } others && given["patternProperties"] is null)
            schema["additionalProperties"] = others is JsonObject ? Convert(others) : others.DeepClone();
        if ((string?)schema["type"] == "array")
            schema["items"] = given["items"] is { } items && given["prefixItems"] is null ? Convert(items) : [];
        return schema;
    }

    // Version 2.0 has no list of types, and connectors want a type beside a list of values.
    private static string? TypeOf(JsonNode? type, JsonNode? values) => type is not null
        ? (string?)(type as JsonValue)
        : values?.AsArray().Select(value => value?.GetValueKind()).Distinct().ToArray() switch
        {
            [JsonValueKind.String] => "string",
            [JsonValueKind.Number] => "number",
            _ => null,
        };

    private JsonObject Refer(string reference)
    {
        var name = string.Join('-', reference.Split('/').Skip(3).Where(part => part != "$defs"));
        if (!Definitions.ContainsKey(name))
        {
            // Connectors refuse a schema that contains itself.
            if (!_underWay.Add(name))
                return new JsonObject { ["type"] = "object" };
            Definitions[name] = Convert(Swagger.At(document, reference));
        }
        return new JsonObject { ["$ref"] = $"#/definitions/{name}" };
    }
}
