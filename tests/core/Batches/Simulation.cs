using Lineup.Core.Batches;

namespace Lineup.Core.Tests.Batches;

/// <summary>
/// An instance whose objective falls from 100 + <paramref name="Excess"/> towards 100 with the time that it gets.
/// </summary>
internal sealed record Curve(double Excess, double Bound = 90, double ProvenAt = double.PositiveInfinity, int Jobs = 50)
{
    public double After(double seconds) => seconds >= ProvenAt ? 100 : 100 + (Excess / Math.Sqrt(1 + seconds));
}

/// <summary>Plays a batch on a clock of its own, as the service would: cores, lost turns, repeats and billed closings.</summary>
internal sealed class Simulation(Ceiling ceiling, Terms terms, params Curve[] curves)
{
    public static Terms Service { get; } = new()
    {
        MostCores = 8,
        BudgetPerCore = 30,
        ShortestTurn = 2,
        LongestTurn = 10,
        LongestShare = 20,
        Slack = 1.5,
        ClosingEach = 0.05,
    };

    /// <summary>How long a turn really takes.</summary>
    public Func<PlannedTurn, double> Duration { get; init; } = planned => planned.Seconds;

    public Func<PlannedTurn, bool> IsLost { get; init; } = _ => false;

    public Func<bool> IsRepeated { get; init; } = () => false;

    public double Deadline { get; init; } = double.PositiveInfinity;

    public double Now { get; private set; }

    /// <summary>The state at the start of each round.</summary>
    public List<BatchState> Rounds { get; } = [];

    public static Ceiling Seconds(double seconds) => new(null, seconds, new Rates());

    public static BatchState Fresh(Ceiling ceiling, IEnumerable<Curve> curves) =>
        new()
        {
            Ceiling = ceiling,
            Entries = [.. curves.Select((curve, index) => new Entry { Source = $"{index}", Jobs = curve.Jobs })]
        };

    public BatchState Play()
    {
        var planner = new BatchPlanner(ceiling, terms);
        var state = planner.Next(Fresh(ceiling, curves), Deadline);
        while (state.StoppedBy is null)
        {
            Rounds.Add(state);
            List<TurnReport> reports = [];
            var (repeats, longest) = (IsRepeated() ? 1 : 0, 0.0);
            foreach (var share in state.Shares)
            {
                var (spent, seconds) = (0.0, 0.0);
                foreach (var planned in share.Turns.TakeWhile(planned => share.Affords(planned, spent)))
                {
                    var report = IsLost(planned)
                        ? TurnReport.Lost(planned, "killed")
                        : PlayTurn(planned, state.Entries[planned.Index]);
                    reports.Add(report);
                    (spent, seconds) = (spent + ceiling.Price(report.Seconds), seconds + report.Seconds);
                    if (report.LostBy is not null || IsRepeated())
                    {
                        repeats++;
                        break;
                    }
                }
                longest = Math.Max(longest, seconds);
            }
            Now += longest;
            state = Enumerable.Repeat(ceiling.BillFor(0), 1 + repeats)
                .Aggregate(state.After(reports), (sum, bill) => sum.Charged(bill));
            state = planner.Next(state, Deadline - Now);
        }
        return state.Charged(
            ceiling.BillFor(ceiling.Rates.LeastSeconds + (curves.Length * terms.ClosingEach)) - ceiling.BillFor(0));
    }

    private TurnReport PlayTurn(PlannedTurn planned, Entry entry)
    {
        var (curve, seconds) = (curves[planned.Index], Duration(planned));
        var (before, after) = (curve.After(entry.Worked), curve.After(entry.Worked + seconds));
        var proven = entry.Worked + seconds >= curve.ProvenAt;
        return new TurnReport(planned.Index, seconds)
        {
            Objective = after,
            LowerBound = proven ? after : curve.Bound,
            GainRate = (1 - (after / before)) / seconds,
            StoppedBy = proven ? "optimal" : null,
        };
    }
}
