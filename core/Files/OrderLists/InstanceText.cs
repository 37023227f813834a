using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Writes a line file and a list's jobs as one instance, so that both are checked by the reader of any instance.</summary>
internal sealed class InstanceText(Utf8JsonWriter writer, Dictionary<string, Action<Utf8JsonWriter>> replacements)
{
    public static ReadOnlyMemory<byte> Compose(
        Field line, JsonObject[] jobs, Dictionary<string, Action<Utf8JsonWriter>> replacements, string listName,
        ListSource? source = null)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(buffer, new() { Encoder = ResultJson.Encoder });
        writer.WriteStartObject();
        new InstanceText(writer, replacements).CopyFields(line, ["jobs", "$schema", ListSource.FieldName, .. LineFile.OwnFields]);
        if (line["name"].Value.ValueKind == JsonValueKind.Undefined)
            writer.WriteString("name", Path.GetFileNameWithoutExtension(listName));
        writer.WriteStartArray("jobs");
        Array.ForEach(jobs, job => job.WriteTo(writer));
        writer.WriteEndArray();
        if (source is not null)
        {
            writer.WritePropertyName(ListSource.FieldName);
            source.ToJson().WriteTo(writer);
        }
        writer.WriteEndObject();
        writer.Flush();
        return buffer.WrittenMemory;
    }

    private void CopyFields(Field field, string[] except)
    {
        foreach (var property in field.Value.EnumerateObject().Where(property => !except.Contains(property.Name)))
        {
            writer.WritePropertyName(property.Name);
            Copy(field[property.Name]);
        }
    }

    private void Copy(Field field)
    {
        var holdsOne = replacements.Keys.Any(path => path.StartsWith(field.Path, StringComparison.Ordinal));
        if (replacements.TryGetValue(field.Path, out var write))
        {
            write(writer);
        }
        else if (holdsOne && field.Value.ValueKind == JsonValueKind.Object)
        {
            writer.WriteStartObject();
            CopyFields(field, []);
            writer.WriteEndObject();
        }
        else if (holdsOne && field.Value.ValueKind == JsonValueKind.Array)
        {
            writer.WriteStartArray();
            field.Items().ForEach(Copy);
            writer.WriteEndArray();
        }
        else
        {
            field.Value.WriteTo(writer);
        }
    }
}
