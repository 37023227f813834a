using System.Text.Json;
using System.Text.Json.Serialization;
using Lineup.Core;
using Lineup.Core.Batches;
using Lineup.Core.Files.Json;
using Lineup.Core.Kinds.MinSum.Guarantees;

namespace Lineup.Cli.Commands;

/// <summary>The answer of <c>check</c>.</summary>
internal sealed record Verdict(bool Valid, IReadOnlyList<Violation> Violations);

/// <summary>The answer of <c>bound</c>.</summary>
internal sealed record BoundsAnswer(
    int Format, string Kind, string? Name, double? LowerBound, Bound[] Bounds, string[]? Warnings, string StoppedBy, Effort Effort);

/// <summary>The JSON form of the answers that are not results.</summary>
[JsonSerializable(typeof(Verdict))]
[JsonSerializable(typeof(BoundsAnswer))]
[JsonSerializable(typeof(Guarantee))]
[JsonSerializable(typeof(BatchReport))]
[JsonSerializable(typeof(Estimate))]
internal sealed partial class AnswerJson : JsonSerializerContext
{
    public static byte[] Write<T>(T answer) =>
        JsonSerializer.SerializeToUtf8Bytes(answer, typeof(T), new AnswerJson(new(ResultJson.Readable.Options)));
}
