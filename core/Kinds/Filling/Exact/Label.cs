namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// One lot's decisions, after those of the lots before it. Bit i of <paramref name="opens"/> is the lot's ith capacity.
/// </summary>
internal sealed class Step(Step? before, int lot, bool cleansBefore, int stops, int opens)
{
    public Step? Before => before;

    public int Lot => lot;

    public bool CleansBefore => cleansBefore;

    public int Stops => stops;

    public int Opens => opens;

    /// <summary>The decisions of a whole order that ends with this step.</summary>
    public Decisions ToDecisions(FillingLine line)
    {
        var decisions = new Decisions(line, new int[line.Count]);
        var place = line.Count;
        for (var step = this; step is not null; step = step.Before)
        {
            (decisions.Order[--place], decisions.CleansBefore[step.Lot], decisions.Stops[step.Lot]) =
                (step.Lot, step.CleansBefore, step.Stops);
            for (var slot = 0; slot < line.Lots[step.Lot].Capacities.Length; slot++)
                decisions.Opens[line.Lots[step.Lot].FirstSlot + slot] = ((step.Opens >> slot) & 1) == 1;
        }
        return decisions;
    }
}

/// <summary>The beginning of a schedule, with all that its future depends on.</summary>
/// <param name="Rows">Its times, in the form that <see cref="LabelShape"/> describes.</param>
/// <param name="Lateness">Weighted, in ticks, if nothing is delayed later on.</param>
/// <param name="Estimate">No schedule that begins like this costs less.</param>
/// <param name="Done">The lots that have run, among those whose place is free.</param>
/// <param name="Last">Null before the first lot.</param>
internal sealed record Label(long[] Rows, double Lateness, double Estimate, ulong Done, Step? Last);
