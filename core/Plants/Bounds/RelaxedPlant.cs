using Lineup.Core.Model;
using Lineup.Core.Solving.General;

namespace Lineup.Core.Plants.Bounds;

/// <summary>
/// A plant whose lines lose only their kind's least setups, and share no crew. Jobs have their indices in the plant.
/// </summary>
internal sealed class RelaxedPlant
{
    /// <summary>Past this many pairs on all lines, a job's least setup is taken as 0.</summary>
    private const long MostPairs = 50_000_000;

    private readonly TransitionLookup[]? _setups;

    public RelaxedPlant(PlantProblem plant)
    {
        (Space, Ends) = (plant.Space, new(plant.Space));
        if (Space.Lines.Sum(line => (long)line.Eligible.Length * line.Eligible.Length) <= MostPairs)
            _setups = [.. plant.Lines.Select(line => line.LeastSetups())];
        JobsOn = [.. Space.Lines
            .Select((line, index) => line.Eligible.Where(job => Ends.OnLine[index][job] < LineCalendar.Never).ToArray())];
        Lengths = [.. Space.Lines.Select(_ => Enumerable.Repeat(LineCalendar.Never, Count).ToArray())];
        foreach (var (line, jobs) in JobsOn.Index())
        {
            foreach (var job in jobs)
            {
                var least = Setup(line, Count, job);
                for (var other = 0; other < jobs.Length && least > 0; other++)
                    least = jobs[other] == job ? least : Math.Min(least, Setup(line, jobs[other], job));
                Lengths[line][job] = least == TransitionTable.Forbidden
                    ? LineCalendar.Never
                    : Space.Lines[line].Jobs[job].Duration + least;
            }
        }
    }

    public SearchSpace Space { get; }

    /// <summary>The number of jobs, which also stands for a line's start.</summary>
    public int Count => Space.Orders.Count;

    public bool KnowsSetups => _setups is not null;

    public EarliestEnds Ends { get; }

    /// <summary>By line: the jobs that can keep their rules there.</summary>
    public int[][] JobsOn { get; }

    /// <summary>
    /// By line, then by job: its duration and least setup; <see cref="LineCalendar.Never"/> where it cannot run.
    /// </summary>
    public long[][] Lengths { get; }

    /// <summary>Ticks, or <see cref="TransitionTable.Forbidden"/>.</summary>
    public int Setup(int line, int from, int to) =>
        _setups?[line][Space.Lines[line].LocalOf[from], Space.Lines[line].LocalOf[to]] ?? 0;
}
