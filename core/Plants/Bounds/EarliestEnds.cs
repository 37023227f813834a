using Lineup.Core.Model;
using Lineup.Core.Solving.General;

namespace Lineup.Core.Plants.Bounds;

/// <summary>
/// How soon each job can end if only its predecessors run before it; <see cref="LineCalendar.Never"/> where it cannot run,
/// or not by its deadline.
/// </summary>
internal sealed class EarliestEnds
{
    public EarliestEnds(SearchSpace space)
    {
        var jobs = space.Orders.Count;
        (OnLine, OnBestLine, NotBefore) =
            ([.. space.Lines.Select(_ => Enumerable.Repeat(LineCalendar.Never, jobs).ToArray())], new long[jobs], new long[jobs]);
        foreach (var job in space.Precedences.Sort([.. Enumerable.Range(0, jobs)]))
        {
            NotBefore[job] = space.Precedences.Predecessors[job].Select(link => OnBestLine[link.Job] + link.Gap).Append(0).Max();
            foreach (var index in NotBefore[job] < LineCalendar.Never ? space.LinesOf[job] : [])
            {
                var (line, at) = (space.Lines[index], space.Lines[index].Clock.Start);
                line.Clock.Run(ref at, 0, line.Jobs[job], NotBefore[job]);
                OnLine[index][job] = line.Jobs[job].ViolationAt(at.Now) > 0 ? LineCalendar.Never : at.Now;
            }
            OnBestLine[job] = OnLine.Min(ends => ends[job]);
        }
    }

    /// <summary>By line, then by job.</summary>
    public long[][] OnLine { get; }

    public long[] OnBestLine { get; }

    /// <summary>By job: when its predecessors let it start at the earliest.</summary>
    public long[] NotBefore { get; }
}
