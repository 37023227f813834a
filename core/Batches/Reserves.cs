namespace Lineup.Core.Batches;

/// <summary>What must be set aside before a batch's work starts, as a worth in core-seconds.</summary>
internal sealed class Reserves(Ceiling ceiling, Terms terms)
{
    // Never planned with: it takes up what no reserve foresaw.
    private const double Contingency = 0.02;

    /// <summary>About what loading an instance, making any schedule, checking and saving it take.</summary>
    public static double FirstSeconds(int jobs) => 0.1 + (Math.Min(jobs, 5000) / 2500.0) + (jobs / 50_000.0);

    /// <summary>What the next round's turns may have.</summary>
    public double Free(BatchState state) => (ceiling.Worth() * (1 - Contingency)) - ceiling.Worth(state.Spent) - Closing(state);

    /// <summary>The least budget that gives each instance a first schedule, also if each takes twice the time expected.</summary>
    public double Least(BatchState state) =>
        (Firsts([.. state.Entries.Where(entry => entry.IsOpen())]) + Closing(state)) / (1 - Contingency);

    /// <summary>First turns on one core, and the closing of all their rounds but the last.</summary>
    public double Firsts(IReadOnlyCollection<Entry> waiting)
    {
        var turns = waiting.Sum(entry => ceiling.Price(2 * FirstSeconds(entry.Jobs)));
        return turns + Headroom(waiting) + (Math.Floor(2 * turns / terms.LongestShare) * ceiling.Price(0));
    }

    /// <summary>What one more core with first turns holds back.</summary>
    public double Headroom(IEnumerable<Entry> waiting) =>
        waiting.Select(entry => Headroom(For(0, entry, FirstSeconds(entry.Jobs), 0))).DefaultIfEmpty().Max();

    public double Headroom(PlannedTurn planned) => planned.Reserve - ceiling.Price(planned.Seconds);

    /// <param name="index">The instance's place.</param>
    /// <param name="entry">The instance.</param>
    /// <param name="seconds">The turn's length.</param>
    /// <param name="overrun">The longest recent overrun in the batch.</param>
    public PlannedTurn For(int index, Entry entry, double seconds, double overrun)
    {
        var slack = terms.Slack + FirstSeconds(entry.Jobs);
        var worst = seconds + Math.Max(slack, 2 * Math.Max(overrun, entry.Overrun));
        // A repeated delivery does no work, and ends its core's share.
        return new PlannedTurn(index, seconds, worst, ceiling.Price(worst) + ceiling.Price(0));
    }

    // Any round may be the last, whose closing ends every run. It may be delivered twice too.
    private double Closing(BatchState state) =>
        ceiling.Price(Math.Max(ceiling.Rates.LeastSeconds, 2 * state.ClosingSeconds) + (state.Entries.Length * terms.ClosingEach))
            + ceiling.Price(0);
}
