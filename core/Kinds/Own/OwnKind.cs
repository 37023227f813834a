using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Own;

/// <summary>A user's <see cref="LineKind"/>, as the rest of Lineup knows kinds.</summary>
internal sealed class OwnKind(string name, string[] lineFields, string[] jobFields,
    Func<InputField, IReadOnlyList<InputField>, AllocationRule> read) : IKind
{
    public const string Classic = "classic";
    private readonly string[] _allLineFields = [.. lineFields.Union(["transitions", "previous"])];
    private readonly string[] _allJobFields = [.. jobFields.Union(OrderBookReader.JobFields)];

    public string Name => name;

    public IReadOnlyList<string> JobFields => jobFields;

    public IReadOnlyList<string> InstanceFields => ["line", "objective"];

    public IReadOnlyList<string> LineFields => lineFields;

    public IReadOnlyList<string> Methods { get; } = ["auto", Classic];

    public Problem? Read(Field root, Field line, IReadOnlyList<Field> jobs, OrderBook orders)
    {
        var (source, faults) = (root.Value, new Faults());
        AllocationRule? rule = null;
        try
        {
            rule = ReadRule(new Field(source, faults), orders.Clock);
        }
        catch (Exception) when (faults.Count + root.Faults.Count > 0)
        {
            // The user's reader tripped over a stand-in. The faults behind that are the error to show.
        }

        // A field may be read twice, by the kind or by the kind and by Lineup.
        var named = root.Faults.Listed.Select(fault => (fault.Code, fault.Path)).ToHashSet();
        foreach (var fault in faults.Listed.Where(fault => named.Add((fault.Code, fault.Path))))
            root.Faults.Add(fault.Code, fault.Path, fault.Message);
        if (root.Faults.Count > 0)
            return null;
        return new OwnProblem(
            new OwnLine(name, orders, rule!, () => ReadRule(new Field(source, new Faults()), orders.Clock)),
            new Lazy<Likeness>(() => new Likeness(orders, jobs, jobFields)));
    }

    public JsonObject Generate(int jobs, Settings settings, Rng rng) =>
        throw new NotSupportedException("Only the kinds that are built in have a generator.");

    private AllocationRule ReadRule(Field root, Clock? clock)
    {
        using var reading = new InputReading(root, clock);
        InputField[] jobs = [.. root["jobs"].Items().Select(job => new InputField(job, reading, _allJobFields))];
        return read(new InputField(root["line"], reading, _allLineFields), jobs)
            ?? throw new InvalidOperationException($"The kind {name} read no rule. Return one, also for faulty input.");
    }
}
