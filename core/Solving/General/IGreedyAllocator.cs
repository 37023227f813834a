namespace Lineup.Core.Solving.General;

/// <summary>One job as a <see cref="IGreedyAllocator"/> runs it. Times are ticks.</summary>
/// <param name="End">When the job ends.</param>
/// <param name="SetupTime">Transitions, stoppages and cleanings before and within it.</param>
/// <param name="Violation">By how much it misses hard rules: its own deadline and fixed start, and the kind's rules.</param>
internal readonly record struct JobStep(long End, long SetupTime, long Violation);

/// <summary>
/// A kind's decisions along an order, made one job at a time with no look ahead, which is all that the general search needs of
/// a kind. The search keeps the state at each place, and goes on from the first place that a move changes. It adds lateness,
/// transition costs and precedences itself. What this allocator reaches, the problem's own allocation must reach too.
/// One object serves one thread, and it allocates nothing while it runs.
/// </summary>
internal interface IGreedyAllocator
{
    int StateSize { get; }

    /// <summary>Writes the state of the line before its first job.</summary>
    void Start(Span<long> state);

    /// <summary>Runs a job as early as it can, and changes the state.</summary>
    /// <param name="state">The line's state after <paramref name="previous"/>.</param>
    /// <param name="previous">The job before, or the number of jobs at the start.</param>
    /// <param name="job">The job.</param>
    /// <param name="now">When the job before ended.</param>
    /// <param name="notBefore">When the job's predecessors let it start.</param>
    JobStep Run(Span<long> state, int previous, int job, long now, long notBefore);

    /// <summary>
    /// The usual ticks of setup between two jobs, or <see cref="int.MaxValue"/> if forbidden. It only steers moves.
    /// </summary>
    int Between(int from, int to);
}
