using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>The true rules and the orders as they were given, from which each instance of a replan is written.</summary>
internal sealed record LineBook
{
    private static readonly string[] NotOfAProduct = ["latestEnd", "fixedStart", "after", "pauses", "lines", "durations"];

    /// <summary>The registered instance without lines, jobs and pins. Minutes in orders count from its start for ever.</summary>
    [JsonPropertyName("frame")]
    public required JsonElement Frame { get; init; }

    /// <summary>As they stand at <see cref="Offset"/>.</summary>
    [JsonPropertyName("lines")]
    public required LineRules[] Lines { get; init; }

    /// <summary>Ticks from the registered start to minute 0 of the instances written here.</summary>
    [JsonPropertyName("offset")]
    public long Offset { get; init; }

    [JsonPropertyName("orders")]
    public required JsonElement[] Orders { get; init; }

    /// <summary>
    /// When jobs that have left the book ended, in ticks from the registered start, for those that must wait for them.
    /// </summary>
    [JsonPropertyName("ended")]
    public Dictionary<string, long> Ended { get; init; } = [];

    /// <summary><c>columns</c> and <c>orderList</c>, for dropped order lists.</summary>
    [JsonPropertyName("listSettings")]
    public Dictionary<string, JsonElement> ListSettings { get; init; } = [];

    /// <summary>Whether the instance has <c>lines</c>.</summary>
    [JsonIgnore]
    public bool IsPlant => Lines[0].Name is not null;

    /// <param name="instance">Valid, but for hard times that cannot be kept.</param>
    public static LineBook Of(JsonElement instance)
    {
        var frame = JsonObject.Create(instance)!;
        foreach (var name in (string[])["line", "lines", "jobs", "pinned", "$schema", ListSource.FieldName])
            frame.Remove(name);
        return new LineBook
        {
            Frame = LineJson.Element(frame),
            Lines = LineRules.Of(instance),
            Orders = [.. instance.GetProperty("jobs").EnumerateArray()],
        };
    }

    public static string IdOf(JsonElement job) => job.GetProperty("id").GetString()!;

    public static decimal Minutes(long ticks) => (decimal)ticks / Ticks.PerMinute;

    public static Instance Read(JsonObject instance) => Instance.Read(LineJson.Element(instance));

    /// <summary>An order without its hard rules and its choice of lines: what a setup depends on.</summary>
    public static JsonObject Product(JsonElement order)
    {
        var product = JsonObject.Create(order)!;
        foreach (var name in NotOfAProduct)
            product.Remove(name);
        return product;
    }

    public Clock Origin() => ClockReader.Read(new Field(Frame, new Faults()))!;

    public long TicksAt(DateTimeOffset moment) => Origin().TicksAt(moment) - Offset;

    /// <summary>
    /// Each order's times on this book's clock. One that waits for a job that has left it has a release instead.
    /// </summary>
    public Dictionary<string, JobTimes> Times()
    {
        var (frame, clock, present) = (new Field(Frame, new Faults()), Origin(), Orders.Select(IdOf).ToHashSet());
        return Orders.ToDictionary(IdOf, order => Among(present, JobTimes.Read(order, frame, clock)!.From(Offset)));
    }

    /// <summary>The orders' entries of <c>after</c>, also those that name a job which the book lacks.</summary>
    public IEnumerable<(string Job, string Predecessor)> Links() =>
        from order in Orders
        where order.TryGetProperty("after", out _)
        from first in JobTimes.Read(order, new Field(Frame, new Faults()), Origin())!.After
        select (IdOf(order), first.Job);

    /// <summary>The instance's fields beside its lines and jobs.</summary>
    public JsonObject WriteFrame()
    {
        var instance = JsonObject.Create(Frame)!;
        if (Offset != 0)
        {
            var start = Origin().Start.AddTicks(Offset * (TimeSpan.TicksPerMinute / Ticks.PerMinute));
            instance["start"] = start.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFzzz", CultureInfo.InvariantCulture);
        }
        return instance;
    }

    /// <summary>The instance of the book's orders, which need not be valid.</summary>
    /// <param name="pinned">For each line; by default none.</param>
    /// <param name="change">Gives a job other times.</param>
    public JsonObject Write(IReadOnlyList<string[]>? pinned = null, Func<JsonObject, JobTimes, JobTimes>? change = null)
    {
        var (instance, frame, clock) = (WriteFrame(), new Field(Frame, new Faults()), Origin());
        string[] ids = [.. Orders.Select(order => new Field(order, new Faults())["id"].Text() ?? "")];
        JsonObject[] lines = [.. Lines.Select(line => line.Write(ids, Offset))];
        instance[IsPlant ? "lines" : "line"] = IsPlant ? new JsonArray(lines) : lines[0];
        foreach (var (index, line) in lines.Index())
        {
            if (IsPlant)
                line.Insert(0, "name", Lines[index].Name);
            if (pinned?[index] is [_, ..] first)
                (IsPlant ? line : instance)["pinned"] = new JsonArray([.. first.Select(job => (JsonNode)job)]);
        }
        var present = ids.ToHashSet();
        instance["jobs"] = new JsonArray([.. Orders.Select(Job)]);
        return instance;

        JsonObject Job(JsonElement order)
        {
            var job = JsonObject.Create(order)!;
            if ((Offset != 0 || change is not null || order.TryGetProperty("after", out _))
                && JobTimes.Read(order, frame, clock)?.From(Offset) is { } given)
            {
                var times = Among(present, given);
                (change?.Invoke(job, times) ?? times).WriteTo(job, given, Offset != 0);
            }
            return job;
        }
    }

    /// <summary>The instance of the book's orders without the hard times that events may have made impossible.</summary>
    public Instance Lenient() => Read(Write(change: (_, times) => times with { LatestEnd = null, FixedStart = null }));

    /// <summary>Whether two valid jobs mean the same, however their dates and defaults are written.</summary>
    public bool AreSame(JsonElement one, JsonElement other, params string[] apartFrom) =>
        JsonElement.DeepEquals(one, other) || JsonElement.DeepEquals(Plain(one, apartFrom), Plain(other, apartFrom));

    // A job that was cancelled, or is still to arrive, holds up nothing.
    private JobTimes Among(HashSet<string> present, JobTimes times) => times.After.All(each => present.Contains(each.Job))
        ? times
        : times with
        {
            After = Array.FindAll(times.After, each => present.Contains(each.Job)),
            Release = times.After.Where(each => !present.Contains(each.Job) && Ended.ContainsKey(each.Job))
                .Select(each => Ended[each.Job] + each.Gap - Offset).Append(times.Release).Max(),
        };

    private JsonElement Plain(JsonElement job, string[] without)
    {
        var (plain, times) = (JsonObject.Create(job)!, JobTimes.Read(job, new Field(Frame, new Faults()), Origin())!);
        times.WriteTo(plain, new JobTimes(-1, null, null, null, [.. times.After, new("", 0)]), isShifted: true);
        plain["weight"] ??= 1;
        foreach (var name in plain.Where(each => each.Value is null or JsonObject { Count: 0 }).Select(each => each.Key)
            .Concat(without).ToArray())
        {
            plain.Remove(name);
        }
        return LineJson.Element(plain);
    }
}
