using System.Text.Json.Nodes;

namespace Lineup.Functions.Discovery;

/// <summary>The OpenAPI document in version 2.0, which custom connectors of Logic Apps and Power Automate take.</summary>
internal sealed class Swagger
{
    private const string Json = "application/json";
    private readonly JsonNode _source;
    private readonly SwaggerSchemas _schemas;

    private Swagger(JsonNode source) => (_source, _schemas) = (source, new SwaggerSchemas(source));

    /// <param name="source">OpenAPI 3.1.</param>
    /// <param name="service">Version 2.0 has no relative servers.</param>
    public static JsonObject From(JsonNode source, Uri service)
    {
        var swagger = new Swagger(source);
        var paths = Map(source["paths"], swagger.Path);
        return new JsonObject
        {
            ["swagger"] = "2.0",
            ["info"] = source["info"]!.DeepClone(),
            ["host"] = service.Authority,
            ["basePath"] = source["servers"]![0]!["url"]!.DeepClone(),
            ["schemes"] = new JsonArray(service.Scheme),
            ["consumes"] = new JsonArray(Json),
            ["produces"] = new JsonArray(Json),
            ["securityDefinitions"] = source["components"]!["securitySchemes"]!.DeepClone(),
            ["security"] = source["security"]!.DeepClone(),
            ["paths"] = paths,
            ["definitions"] = swagger._schemas.Definitions,
        };
    }

    public static JsonObject Map(JsonNode? parts, Func<JsonNode, JsonNode> convert) =>
        new(parts!.AsObject().Select(part => KeyValuePair.Create(part.Key, (JsonNode?)convert(part.Value!))));

    public static JsonObject Only(JsonNode node, params string[] names) => new(node.AsObject()
        .Where(field => names.Contains(field.Key)).Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));

    /// <summary>What a local reference points to.</summary>
    public static JsonNode At(JsonNode document, string reference) =>
        reference.Split('/').Skip(1).Aggregate(document, (node, name) => node[name]!);

    // An operation has one schema for all of its media types, so the first in JSON stands for them.
    private static JsonNode? JsonSchemaOf(JsonNode? body) => body?["content"]?.AsObject()
        .Where(media => media.Key.EndsWith("json", StringComparison.Ordinal))
        .Select(media => media.Value!["schema"])
        .FirstOrDefault();

    private static IEnumerable<JsonNode> ParametersOf(JsonNode node) => node["parameters"]?.AsArray().OfType<JsonNode>() ?? [];

    private JsonNode Resolved(JsonNode node) => (string?)node["$ref"] is { } reference ? At(_source, reference) : node;

    private JsonObject Path(JsonNode path) => new(path.AsObject()
        .Where(field => field.Value is JsonObject)
        .Select(field => KeyValuePair.Create(field.Key, (JsonNode?)Operation(field.Value!, ParametersOf(path)))));

    private JsonObject Operation(JsonNode given, IEnumerable<JsonNode> ofPath)
    {
        var operation = Only(given, "operationId", "summary", "description", "security");
        var parameters = new JsonArray([.. ofPath.Concat(ParametersOf(given)).Select(Resolved).Select(Parameter)]);
        if (given["requestBody"] is { } body && JsonSchemaOf(Resolved(body)) is { } schema)
        {
            var parameter = Only(Resolved(body), "description", "required");
            (parameter["name"], parameter["in"], parameter["schema"]) = ("body", "body", _schemas.Convert(schema));
            parameters.Add(parameter);
        }
        operation["parameters"] = parameters;
        operation["responses"] = Map(given["responses"], response => Response(Resolved(response)));
        return operation;
    }

    // A parameter or a header has its type in itself, not in a schema.
    private JsonNode Parameter(JsonNode given)
    {
        var parameter = Only(given, "name", "in", "description", "required");
        foreach (var (name, value) in _schemas.Convert(Resolved(given["schema"]!)))
            parameter.TryAdd(name, value?.DeepClone());
        parameter.TryAdd("type", "string");
        return parameter;
    }

    private JsonObject Response(JsonNode given)
    {
        var response = Only(given, "description");
        if (JsonSchemaOf(given) is { } schema)
            response["schema"] = _schemas.Convert(schema);
        if (given["headers"] is { } headers)
            response["headers"] = Map(headers, Parameter);
        return response;
    }
}
