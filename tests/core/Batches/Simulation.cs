using Lineup.Core.Batches;

namespace Lineup.Core.Tests.Batches;

/// <summary>
/// An instance whose objective falls from 100 + <paramref name="Excess"/> towards 100 with the time that it gets.
/// </summary>
internal sealed record Curve(double Excess, double Bound = 90, double ProvenAt = double.PositiveInfinity, int Jobs = 50)
{
    public double After(double seconds) => seconds >= ProvenAt ? 100 : 100 + (Excess / Math.Sqrt(1 + seconds));
}

/// <summary>Plays a batch on a clock of its own, as the service would: lanes, lost turns, repeats and billed closings.</summary>
internal sealed class Simulation(Ceiling ceiling, Terms terms, params Curve[] curves)
{
    public static Terms Service { get; } = new()
    {
        MostCores = 8,
        BudgetPerCore = 30,
        ShortestTurn = 2,
        LongestTurn = 10,
        LongestLane = 20,
        Slack = 1.5,
        ClosingEach = 0.05,
    };

    /// <summary>How long a turn really takes.</summary>
    public Func<Grant, double> Duration { get; init; } = grant => grant.Seconds;

    public Func<Grant, bool> IsLost { get; init; } = _ => false;

    public Func<bool> IsRepeated { get; init; } = () => false;

    public double Deadline { get; init; } = double.PositiveInfinity;

    public double Now { get; private set; }

    /// <summary>The ledger at the start of each round.</summary>
    public List<Ledger> Rounds { get; } = [];

    public static Ceiling Seconds(double seconds) => new(null, seconds, new Rates());

    public static Ledger Fresh(Ceiling ceiling, IEnumerable<Curve> curves) =>
        new()
        {
            Ceiling = ceiling,
            Entries = [.. curves.Select((curve, index) => new Entry { Source = $"{index}", Jobs = curve.Jobs })]
        };

    public Ledger Play()
    {
        var planner = new BatchPlanner(ceiling, terms);
        var ledger = planner.Next(Fresh(ceiling, curves), Deadline);
        while (ledger.StoppedBy is null)
        {
            Rounds.Add(ledger);
            List<Receipt> receipts = [];
            var (repeats, longest) = (IsRepeated() ? 1 : 0, 0.0);
            foreach (var lane in ledger.Lanes)
            {
                var (spent, seconds) = (0.0, 0.0);
                foreach (var grant in lane.Grants.TakeWhile(grant => lane.Affords(grant, spent)))
                {
                    var receipt = IsLost(grant) ? Receipt.Lost(grant, "killed") : PlayTurn(grant, ledger.Entries[grant.Index]);
                    receipts.Add(receipt);
                    (spent, seconds) = (spent + ceiling.Price(receipt.Seconds), seconds + receipt.Seconds);
                    if (receipt.LostBy is not null || IsRepeated())
                    {
                        repeats++;
                        break;
                    }
                }
                longest = Math.Max(longest, seconds);
            }
            Now += longest;
            ledger = Enumerable.Repeat(ceiling.BillFor(0), 1 + repeats)
                .Aggregate(ledger.After(receipts), (sum, bill) => sum.Charged(bill));
            ledger = planner.Next(ledger, Deadline - Now);
        }
        return ledger.Charged(
            ceiling.BillFor(ceiling.Rates.LeastSeconds + (curves.Length * terms.ClosingEach)) - ceiling.BillFor(0));
    }

    private Receipt PlayTurn(Grant grant, Entry entry)
    {
        var (curve, seconds) = (curves[grant.Index], Duration(grant));
        var (before, after) = (curve.After(entry.Worked), curve.After(entry.Worked + seconds));
        var proven = entry.Worked + seconds >= curve.ProvenAt;
        return new Receipt(grant.Index, seconds)
        {
            Objective = after,
            LowerBound = proven ? after : curve.Bound,
            GainRate = (1 - (after / before)) / seconds,
            StoppedBy = proven ? "optimal" : null,
        };
    }
}
