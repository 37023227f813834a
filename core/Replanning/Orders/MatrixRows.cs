using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Lineup.Core.Replanning;

/// <summary>A registered matrix of minutes or costs, from which a matrix for any of its jobs can be cut.</summary>
internal sealed record MatrixRows(
    [property: JsonPropertyName("indexOf")] Dictionary<string, int> IndexOf,
    [property: JsonPropertyName("rows")] decimal?[][] Rows,
    [property: JsonPropertyName("fromStart")] decimal?[]? FromStart)
{
    /// <param name="table">A valid <c>transitions</c> or <c>transitionCosts</c>.</param>
    /// <param name="jobs">The ids of its rows.</param>
    /// <returns>Null if it has no matrix.</returns>
    public static MatrixRows? Of(JsonElement table, IReadOnlyList<string> jobs)
    {
        return Part("matrix") is { } matrix
            ? new MatrixRows(
                jobs.Index().ToDictionary(each => each.Item, each => each.Index),
                [.. matrix.EnumerateArray().Select(Row)],
                Part("fromStart") is { } first ? Row(first, -1) : null)
            : null;

        JsonElement? Part(string name) =>
            table.ValueKind == JsonValueKind.Object && table.TryGetProperty(name, out var part)
                && part.ValueKind == JsonValueKind.Array ? part : null;
    }

    public MatrixRows After(string job) => this with { FromStart = Rows[IndexOf[job]] };

    /// <summary>Gives a job's row and column to another id as well.</summary>
    public MatrixRows Sharing(string job, string alias) => this with { IndexOf = new(IndexOf) { [alias] = IndexOf[job] } };

    public JsonObject For(IEnumerable<string> jobs)
    {
        int[] kept = [.. jobs.Select(job => IndexOf[job])];
        var transitions = new JsonObject { ["matrix"] = new JsonArray([.. kept.Select(from => Cut(Rows[from]))]) };
        if (FromStart is not null)
            transitions["fromStart"] = Cut(FromStart);
        return transitions;

        JsonNode Cut(decimal?[] row) => JsonSerializer.SerializeToNode(Array.ConvertAll(kept, to => row[to]))!;
    }

    private static decimal?[] Row(JsonElement row, int diagonal) =>
        [.. row.EnumerateArray()
            .Select((cell, to) => to == diagonal ? 0 : cell.ValueKind == JsonValueKind.Null
            ? (decimal?)null
            : cell.GetDecimal())];
}
