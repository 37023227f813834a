using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>The kind <c>filling</c>.</summary>
internal sealed class FillingKind : IKind
{
    public string Name => "filling";

    public IReadOnlyList<string> JobFields => FillingReader.JobFields;

    public IReadOnlyList<string> LineFields => FillingReader.LineFields;

    public bool ReadsPrevious => true;

    public IReadOnlyList<string> Methods { get; } = [FillingProblem.Auto, FillingProblem.Classic, FillingProblem.Atsp];

    public IReadOnlyList<string> Allocators { get; } =
        [ExactAllocator.Name, .. PublishedAllocator.All.Select(allocator => allocator.Name)];

    public IReadOnlyList<Setting> GeneratorSettings => FillingGenerator.Settings;

    public Problem? Read(Field root, Field line, IReadOnlyList<Field> jobs, OrderBook orders)
    {
        var rules = FillingReader.Read(line, jobs, orders);
        return line.Faults.Count > 0 ? null : new FillingProblem(orders, rules);
    }

    public JsonObject Generate(int jobs, Settings settings, Rng rng) => new FillingGenerator(settings, rng).Generate(jobs);
}
