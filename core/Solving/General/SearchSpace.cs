using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.General;

/// <summary>One line or several, of any kind, as the general search sees them. Immutable, and shared between threads.</summary>
internal sealed class SearchSpace
{
    public SearchSpace(OrderBook orders, SearchLine[] lines)
    {
        (Orders, Lines, Precedences) = (orders, lines, new(orders));
        var pinned = lines.SelectMany((line, index) => line.Pinned.Select(job => (job, index))).ToDictionary();
        LinesOf = [.. Enumerable.Range(0, orders.Count).Select(job => pinned.TryGetValue(job, out var own) ? [own]
            : Enumerable.Range(0, lines.Length).Where(line => lines[line].CanRun(job))
                .OrderBy(line => lines[line].Jobs[job].Duration).ToArray())];
        Free = [.. Enumerable.Range(0, orders.Count).Where(job => !pinned.ContainsKey(job))];
        Features = orders.Features;
        SharesTransitions =
            lines.All(line => line.Problem.Orders.Transitions.HasTheSourceOf(lines[0].Problem.Orders.Transitions));
        Neighbours = [.. lines.Select(line => new NeighbourLists(line, orders.Count, lines.Length))];
    }

    public OrderBook Orders { get; }

    public SearchLine[] Lines { get; }

    public PrecedenceGraph Precedences { get; }

    /// <summary>For each job, the lines that it can run on, the fastest first.</summary>
    public int[][] LinesOf { get; }

    /// <summary>The jobs that are not pinned.</summary>
    public int[] Free { get; }

    /// <summary>What any of the lines uses.</summary>
    public Features Features { get; }

    public NeighbourLists[] Neighbours { get; }

    /// <summary>Whether jobs that suit each other on one line probably do on the others too.</summary>
    public bool SharesTransitions { get; }

    /// <summary>Whether it matters when a job runs, and not only beside which others.</summary>
    public bool HasTimes => (Features & ~(Features.Transitions | Features.SetupTerms | Features.Precedence)) != 0
        || Precedences.HasGaps;

    /// <summary>Null where there are enough for every line.</summary>
    public int? SetupCrews => Orders.Plant?.SetupCrews is { } crews && crews < Lines.Length ? crews : null;

    /// <summary>Whether a job's times depend on more than the job before it on its line.</summary>
    public bool IsCoupled => SetupCrews is not null || Precedences.HasGaps || (!Precedences.IsEmpty && Lines.Length > 1);

    /// <summary>Makes a timetable for a line that can only be priced as a whole, as a user's kind; null for the others.</summary>
    public Func<ITimetable>? BlackBox { get; init; }

    /// <summary>Draws a job that suits the given one, where the transitions do not tell.</summary>
    public Func<int, Rng, int>? DrawPartner { get; init; }

    public static SearchSpace Of(Problem problem) => problem.Space;

    public ITimetable NewTimetable() => BlackBox?.Invoke() ?? new JointTimetable(this);
}
