namespace Lineup.Core;

/// <summary>A schedule, and what is proven about it. Times are minutes from the start.</summary>
public sealed partial record Result
{
    internal const int FormatVersion = 1;
    internal const string Optimal = "optimal";
    internal const string Feasible = "feasible";

    /// <summary>The version of the JSON format.</summary>
    public int Format { get; } = FormatVersion;

    /// <summary>The instance's kind.</summary>
    public string? Kind { get; init; }

    /// <summary>The instance's name.</summary>
    public string? Name { get; init; }

    /// <summary><c>optimal</c> when bound and objective meet, else <c>feasible</c>.</summary>
    public string? Status { get; init; }

    /// <summary>The value that is minimised.</summary>
    public required double Objective { get; init; }

    /// <summary>The end of the last task.</summary>
    public double Makespan { get; init; }

    /// <summary>The sum of weight × minutes past due, when any job has a due time.</summary>
    public double? Lateness { get; init; }

    /// <summary>No schedule has less <see cref="Lateness"/>; null where no bound shows that any is unavoidable.</summary>
    public double? UnavoidableLateness { get; init; }

    /// <summary>The minutes of all transitions, stoppages and cleanings, for a line kind.</summary>
    public double? SetupTime { get; init; }

    /// <summary>The cost of all transitions, when the instance has such costs.</summary>
    public double? TransitionCost { get; init; }

    /// <summary>For vehicle refuelling, how far the last vehicle gets.</summary>
    public double? Distance { get; init; }

    /// <summary>No schedule has a smaller objective.</summary>
    public double? LowerBound { get; init; }

    /// <summary>(objective − lower bound) / objective.</summary>
    public double? Gap { get; init; }

    /// <summary>Each bound that has a value.</summary>
    public IReadOnlyList<Bound>? Bounds { get; init; }

    /// <summary>
    /// <c>optimal</c> or <c>unproven</c>: whether this order allows better decisions, when an exact allocator ran.
    /// </summary>
    public string? Allocation { get; init; }

    /// <summary>The minutes in which no job runs, by cause.</summary>
    public IReadOnlyDictionary<string, double>? NonProductive { get; init; }

    /// <summary>
    /// The objective of this order if cleanings may not interrupt lots, when they do and it is possible without.
    /// </summary>
    public double? ObjectiveWithoutInterruptions { get; init; }

    /// <summary>Things that the reader should know, such as a bound that failed.</summary>
    public IReadOnlyList<string>? Warnings { get; init; }

    /// <summary>The method that made the result.</summary>
    public string? Method { get; init; }

    /// <summary>The allocator, if one was asked for.</summary>
    public string? Allocator { get; init; }

    /// <summary>The seed of the search.</summary>
    public int? Seed { get; init; }

    /// <summary>The stop rule that ended the run; null while it goes on.</summary>
    public string? StoppedBy { get; init; }

    /// <summary>What the result took.</summary>
    public Effort? Effort { get; init; }

    /// <summary>The jobs' ids, in the order of their starts.</summary>
    public required IReadOnlyList<string> Sequence { get; init; }

    /// <summary>Each line's own sequence, when the instance has several.</summary>
    public IReadOnlyList<LineSequence>? Lines { get; init; }

    /// <summary>What the line does, from 0 to its end with no hole; for several lines, one line after the other.</summary>
    public required IReadOnlyList<LineTask> Tasks { get; init; }

    /// <summary>Setups done while the line runs.</summary>
    public IReadOnlyList<CrewWork>? CrewWork { get; init; }

    /// <summary>The lots that share a tank filling or a run.</summary>
    public IReadOnlyList<JobGroup>? Groups { get; init; }

    /// <summary>The jobs that end after their due time.</summary>
    public IReadOnlyList<LateJob>? LateJobs { get; init; }

    /// <summary>A few other good schedules, best first.</summary>
    public IReadOnlyList<Result>? Alternatives { get; init; }
}
