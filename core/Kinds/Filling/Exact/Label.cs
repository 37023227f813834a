using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>What is decided for one lot. Bit i of <paramref name="Opens"/> is the lot's ith capacity.</summary>
internal record struct LotChoice(int Lot, int Stops, int Opens, bool Cleans, SetupForm Form);

/// <summary>One lot's decisions, after those of the lots before it.</summary>
/// <param name="before">Null for the first lot.</param>
/// <param name="choice">The decisions.</param>
/// <param name="trace">
/// Under a calendar, the rows from which the lot's start follows: see <see cref="LabelBuilder.BeginTrace"/>.
/// </param>
internal sealed class Step(Step? before, LotChoice choice, long[]? trace)
{
    public Step? Before => before;

    public LotChoice Choice => choice;

    public int Lot => choice.Lot;

    public long[]? Trace => trace;

    /// <summary>The decisions of a whole order that ends with this step.</summary>
    public Decisions ToDecisions(LabelShape shape)
    {
        var (line, asked) = (shape.Line, new long[shape.Width]);
        var (decisions, place) = (new Decisions(line, new int[line.Count]), line.Count);
        Array.Fill(asked, LabelShape.Unmoved);
        for (var step = this; step is not null; step = step.Before)
        {
            var (lot, stops, opens, cleans, form) = step.Choice;
            (decisions.Order[--place], decisions.CleansBefore[lot], decisions.Forms[lot], decisions.Stops[lot]) =
                (lot, cleans, form, stops);
            for (var slot = 0; slot < line.Lots[lot].Capacities.Length; slot++)
                decisions.Opens[line.Lots[lot].FirstSlot + slot] = ((opens >> slot) & 1) == 1;
            if (step.Trace is { } rows)
                (decisions.Starts[lot], asked) = shape.Retrace(rows, asked);
        }
        return decisions;
    }
}

/// <summary>What the lots of a label add to the objective beside their time, if none of them is delayed later on.</summary>
/// <param name="Lateness">Weighted, in ticks.</param>
/// <param name="SetupTime">Ticks.</param>
/// <param name="TransitionCost">Thousandths.</param>
internal readonly record struct Accrued(double Lateness, long SetupTime, long TransitionCost)
{
    /// <summary>The objective of a schedule that ends then, and adds this much more.</summary>
    public double With(Objective objective, long makespan, double lateness, long setupTime, long transitionCost) =>
        objective.Of(makespan, Lateness + lateness, SetupTime + setupTime, TransitionCost + transitionCost);
}

/// <summary>A partial schedule, with all that its future depends on.</summary>
/// <param name="Rows">Its times, in the form that <see cref="LabelShape"/> describes.</param>
/// <param name="Accrued">What it has cost so far.</param>
/// <param name="Estimate">No schedule that begins like this costs less.</param>
/// <param name="Done">The lots that have run, among those whose place is free.</param>
/// <param name="Last">Null before the first lot.</param>
internal sealed record Label(long[] Rows, Accrued Accrued, double Estimate, ulong Done, Step? Last);
