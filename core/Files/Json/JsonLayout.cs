using System.Text;
using System.Text.Json;

namespace Lineup.Core.Files.Json;

/// <summary>Writes JSON for people to edit: objects indented, and each entry of a list, such as a job, on one line.</summary>
internal static class JsonLayout
{
    private const int LongestLine = 100;

    public static byte[] Write(JsonElement value)
    {
        var text = new StringBuilder();
        Append(text, value, "");
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static void Append(StringBuilder text, JsonElement value, string indent)
    {
        var line = OneLine(value);
        var inner = indent + "  ";
        if (line.Length > LongestLine && value.ValueKind == JsonValueKind.Object)
        {
            var separator = "{\n";
            foreach (var property in value.EnumerateObject())
            {
                Append(text.Append(separator).Append(inner).Append(Name(property)), property.Value, inner);
                separator = ",\n";
            }
            text.Append('\n').Append(indent).Append('}');
        }
        else if (line.Length > LongestLine && value.ValueKind == JsonValueKind.Array && IsNested(value[0]))
        {
            text.Append("[\n").AppendJoin(",\n", value.EnumerateArray().Select(item => inner + OneLine(item)));
            text.Append('\n').Append(indent).Append(']');
        }
        else
        {
            text.Append(line);
        }
    }

    private static bool IsNested(JsonElement value) => value.ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    private static string Name(JsonProperty property) => $"\"{JsonEncodedText.Encode(property.Name, ResultJson.Encoder)}\": ";

    private static string OneLine(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => $"{{{string.Join(", ", value.EnumerateObject().Select(each => Name(each) + OneLine(each.Value)))}}}",
        JsonValueKind.Array => $"[{string.Join(",", value.EnumerateArray().Select(OneLine))}]",
        _ => value.GetRawText(),
    };
}
