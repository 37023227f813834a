using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.General;

/// <summary>A line as the general search sees it. Jobs have their indices in the whole order book. Immutable.</summary>
internal sealed class SearchLine
{
    private readonly TransitionLookup _transitions;
    private readonly TransitionLookup? _costs;

    /// <param name="problem">The line with the jobs that it can run.</param>
    /// <param name="jobs">For each of those, its index in the whole order book.</param>
    /// <param name="count">The number of jobs in the whole order book, which also stands for the line's start.</param>
    public SearchLine(Problem problem, int[] jobs, int count)
    {
        (Problem, Clock, Eligible) = (problem, problem.LineClock, jobs);
        (Pinned, LocalOf, Jobs) = ([.. problem.Orders.Pinned.Select(job => jobs[job])], new int[count + 1], new JobTiming[count]);
        Array.Fill(LocalOf, -1);
        foreach (var (local, job) in jobs.Index())
            (LocalOf[job], Jobs[job]) = (local, Clock.Jobs[local]);
        LocalOf[count] = jobs.Length;
        _transitions = Widened(problem.Orders.Transitions.Lookup);
        _costs = problem.Orders.TransitionCosts is { } costs ? Widened(costs.Lookup) : null;

        TransitionLookup Widened(TransitionLookup lookup) => new(
            Array.ConvertAll(LocalOf, local => local < 0 ? 0 : lookup.Rows[local]),
            Array.ConvertAll(LocalOf[..^1], local => local < 0 ? 0 : lookup.Columns[local]),
            lookup.Cells);
    }

    public Problem Problem { get; }

    public LineClock Clock { get; }

    public int[] Eligible { get; }

    public int[] Pinned { get; }

    /// <summary>Each job's index in <see cref="Problem"/>; -1 if it cannot run here.</summary>
    public int[] LocalOf { get; }

    public JobTiming[] Jobs { get; }

    /// <summary>The transitions, on a line without costs.</summary>
    public TransitionLookup? OnlyTransitions => _costs is null ? _transitions : null;

    public bool CanRun(int job) => LocalOf[job] >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CostOf(int from, int to) => _costs is null ? 0 : _costs[from, to];

    /// <summary>The transition, or the usual setup where a kind's allocator decides it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arc ArcOf(int from, int to, IGreedyAllocator? allocator) =>
        Arc.Of(allocator is null ? _transitions[from, to] : allocator.Between(LocalOf[from], LocalOf[to]), CostOf(from, to));
}
