using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>A line's true rules and its orders as they were given, from which each instance of a replan is written.</summary>
internal sealed record LineBook
{
    /// <summary>The registered instance without line, jobs and pins. Minutes in orders count from its start for ever.</summary>
    public required JsonElement Frame { get; init; }

    /// <summary>The line as it stands at <see cref="Offset"/>. A matrix is kept apart.</summary>
    public required JsonElement Line { get; init; }

    public MatrixRows? Matrix { get; init; }

    /// <summary>Ticks from the registered start to minute 0 of the instances written here.</summary>
    public long Offset { get; init; }

    public required JsonElement[] Orders { get; init; }

    public required string[] Pinned { get; init; }

    /// <summary><c>columns</c> and <c>orderList</c>, for dropped order lists.</summary>
    public Dictionary<string, JsonElement> ListSettings { get; init; } = [];

    public static LineBook Of(Instance instance)
    {
        var (frame, matrix) = (JsonObject.Create(instance.Source)!, MatrixRows.Of(instance));
        var line = frame["line"]!.AsObject();
        if (matrix is not null)
            line.Remove("transitions");
        foreach (var name in (string[])["line", "jobs", "pinned", "$schema"])
            frame.Remove(name);
        return new LineBook
        {
            Frame = Element(frame),
            Line = Element(line),
            Matrix = matrix,
            Orders = [.. instance.Source.GetProperty("jobs").EnumerateArray()],
            Pinned = [.. instance.Problem.Orders.Pinned.Select(job => instance.JobIds[job])],
        };
    }

    public static string IdOf(JsonElement job) => job.GetProperty("id").GetString()!;

    public static decimal Minutes(long ticks) => (decimal)ticks / Ticks.PerMinute;

    public static Instance Read(JsonObject instance) => Instance.Read(Element(instance));

    public Clock Origin() => ClockReader.Read(new Field(Frame, new Faults()))!;

    public long TicksAt(DateTimeOffset moment) => Origin().TicksAt(moment) - Offset;

    public Instance Whole() => Read(Write(Orders, []));

    public JsonObject Write(IReadOnlyCollection<JsonElement> jobs, IReadOnlyCollection<string> pinned)
    {
        var (instance, line) = (JsonObject.Create(Frame)!, JsonObject.Create(Line)!);
        if (Offset != 0)
        {
            var start = Origin().Start.AddTicks(Offset * (TimeSpan.TicksPerMinute / Ticks.PerMinute));
            instance["start"] = start.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFzzz", CultureInfo.InvariantCulture);
        }
        if (Matrix is not null)
            line["transitions"] = Matrix.For(jobs.Select(IdOf));
        instance["line"] = line;
        if (pinned.Count > 0)
            instance["pinned"] = new JsonArray([.. pinned.Select(job => (JsonNode)job)]);
        instance["jobs"] = new JsonArray([.. jobs.Select(Shifted)]);
        return instance;
    }

    /// <summary>The line and the other orders once the past is over.</summary>
    public LineBook After(Instance whole, Past past)
    {
        var (line, last) = (JsonObject.Create(Line)!, past.Slots.LastOrDefault()?.Job);
        var gone = past.Slots.Select(slot => slot.Job).ToHashSet();
        KindReplanning.Of(whole.Definition)!.CarryOver(whole.Problem, past, line);
        if (last is not null && Matrix is null)
            line["previous"] = JsonObject.Create(Orders.First(job => IdOf(job) == last));
        return this with
        {
            Line = Element(line),
            Matrix = last is null ? Matrix : Matrix?.After(last),
            Offset = Offset + past.Until,
            Orders = [.. Orders.Where(job => !gone.Contains(IdOf(job)))],
            Pinned = [.. Pinned.Where(job => !gone.Contains(job))],
        };
    }

    /// <summary>The same line, on which any job may come first.</summary>
    public LineBook WithFreeStart()
    {
        var line = JsonObject.Create(Line)!;
        line.Remove("previous");
        return this with { Line = Element(line), Matrix = Matrix is null ? null : Matrix with { FromStart = null } };
    }

    /// <summary>Whether two valid jobs mean the same, however their dates and defaults are written.</summary>
    public bool AreSame(JsonElement one, JsonElement other) =>
        JsonElement.DeepEquals(one, other) || JsonElement.DeepEquals(Plain(one), Plain(other));

    private static JsonElement Element(JsonNode node) => JsonSerializer.SerializeToElement(node, LineJson.Options);

    private JsonElement Plain(JsonElement job)
    {
        var (plain, fields, frame) = (JsonObject.Create(job)!, new Field(job, new Faults()), new Field(Frame, new Faults()));
        plain["release"] = Math.Max(0, OrderBookReader.Moment(fields["release"], frame, Origin(), 0) ?? 0);
        plain["due"] = OrderBookReader.Moment(fields["due"], frame, Origin(), -Limits.HorizonMinutes);
        plain["weight"] ??= 1;
        foreach (var name in plain.Where(each => each.Value is null or JsonObject { Count: 0 }).Select(each => each.Key).ToArray())
            plain.Remove(name);
        return Element(plain);
    }

    private JsonNode? Shifted(JsonElement job)
    {
        var shifted = JsonObject.Create(job)!;
        foreach (var (name, earliest) in (ReadOnlySpan<(string, long)>)[("release", 0), ("due", long.MinValue)])
        {
            if (Offset != 0 && job.TryGetProperty(name, out var minutes) && minutes.ValueKind == JsonValueKind.Number)
                shifted[name] = Minutes(Math.Max(earliest, Ticks.FromMinutes(minutes.GetDecimal()) - Offset));
        }
        return shifted;
    }
}
