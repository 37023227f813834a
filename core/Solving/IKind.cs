using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving;

/// <summary>A kind of scheduling problem: its part of the format, its options and its generator.</summary>
internal interface IKind : IKindFormat
{
    /// <summary>The values of <c>--method</c>, with <c>auto</c> among them.</summary>
    IReadOnlyList<string> Methods { get; }

    /// <summary>The values of <c>--allocator</c>.</summary>
    IReadOnlyList<string> Allocators => [];

    /// <summary>Options of <c>solve</c> and <c>evaluate</c> that only this kind has.</summary>
    IReadOnlyList<Setting> SolveSettings => [];

    /// <summary>Options of <c>generate</c> beside the number of jobs and the seed.</summary>
    IReadOnlyList<Setting> GeneratorSettings => [];

    /// <summary>Reads the kind's own fields. May return null once it has recorded a fault.</summary>
    /// <param name="root">The instance.</param>
    /// <param name="line">The line: in a plant one of several, with any subset of the jobs, so read it only from here.</param>
    /// <param name="jobs">The fields of the jobs in <paramref name="orders"/>.</param>
    /// <param name="orders">The jobs, with the rules that all lines share. Take durations and times only from here.</param>
    Problem? Read(Field root, Field line, IReadOnlyList<Field> jobs, OrderBook orders);

    /// <summary>The fields of a synthetic instance, without <c>format</c>, <c>kind</c> and <c>name</c>.</summary>
    JsonObject Generate(int jobs, Settings settings, Rng rng);
}
