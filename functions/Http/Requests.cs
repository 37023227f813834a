using System.Text.Json;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Functions.Http;

/// <summary>Reads a request's query and body.</summary>
internal static class Requests
{
    public const string FunctionKey = "code";

    /// <summary>The query, without the function key. An option given twice is a fault.</summary>
    public static Dictionary<string, string> Options(this HttpRequest request, Faults faults)
    {
        var given = request.Query.Where(each => !each.Key.Equals(FunctionKey, StringComparison.OrdinalIgnoreCase)).ToArray();
        foreach (var (name, values) in given.Where(each => each.Value.Count > 1))
            faults.Add("duplicate", name, $"Found {Wording.Quote($"{values}")}. Give the option once.");
        // Its value is used only once the request has had its effect, which is too late to refuse it.
        Waiting.IsAsked(request, faults);
        return given.ToDictionary(each => each.Key, each => each.Value[0] ?? "");
    }

    /// <summary>The query of a route that has only the <paramref name="known"/> options.</summary>
    public static Settings Settings(this HttpRequest request, Faults faults, params string[] known)
    {
        var settings = new Settings(request.Options(faults), faults);
        settings.RejectUnknown(known, "This route");
        return settings;
    }

    /// <exception cref="InputException">The body is past the limit. At most the limit has been read.</exception>
    public static async Task<ReadOnlyMemory<byte>> ReadBodyAsync(this HttpRequest request)
    {
        if (request.ContentLength > Limits.Bytes)
            throw JsonText.TooLarge();
        using var body = new MemoryStream((int)(request.ContentLength ?? 0));
        var piece = new byte[16 * 1024];
        while (await request.Body.ReadAsync(piece, request.HttpContext.RequestAborted) is > 0 and var length)
        {
            if (body.Length + length > Limits.Bytes)
                throw JsonText.TooLarge();
            body.Write(piece, 0, length);
        }
        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }

    /// <summary>A body that is a JSON object with only the <paramref name="known"/> fields.</summary>
    /// <exception cref="InputException">It is no JSON object. The faults found so far come with it.</exception>
    public static async Task<Field> ReadObjectAsync(this HttpRequest request, Faults faults, params string[] known)
    {
        var body = await request.ReadBodyAsync();
        var root = new Field(faults.Collect(() => JsonText.Parse(body.Span)), faults);
        if (root.Value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Undefined))
            root.Fault("wrong-type", $"Found {root.Found}. Give an object with {Wording.List(known)}.");
        if (root.Value.ValueKind != JsonValueKind.Object)
            faults.ThrowIfAny();
        root.IsObject(known);
        return root;
    }

    /// <summary>An instance inside a body; null once its faults are recorded.</summary>
    public static Instance? ReadInstance(this Field field) =>
        field.IsPresent ? field.Faults.Collect(() => Instance.Read(field.Value, field.Path)) : null;
}
