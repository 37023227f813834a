using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Reads the value of a job's attribute.</summary>
internal static class AttributeReader
{
    public static AttributeValue? Read(Field field) => field.Value.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => null,
        JsonValueKind.Number => field.Exact(-1e24, 1e24) is { } number ? AttributeValue.Of(number) : null,
        JsonValueKind.String => new AttributeValue(field.Value.GetString()!),
        _ => new AttributeValue(field.Value.GetRawText()),
    };
}
