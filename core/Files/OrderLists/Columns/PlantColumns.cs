using System.Text.Json;
using System.Text.Json.Nodes;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Joins the columns that fill one field of a job together, and takes out the one that fills none.</summary>
internal static class PlantColumns
{
    /// <summary>The line on which the planner would run the order. It does not bind the search.</summary>
    public const string OwnLine = "line";

    /// <summary>The least gap after each predecessor that has none of its own.</summary>
    public const string AfterGap = "afterGap";

    /// <returns>Each line's ids, if any order has a line.</returns>
    public static Dictionary<string, IReadOnlyList<string>>? Finish(JsonObject[] jobs)
    {
        List<(string Line, string Id)> assigned = [];
        foreach (var job in jobs)
        {
            if (job.Remove(OwnLine, out var line))
                assigned.Add((line!.ToString(), job["id"]?.ToString() ?? ""));
            if (job.Remove(AfterGap, out var gap) && job["after"] is JsonArray after)
            {
                job["after"] = new JsonArray([.. after.Select(entry => entry!.GetValueKind() == JsonValueKind.String
                    ? new JsonObject { ["job"] = entry.DeepClone(), ["minutes"] = gap!.DeepClone() }
                    : entry.DeepClone())]);
            }
            if (job[Target.Durations] is not JsonObject durations)
                continue;
            job.Remove("duration");
            if (job.Remove("lines", out var eligible))
            {
                foreach (var name in durations.Select(each => each.Key)
                    .Except(eligible!.AsArray().Select(each => each!.ToString())).ToList())
                {
                    durations.Remove(name);
                }
            }
        }
        return assigned.Count == 0
            ? null
            : assigned.GroupBy(each => each.Line, each => each.Id)
                .ToDictionary(ids => ids.Key, IReadOnlyList<string> (ids) => [.. ids]);
    }
}
