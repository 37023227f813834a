using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>The bounds and exact methods of a changeover line, which is its own relaxation.</summary>
internal static class ChangeoverBounds
{
    public static IEnumerable<IBound> For(ChangeoverLine line)
    {
        var orders = line.Orders;
        var shared = new SharedBounds(orders, () => line.Table);
        var isPath = !line.HasDates && !orders.Uses(Features.HardRules);
        var transitions = shared.Path("transitions", () => line.Table, planOf: line.Price);
        yield return shared.Instant;
        if (isPath && orders.Uses(Features.TransitionCosts) && !orders.Uses(Features.Calendar))
            yield return shared.CheapestPath(line.Price);
        else
            yield return isPath && !orders.Uses(Features.TransitionCosts) ? transitions : shared.WithOtherTerms(transitions);
        if (line.HasDates && SubsetProgram.Fits(line))
            yield return new SubsetProgram(line);
    }
}
