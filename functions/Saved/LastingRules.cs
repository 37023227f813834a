using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Functions.Saved;

/// <summary>Takes from a line file what holds for one plan only: its name, start and orders, and the line's state then.</summary>
internal static class LastingRules
{
    public static JsonElement Of(LineFile file)
    {
        var root = JsonObject.Create(file.Root.Value)!;
        Remove([root], "name", "start", "pinned", ListSource.FieldName);
        // A matrix is matched to a list by the ids of these jobs.
        if (!file.Changeovers.Any(each => each["matrix"].IsPresent))
            root.Remove("jobs");
        foreach (var line in Objects(root["lines"]).Append(root["line"]).OfType<JsonObject>())
        {
            Remove([line], "previous", "pinned");
            Remove(Objects(line["coaters"]), "initial");
            Remove(Objects(line["cleaning"]), "sinceLast");
            Remove(Objects(line["repeatGaps"]).Concat(Objects(line["capacities"])), "readyAt", "open");
            if (file.Clock is { } clock && line["calendar"] is JsonObject calendar)
                Date(Objects(calendar["downtime"]).Concat(Objects(calendar["overtime"])), clock);
        }
        return JsonSerializer.SerializeToElement(root);
    }

    private static IEnumerable<JsonObject> Objects(JsonNode? node) =>
        node is JsonArray list ? list.OfType<JsonObject>() : node is JsonObject one ? [one] : [];

    private static void Remove(IEnumerable<JsonObject> owners, params string[] names)
    {
        foreach (var owner in owners)
            Array.ForEach(names, name => owner.Remove(name));
    }

    // Minutes count from the start, so they would come round again with each new one.
    private static void Date(IEnumerable<JsonObject> spans, Clock clock)
    {
        foreach (var (span, end) in spans.SelectMany(span => new[] { (span, "from"), (span, "to") }))
        {
            if (span[end] is JsonValue value && value.TryGetValue(out double minutes) && clock.At(minutes) is { } moment)
                span[end] = moment.ToString("yyyy-MM-ddTHH:mm:ss", CultureInfo.InvariantCulture);
        }
    }
}
