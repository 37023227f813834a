using Lineup.Core.Files.Reports;

namespace Lineup.Core.Batches;

/// <summary>What a batch would take, told before it starts. Proofs and stagnation end it sooner and cheaper.</summary>
/// <param name="Instances">All that were given.</param>
/// <param name="Budget">As it was given.</param>
/// <param name="Least">The smallest budget that is accepted.</param>
/// <param name="Usd">At most.</param>
/// <param name="CoreSeconds">At most.</param>
/// <param name="Seconds">About how long spending that takes.</param>
/// <param name="Cores">The fan-out.</param>
/// <param name="Failed">The instances that cannot be read.</param>
internal sealed record Estimate(
    int Instances, GivenBudget Budget, Bill Least, double Usd, double CoreSeconds, double Seconds, int Cores, EntryReport[] Failed)
{
    public string UsdNote { get; } = BatchReport.ComputeOnly;

    /// <param name="state">A batch that has not begun.</param>
    /// <param name="terms">Where it would run.</param>
    /// <param name="deadline">In seconds; infinite without one.</param>
    /// <param name="path">Where the user gave the budget.</param>
    /// <exception cref="InputException">No instance can be read, or the budget is too small for the first schedules.</exception>
    public static Estimate Of(BatchState state, Terms terms, double deadline, string path)
    {
        // Rounds wait for their slowest core, and for their closing.
        const double Waiting = 1.2;
        var (ceiling, open) = (state.Ceiling, state.Entries.Count(entry => entry.IsOpen()));
        Entry[] failed = [.. state.Entries.Where(entry => entry.Error is not null)];
        if (open == 0)
        {
            throw new InputException(
                [.. failed.Select(entry => new InputError(entry.Error!.Code, entry.Source, entry.Error.Message))]);
        }
        var least = ceiling.InBothUnits(unit => new Reserves(unit, terms).Least(state));
        ceiling.Demand(least, path, $"a first schedule for {Figures.Count(open, "instance")}");

        var cores = terms.CoresFor(ceiling, ceiling.Worth(), deadline, open);
        var worth = Math.Min(ceiling.Worth(), Math.Max(least.CoreSeconds, deadline * cores));
        var most = new Bill(worth, worth * ceiling.Rates.UsdPerCoreSecond).Rounded();
        var seconds = Math.Max(Math.Min(worth * Waiting / cores, deadline), least.CoreSeconds / cores);
        return new Estimate(
            state.Entries.Length, new(ceiling.Usd, ceiling.CoreSeconds), least, most.Usd, most.CoreSeconds, Math.Ceiling(seconds),
            cores, [.. failed.Select(entry => EntryReport.Of(entry) with { Id = null })]);
    }
}
