using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants;

/// <summary>One line's part of a plant's plan. Its arrays go by place.</summary>
/// <param name="Order">The jobs, by their indices in the plant.</param>
/// <param name="Choices">The kind's decisions, for the line with just these jobs in ascending order.</param>
/// <param name="Violation">By how much the line misses hard rules, its windows included.</param>
/// <param name="Windows">The times that jobs on other lines leave each job; empty if none has a link to another line.</param>
/// <param name="CrewWaits">The open ticks for which each transition waits for a crew; empty without setup crews.</param>
internal sealed record LinePlan(int[] Order, long[] Choices, long Violation, Interval[] Windows, long[] CrewWaits)
{
    public static readonly Interval AnyTime = new(0, LineCalendar.Never);
}

/// <summary>Packs the lines' parts into one <see cref="Plan"/>, whose order is theirs one after the other.</summary>
internal static class PlantPlan
{
    private const int HeaderSize = 5;

    public static Plan Pack(LinePlan[] lines, in Totals totals, Objective objective)
    {
        var choices = lines.SelectMany(line => (long[])
        [
            line.Order.Length, line.Choices.Length, line.Violation, line.Windows.Length, line.CrewWaits.Length,
            .. line.Choices, .. line.Windows.SelectMany(window => new[] { window.From, window.To }), .. line.CrewWaits,
        ]);
        return Plan.Of([.. lines.SelectMany(line => line.Order)], [.. choices], totals, objective);
    }

    public static LinePlan[] Unpack(Plan plan)
    {
        List<LinePlan> lines = [];
        for (int next = 0, place = 0; next < plan.Choices.Length; place += lines[^1].Order.Length)
        {
            var header = Take(HeaderSize);
            lines.Add(new LinePlan(plan.Order[place..(place + (int)header[0])], Take(header[1]), header[2],
                [.. Take(2 * header[3]).Chunk(2).Select(ends => new Interval(ends[0], ends[1]))], Take(header[4])));

            long[] Take(long count) => plan.Choices[next..(next += (int)count)];
        }
        return [.. lines];
    }
}
