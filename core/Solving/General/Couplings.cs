using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Solving.General;

/// <summary>What other lines and earlier jobs impose on each job, as of the current plan or the move being tried.</summary>
internal sealed class Couplings(SearchSpace space)
{
    private readonly Precedence[][]? _predecessors = space.IsCoupled && !space.Precedences.IsEmpty
        ? space.Precedences.Predecessors
        : null;
    private readonly long[] _ends = new long[space.Orders.Count];
    private readonly (long Trial, long End)[] _tried = new (long, long)[space.Orders.Count];
    private long _trial = 1;

    /// <summary>Null without setup crews.</summary>
    public long[]? CrewWaits { get; } = space.SetupCrews is null ? null : new long[space.Orders.Count];

    public void Load(JointTimetable timetable)
    {
        timetable.Ends.CopyTo(_ends, 0);
        if (CrewWaits is not null)
            timetable.CrewWaits.CopyTo(CrewWaits, 0);
        BeginTrial();
    }

    public void BeginTrial() => _trial++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Ran(int job, long end)
    {
        if (_predecessors is not null)
            _tried[job] = (_trial, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long NotBefore(int job)
    {
        var moment = 0L;
        if (_predecessors is null)
            return moment;
        foreach (var (earlier, gap) in _predecessors[job])
            moment = Math.Max(moment, unchecked((_tried[earlier].Trial == _trial ? _tried[earlier].End : _ends[earlier]) + gap));
        return moment;
    }
}
