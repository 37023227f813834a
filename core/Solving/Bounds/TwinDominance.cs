using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.Bounds;

/// <summary>
/// Dominance rules between twins, which can change places without changing any setup. They need a line that never waits,
/// and exact costs. Ties go to the lower rank, so of the optimal orders, those with the least sum of rank × places from the
/// end keep every rule.
/// </summary>
internal sealed class TwinDominance
{
    private readonly ScaledObjective _objective;
    private readonly JobTiming[] _jobs;

    public TwinDominance(SharedBounds shared)
    {
        (_objective, _jobs, Ranks) = (shared.Scaled, shared.Clock.Jobs, new int[shared.Orders.Count]);
        var weights = _objective.Weights;
        foreach (var (rank, job) in Enumerable.Range(0, _jobs.Length)
            .OrderBy(job => (DueOf(job), _jobs[job].Duration, -weights[job])).Index())
        {
            Ranks[job] = rank;
        }
        (Before, BeforeOnceLate) = (new ulong[_jobs.Length][], new int[_jobs.Length][]);
        for (var job = 0; job < _jobs.Length; job++)
        {
            var rivals = Array.FindAll(shared.Products.Jobs[shared.Products.Of[job]],
                twin => twin != job && _jobs[twin].Duration <= _jobs[job].Duration && weights[twin] >= weights[job]);
            Before[job] = new ulong[JobSet.Words(_jobs.Length)];
            foreach (var twin in rivals.Where(twin => Ranks[twin] < Ranks[job]))
                Before[job].Add(twin);
            BeforeOnceLate[job] =
                [.. rivals.Where(twin => Ranks[twin] > Ranks[job] && _jobs[twin].Duration < _jobs[job].Duration).OrderBy(DueOf)];
        }
    }

    public int[] Ranks { get; }

    /// <summary>Emmons' rule: for each job the twins that go first, being no longer, no lighter and due no later.</summary>
    public ulong[][] Before { get; }

    /// <summary>
    /// For each job the shorter, no lighter twins, by due time. One goes first if it is due before the job ends.
    /// </summary>
    public int[][] BeforeOnceLate { get; }

    /// <summary>Whether a job's end in open time is the sum of the work up to it.</summary>
    public static bool NeverWaits(LineClock clock) => !clock.Orders.Uses(Features.Releases | Features.HardRules)
        && (!clock.Orders.Uses(Features.Calendar) || Array.TrueForAll(clock.Jobs, job => job.Pauses && job.Duration > 0));

    public static bool Holds(SharedBounds shared) => NeverWaits(shared.Clock) && shared.Scaled.IsExact;

    public long DueOf(int job) => _objective.Weights[job] > 0 ? _jobs[job].Due : LineCalendar.Never;

    /// <summary>Whether of two neighbouring twins <paramref name="one"/> goes first. Each end is that job's if it does.</summary>
    public bool GoesFirst(int one, long oneEnds, int other, long otherEnds, long bothEnd)
    {
        var loss = _objective.Lateness(one, oneEnds) + _objective.Lateness(other, bothEnd)
            - _objective.Lateness(other, otherEnds) - _objective.Lateness(one, bothEnd);
        return loss < 0 || (loss == 0 && Ranks[one] < Ranks[other]);
    }
}
