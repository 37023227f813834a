using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>One machine that loses time only to transitions.</summary>
internal sealed class ChangeoverKind : IKind
{
    public const string Classic = "classic";

    public string Name => "changeover";

    public IReadOnlyList<string> JobFields => [];

    public IReadOnlyList<string> LineFields { get; } = ["closed"];

    public IReadOnlyList<string> Methods { get; } = ["auto", Classic];

    public IReadOnlyList<Setting> GeneratorSettings => ChangeoverGenerator.Settings;

    public Problem? Read(Field root, Field line, IReadOnlyList<Field> jobs, OrderBook orders) =>
        new ChangeoverProblem(new ChangeoverLine(orders with { Closed = line["closed"].Flag() == true && orders.Count > 1 }));

    public JsonObject Generate(int jobs, Settings settings, Rng rng) => ChangeoverGenerator.Generate(jobs, settings, rng);
}
