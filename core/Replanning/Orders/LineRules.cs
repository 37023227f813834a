using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>One line's rules, and the state that its folded work has left.</summary>
internal sealed record LineRules
{
    private static readonly string[] Tables = ["transitions", "transitionCosts"];

    /// <summary>Null unless the instance has <c>lines</c>.</summary>
    [JsonPropertyName("name")]
    public string? Name { get; init; }

    /// <summary>Its fields, with those that lines share. Minutes in its calendar count from the registered start.</summary>
    [JsonPropertyName("fields")]
    public required JsonElement Fields { get; init; }

    /// <summary>By field, the tables that are matrices. <see cref="Fields"/> lacks them.</summary>
    [JsonPropertyName("matrices")]
    public Dictionary<string, MatrixRows> Matrices { get; init; } = [];

    [JsonPropertyName("pinned")]
    public string[] Pinned { get; init; } = [];

    /// <summary>For so many ticks from minute 0 it is busy with work that its instance lacks, and so closed.</summary>
    [JsonPropertyName("busyFor")]
    public long BusyFor { get; init; }

    /// <summary>The lines of a valid instance.</summary>
    public static LineRules[] Of(JsonElement instance)
    {
        var root = new Field(instance, new Faults());
        string[] jobs = [.. root["jobs"].Items().Select(job => LineBook.IdOf(job.Value))];
        return root["lines"].IsPresent ? [.. root["lines"].Items().Select(entry => Read(entry, entry))]
            : [Read(root["line"], root)];

        LineRules Read(Field own, Field pinning)
        {
            var fields = new OrderedDictionary<string, JsonElement>();
            foreach (var (name, field) in root["line"].Entries().Concat(own.Entries())
                .Where(each => each.Name is not ("name" or "pinned")))
            {
                fields[name] = field.Value;
            }
            Dictionary<string, MatrixRows> matrices = [];
            foreach (var table in Tables)
            {
                if (MatrixRows.Of(fields.GetValueOrDefault(table), jobs) is { } matrix && fields.Remove(table))
                    matrices[table] = matrix;
            }
            return new LineRules
            {
                Name = own["name"].Text(),
                Fields = JsonSerializer.SerializeToElement(fields, LineJson.Options),
                Matrices = matrices,
                Pinned = [.. pinning["pinned"].Items().Select(job => job.Text()!)],
            };
        }
    }

    /// <summary>The ticks that a valid order takes here; null if it names other lines.</summary>
    public long? DurationOf(JsonElement order)
    {
        var job = new Field(order, new Faults());
        if (Name is null)
            return job["duration"].Duration();
        if (job["durations"].IsPresent)
            return job["durations"][Name].Duration();
        if (job["lines"].IsPresent && !job["lines"].Items().Exists(line => line.Text() == Name))
            return null;
        var speed = new Field(Fields, new Faults())["speed"].Exact(0, double.MaxValue) ?? 1;
        return Ticks.FromMinutes(LineBook.Minutes(job["duration"].Duration()!.Value) / speed);
    }

    public LineRules Changed(Action<JsonObject> change)
    {
        var fields = JsonObject.Create(Fields)!;
        change(fields);
        return this with { Fields = LineJson.Element(fields) };
    }

    public LineRules WithMatrices(Func<MatrixRows, MatrixRows> change) =>
        this with { Matrices = Matrices.ToDictionary(each => each.Key, each => change(each.Value)) };

    /// <summary>The line once it is set up for an order.</summary>
    public LineRules After(JsonElement order) =>
        WithMatrices(matrix => matrix.After(LineBook.IdOf(order))).Changed(line => line["previous"] = LineBook.Product(order));

    /// <summary>The same line, on which any job may come first.</summary>
    public LineRules WithFreeStart() =>
        Changed(line => line.Remove("previous")).WithMatrices(matrix => matrix with { FromStart = null });

    /// <param name="jobs">The ids of the instance's jobs, for matrices.</param>
    /// <param name="offset">The ticks from the registered start to the instance's.</param>
    public JsonObject Write(IEnumerable<string> jobs, long offset)
    {
        var line = JsonObject.Create(Fields)!;
        foreach (var (table, matrix) in Matrices)
            line[table] = matrix.For(jobs);
        if (offset != 0)
            CalendarSpans.Shift(line, offset);
        if (BusyFor > 0)
            new CalendarSpans(line, default).Add(CalendarSpans.Downtime, 0, BusyFor, "earlier work");
        return line;
    }
}
