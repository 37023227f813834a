using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving;

/// <summary>A kind of scheduling problem: its part of the format, its options and its generator.</summary>
internal interface IKind
{
    string Name { get; }

    int MostJobs => Limits.LineJobs;

    /// <summary>Top-level fields beside those that every instance has.</summary>
    IReadOnlyList<string> InstanceFields => ["line", "objective"];

    /// <summary>Fields of a job beside those that every job has.</summary>
    IReadOnlyList<string> JobFields { get; }

    /// <summary>The values of <c>--method</c>, with <c>auto</c> among them.</summary>
    IReadOnlyList<string> Methods { get; }

    /// <summary>The values of <c>--allocator</c>.</summary>
    IReadOnlyList<string> Allocators => [];

    /// <summary>Options of <c>solve</c> and <c>evaluate</c> that only this kind has.</summary>
    IReadOnlyList<Setting> SolveSettings => [];

    /// <summary>Options of <c>generate</c> beside the number of jobs and the seed.</summary>
    IReadOnlyList<Setting> GeneratorSettings => [];

    /// <summary>Reads the kind's own fields. May return null once it has recorded a fault.</summary>
    Problem? Read(Field root, IReadOnlyList<Field> jobs, OrderBook orders);

    /// <summary>The fields of a synthetic instance, without <c>format</c>, <c>kind</c> and <c>name</c>.</summary>
    JsonObject Generate(int jobs, Settings settings, Rng rng);
}
