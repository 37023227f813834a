using System.Buffers;
using System.Text;
using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Kinds;
using Lineup.Core.Model;
using Lineup.Core.Plants;
using Lineup.Core.Solving;

namespace Lineup.Core;

/// <summary>A line and its orders, read and found valid. Immutable.</summary>
public sealed class Instance
{
    internal const int Format = 1;
    private static readonly string[] CommonFields =
        ["$schema", "format", "kind", "name", "start", "timeZone", "pinned", "jobs", ListSource.FieldName];

    private Instance(IKind kind, Problem problem, JsonElement source) => (Definition, Problem, Source) = (kind, problem, source);

    /// <summary>The kind of problem, such as <c>coil-coating</c>.</summary>
    public string Kind => Definition.Name;

    /// <summary>The jobs' ids, in the order of the input.</summary>
    public IReadOnlyList<string> JobIds => field ??= [.. Problem.Orders.Jobs.Select(job => job.Id)];

    /// <summary>The built-in kinds, as far as a reader of files needs to know them.</summary>
    internal static IReadOnlyList<IKindFormat> KindFormats => KindRegistry.All;

    /// <summary>The options that belong to one of those kinds.</summary>
    internal static IReadOnlyList<Setting> SolveSettings =>
        field ??= [.. KindRegistry.All.SelectMany(kind => kind.SolveSettings).DistinctBy(each => each.Name)];

    internal IKind Definition { get; }

    internal Problem Problem { get; }

    internal JsonElement Source { get; }

    /// <summary>What in the input is valid but probably not meant. Every result repeats it.</summary>
    internal IReadOnlyList<string> Warnings => field ??= InputReview.Warnings(new Field(Source, new Faults()));

    /// <summary>Reads an instance from JSON text.</summary>
    /// <exception cref="InputException">With all of the input's faults.</exception>
    public static Instance Parse(string json) => Parse(Encoding.UTF8.GetBytes(json));

    /// <summary>Reads an instance from the bytes of a JSON file in UTF-8 or UTF-16.</summary>
    /// <exception cref="InputException">With all of the input's faults.</exception>
    public static Instance Parse(ReadOnlySpan<byte> json) => Read(JsonText.Parse(json));

    /// <summary>Reads an instance, which may be of one of your own kinds, from JSON text.</summary>
    /// <exception cref="InputException">With all of the input's faults.</exception>
    public static Instance Parse(string json, params IReadOnlyList<LineKind> kinds) => Parse(Encoding.UTF8.GetBytes(json), kinds);

    /// <summary>Reads an instance, which may be of one of your own kinds, from the bytes of a JSON file.</summary>
    /// <exception cref="InputException">With all of the input's faults.</exception>
    public static Instance Parse(ReadOnlySpan<byte> json, params IReadOnlyList<LineKind> kinds) =>
        Read(JsonText.Parse(json), known: KindRegistry.With(kinds));

    /// <summary>The instance as strict JSON.</summary>
    public string ToJson() => Encoding.UTF8.GetString(ToUtf8());

    /// <summary>Reads an instance that stands at <paramref name="path"/> in a larger document, or alone.</summary>
    internal static Instance Read(JsonElement source, string? path = null, IReadOnlyList<IKind>? known = null)
    {
        known ??= KindRegistry.All;
        var root = new Field(source, new Faults(), path);
        if (source.ValueKind != JsonValueKind.Object)
        {
            throw new InputException("wrong-type", root.Path,
                $"Found {root.Found}. Give an instance: an object with format, kind and jobs.");
        }

        if (root.Required("format").Whole(0, int.MaxValue) is { } format and not Format)
        {
            root["format"].Fault("unknown-format",
                $"Found {format}, but this version reads format {Format}. Write {Format}, or upgrade Lineup.");
        }

        var name = root.Required("kind").Choice([.. known.Select(each => each.Name)]);
        var kind = known.FirstOrDefault(each => each.Name == name);
        var candidates = kind is null ? known : [kind];
        root.IsObject([.. CommonFields.Union(candidates.SelectMany(each => each.InstanceFields))]);
        ListSource.Read(root[ListSource.FieldName]);
        var mostJobs = candidates.Max(each => each.MostJobs);
        var jobs = root.Required("jobs").Items(mostJobs);
        if (root["jobs"].Value is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() > mostJobs)
            root.Faults.ThrowIfAny();

        var orders = OrderBookReader.Read(root, jobs, candidates);
        var problem = kind is null ? null : ReadProblem(kind, root, jobs, orders);
        root.Faults.ThrowIfAny();
        return new Instance(kind!, problem!, source);
    }

    private static Problem? ReadProblem(IKind kind, Field root, List<Field> jobs, OrderBook orders)
    {
        if (kind.LineFields is null)
            return kind.Read(root, root["line"], jobs, orders);
        if (root["lines"].IsPresent && kind.InstanceFields.Contains("lines"))
            return PlantReader.Read(kind, root, orders);
        if (root["setupCrews"].IsPresent && kind.InstanceFields.Contains("setupCrews"))
        {
            root["setupCrews"]
                .Fault("needs-lines", $"Found {root["setupCrews"].Found}, but no \"lines\" share the crews. Remove it.");
        }
        var line = root.Required("line");
        orders = new LineReader(kind, root, jobs).Read(line, orders);
        JobFit.CheckEach(orders, jobs);
        JobFit.CheckTogether(orders, jobs, line);
        JobFit.CheckPinned(orders, jobs);
        return kind.Read(root, line, jobs, orders);
    }

    internal byte[] ToUtf8()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, new() { Encoder = ResultJson.Encoder }))
            Source.WriteTo(writer);
        return buffer.WrittenSpan.ToArray();
    }
}
