namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>
/// The classes of the coils that are not pinned. A visit is a run of coils of one class. A class may be split over several
/// visits, since that can pay.
/// </summary>
internal sealed class FreeClasses(CoilLine line)
{
    private readonly int _lastPinned = line.Orders.Pinned is [.., var last] ? last : line.Count;

    private readonly int[][] _members =
    [
        .. Enumerable.Range(0, line.Count).Except(line.Orders.Pinned)
            .GroupBy(coil => line.ClassOf[coil])
            .Select(coils => coils.OrderBy(coil => line.Durations[coil]).ToArray()),
    ];

    public int Count => _members.Length;

    /// <summary>Stands for the line after the pinned coils.</summary>
    public int Start => Count;

    public int Coils => line.Count - line.Orders.Pinned.Length;

    public int Sample(int coilClass) => _members[coilClass][0];

    public int Size(int coilClass) => _members[coilClass].Length;

    public int Transition(int from, int to) => line.Transitions.Table[from == Start ? _lastPinned : Sample(from), Sample(to)];

    /// <summary>Each other visit takes a coil away, at least the shortest.</summary>
    public long LongestVisit(int coilClass, int otherVisits) =>
        _members[coilClass].Skip(otherVisits).Sum(coil => line.Durations[coil]);
}
