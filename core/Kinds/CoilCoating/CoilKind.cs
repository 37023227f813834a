using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Kinds.CoilCoating.Exact;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>A steel coil coating line with shuttle coaters (thesis chapter 7).</summary>
internal sealed class CoilKind : IKind
{
    public string Name => "coil-coating";

    public IReadOnlyList<string> JobFields => CoilReader.JobFields;

    public IReadOnlyList<string> LineFields => CoilReader.LineFields;

    public IReadOnlyList<string> Methods { get; } = [OptionReader.DefaultMethod, CoilMethods.Classic];

    public IReadOnlyList<string> Allocators { get; } =
        [PublishedAllocator.Fifo, PublishedAllocator.IndependentSet, ExactAllocator.Name];

    public IReadOnlyList<Setting> SolveSettings { get; } =
        [new(
            CoilMethods.Alpha, "Coils: the share of idle time that independent-set counts on. Default: the best of 0.1 to 0.8.")];

    public IReadOnlyList<Setting> GeneratorSettings => CoilGenerator.Settings;

    public Problem? Read(Field root, Field line, IReadOnlyList<Field> jobs, OrderBook orders) =>
        CoilReader.Read(line, jobs, orders) is { } coilLine ? new CoilProblem(coilLine) : null;

    public JsonObject Generate(int jobs, Settings settings, Rng rng) => new CoilGenerator(jobs, settings, rng).Generate();
}
