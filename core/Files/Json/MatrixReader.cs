using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Reads a transition matrix, which can have millions of entries.</summary>
internal static class MatrixReader
{
    public static TransitionTable Read(Field spec, int jobs, Func<Field, int> readValue)
    {
        var matrix = spec["matrix"];
        if (jobs > Limits.MatrixJobs)
        {
            matrix.Fault("limit",
                $"Found {jobs} jobs, past the limit of {Limits.MatrixJobs} with a matrix. Use rules, or give fewer jobs.");
            matrix.Faults.ThrowIfAny();
        }

        var cells = new int[(jobs + 1) * jobs];
        if (HasLength(matrix, jobs, "rows") || matrix.Value.ValueKind == JsonValueKind.Array)
        {
            foreach (var (from, row) in matrix.Value.EnumerateArray().Take(jobs).Index())
                ReadRow(matrix.At(row, from).NotNull(), cells.AsSpan(from * jobs, jobs), diagonal: from, readValue);
        }
        ReadRow(spec["fromStart"], cells.AsSpan(jobs * jobs), diagonal: -1, readValue);
        return new TransitionTable(jobs, cells);
    }

    private static bool HasLength(Field list, int jobs, string items)
    {
        if (!list.IsList())
            return false;
        var length = list.Value.GetArrayLength();
        if (length != jobs)
            list.Fault("matrix-shape", $"Found {length} {items} for {jobs} jobs. Give one for each job, in job order.");
        return length == jobs;
    }

    private static void ReadRow(Field row, Span<int> cells, int diagonal, Func<Field, int> readValue)
    {
        if (!HasLength(row, cells.Length, "entries"))
            return;
        var to = 0;
        foreach (var cell in row.Value.EnumerateArray())
        {
            if (to == diagonal)
            {
                cells[to] = 0;
            }
            else if (cell.ValueKind == JsonValueKind.Number && cell.TryGetInt32(out var minutes)
                && minutes is >= 0 and <= Limits.Minutes)
            {
                cells[to] = minutes * Ticks.PerMinute;
            }
            else
            {
                cells[to] = readValue(row.At(cell, to));
            }

            to++;
        }
    }
}
