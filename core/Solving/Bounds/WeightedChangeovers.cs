using Lineup.Core.Model;

namespace Lineup.Core.Solving.Bounds;

/// <summary>
/// What each changeover adds to the objective, by its time and its cost, as a table of whole units. Where no unit divides
/// them all, they are rounded down.
/// </summary>
internal sealed class WeightedChangeovers
{
    private const double MostUnits = TransitionTable.Forbidden / 4;

    public WeightedChangeovers(OrderBook orders, TransitionTable setups)
    {
        var (objective, costs) = (orders.Objective, orders.TransitionCosts!.Table.Cells);
        var scale = new WholeFactors([objective.Makespan, objective.SetupTime, objective.TransitionCost]);
        var (perTick, perCost) =
            (scale.Of(objective.Makespan) + scale.Of(objective.SetupTime), scale.Of(objective.TransitionCost));
        var (most, divisor) = (0.0, 0L);
        foreach (var cell in Enumerable.Range(0, costs.Length).Where(cell => setups.Cells[cell] != TransitionTable.Forbidden))
        {
            most = Math.Max(most, ValueOf(cell));
            divisor = scale.AreWhole && most < WholeFactors.MostExact ? WholeFactors.Divisor(divisor, (long)ValueOf(cell)) : 0;
        }
        var unit = divisor > 0 && most / divisor <= MostUnits ? divisor : Math.Max(most / MostUnits, double.Epsilon);
        Unit = unit / scale.Scale;
        Table = new(setups.Count,
            [.. setups.Cells.Select((ticks, cell) => ticks == TransitionTable.Forbidden ? ticks : (int)(ValueOf(cell) / unit))]);

        double ValueOf(int cell) => (perTick * setups.Cells[cell]) + (perCost * costs[cell]);
    }

    public TransitionTable Table { get; }

    /// <summary>Thousandths of the objective.</summary>
    public double Unit { get; }
}
