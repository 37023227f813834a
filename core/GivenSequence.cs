using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;
using Lineup.Core.Plants;
using Lineup.Core.Solving.Search;

namespace Lineup.Core;

/// <summary>
/// The order that a user gives to <c>evaluate</c>: one sequence, one for each line, or neither for that of the input.
/// </summary>
internal sealed record GivenSequence(
    IReadOnlyList<string>? Whole = null, IReadOnlyDictionary<string, IReadOnlyList<string>>? ByLine = null)
{
    private const string Path = "sequence";

    /// <summary>A list of ids, or an object with such a list for each line.</summary>
    public static GivenSequence Read(Field field) => !field.IsPresent ? new()
        : field.Value.ValueKind == JsonValueKind.Object ? new(ByLine: SequenceReader.ReadByLine(field))
        : new(SequenceReader.Read(field));

    /// <summary>Reads a file. Only the names of a plant's lines and jobs tell its forms apart.</summary>
    /// <param name="bytes">The file.</param>
    /// <param name="orders">Null if the instance has faults of its own.</param>
    public static GivenSequence Parse(ReadOnlySpan<byte> bytes, OrderBook? orders)
    {
        if (orders?.Plant is not { } plant)
            return new(SequenceReader.Parse(bytes));
        if (SequenceReader.AsPlainText(bytes) is { } text)
            return LineSequenceTable.Read(text, orders) is { } table ? new(ByLine: table) : new(SequenceReader.Parse(bytes));

        var root = new Field(JsonText.Parse(bytes), new Faults());
        var given = root["lines"].Value is { ValueKind: JsonValueKind.Array } lines
            && lines.EnumerateArray().Any(line => line.ValueKind == JsonValueKind.Object)
            ? new(ByLine: SequenceReader.ReadLinesOfResult(root["lines"]))
            : Read(root[Path].IsPresent && !plant.Lines.Any(line => line.Name == Path) ? root[Path] : root);
        root.Faults.ThrowIfAny();
        return given;
    }

    /// <summary>Records where it does not fit the instance, so that these faults are listed with all others.</summary>
    public void Check(OrderBook orders, Faults faults)
    {
        if (ByLine is not null)
            faults.Collect(() => LineSequenceReader.OrdersOf(ByLine, orders, Path));
        else if (Whole is not null)
            faults.Collect(() => SequenceReader.OrderOf(Whole, orders, Path));
    }

    public Result Evaluate(Instance instance, SolveOptions options, CancellationToken token) =>
        ByLine is null
            ? Solver.Evaluate(instance, Whole, options, token)
            : Solver.EvaluateLines(instance, ByLine, options, token);

    public Result Evaluate(Instance instance, SolveOptions options, Budget budget) =>
        ByLine is null
            ? Solver.Evaluate(instance, Whole, options, budget)
            : Solver.EvaluateLines(instance, ByLine, options, budget);
}
