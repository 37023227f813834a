namespace Lineup.Core.Model;

/// <summary>Ticks between every pair of jobs, in one flat array. Row <see cref="Start"/> is the line before the first job.</summary>
internal sealed class TransitionTable(int jobs, int[] cells)
{
    /// <summary>Stands in place of the ticks of a forbidden pair. Real entries are below half of it.</summary>
    public const int Forbidden = int.MaxValue;

    public int Count => jobs;

    public int Start => jobs;

    /// <summary>Entry <c>from * Count + to</c>; the diagonal is 0.</summary>
    public int[] Cells => cells;

    public bool HasForbidden { get; } = cells.AsSpan().Contains(Forbidden);

    public int this[int from, int to] => cells[(from * jobs) + to];
}
