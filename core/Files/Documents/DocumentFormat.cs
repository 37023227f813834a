using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Lineup.Core.Files.Documents;

/// <summary>The versions of one type of <see cref="IDocument"/>. A document holds its version as <c>format</c>.</summary>
/// <param name="migrations">The first changes the JSON of version 1 into that of version 2, and so on. Only ever append.</param>
internal sealed class DocumentFormat(params Action<JsonObject>[] migrations)
{
    private const string VersionName = "format";

    /// <summary>Doubles come back bit for bit.</summary>
    public static JsonSerializerOptions UsualJson { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    /// <summary>The version that is written.</summary>
    public int Version => migrations.Length + 1;

    public JsonSerializerOptions Json { get; init; } = UsualJson;

    private JsonDocumentOptions Syntax =>
        new() { AllowTrailingCommas = Json.AllowTrailingCommas, CommentHandling = Json.ReadCommentHandling };

    public byte[] Write<T>(T document)
    {
        var members = JsonSerializer.SerializeToUtf8Bytes(document, Json).AsSpan(1);
        return [.. Encoding.UTF8.GetBytes($"{{\"{VersionName}\":{Version}{(members.Length > 1 ? "," : "")}"), .. members];
    }

    /// <inheritdoc cref="Migrate"/>
    public T Read<T>(ReadOnlySpan<byte> json, string name) =>
        JsonSerializer.Deserialize<T>(Migrate(json, name), Json) ?? throw new JsonException($"{name} is empty.");

    /// <summary>Brings a document of this or any earlier version to this one.</summary>
    /// <param name="json">As it was stored.</param>
    /// <param name="name">What to call it in an error.</param>
    /// <exception cref="NewerDocumentException">Its version is later. Nothing else of it was looked at.</exception>
    /// <exception cref="JsonException">It is no such document.</exception>
    public ReadOnlySpan<byte> Migrate(ReadOnlySpan<byte> json, string name)
    {
        var version = VersionOf(json);
        if (version > Version)
            throw new NewerDocumentException(name, version, Version);
        if (version == Version)
            return json;
        var document = JsonNode.Parse(json, documentOptions: Syntax)!.AsObject();
        try
        {
            foreach (var migration in migrations[(version - 1)..])
                migration(document);
        }
        catch (Exception misfit) when (misfit is InvalidOperationException or FormatException)
        {
            // That is how a JsonNode refuses to be taken for a value of another type.
            throw new JsonException($"{name} is no document of format {version}.", misfit);
        }
        document[VersionName] = Version;
        return JsonSerializer.SerializeToUtf8Bytes(document, Json);
    }

    // The first release left the version out of some documents.
    private int VersionOf(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(
            json, new() { AllowTrailingCommas = Syntax.AllowTrailingCommas, CommentHandling = Syntax.CommentHandling });
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            throw new JsonException("A document must be a JSON object.");
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals(VersionName))
            {
                reader.Read();
                return reader.TokenType == JsonTokenType.Number && reader.TryGetInt32(out var version) && version >= 1
                    ? version
                    : throw new JsonException($"A document's {VersionName} must be a whole number from 1.");
            }
            reader.Skip();
        }
        return 1;
    }
}
