using System.Runtime.CompilerServices;

namespace Lineup.Core.Model;

/// <summary>
/// Transitions in a table that many jobs share a row of, so that it stays small for long lists and many lines. The last
/// entry of <see cref="Rows"/> is the line before the first job. A job's transition to itself has no meaning.
/// </summary>
internal sealed class TransitionLookup(int[] rows, int[] columns, int[] cells)
{
    public int[] Rows => rows;

    public int[] Columns => columns;

    /// <summary>Entry <c>Rows[from] + Columns[to]</c>.</summary>
    public int[] Cells => cells;

    /// <param name="table">The transitions.</param>
    /// <param name="rowOf">For each job and last for the start, its row and column there; by default its own.</param>
    public static TransitionLookup Of(TransitionTable table, int[]? rowOf = null)
    {
        rowOf ??= [.. Enumerable.Range(0, table.Count + 1)];
        return new([.. rowOf.Select(row => row * table.Count)], rowOf[..^1], table.Cells);
    }

    public int this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => cells[unchecked(rows[from] + columns[to])];
    }
}
