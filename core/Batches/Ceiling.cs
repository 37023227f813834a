using System.Text.Json.Serialization;
using Lineup.Core.Model;

namespace Lineup.Core.Batches;

/// <summary>
/// The most that may be spent, in dollars or in billed core-seconds. Planning has one unit for both: the worth of a
/// core-second.
/// </summary>
internal sealed record Ceiling(
    [property: JsonPropertyName("usd")] double? Usd,
    [property: JsonPropertyName("coreSeconds")] double? CoreSeconds,
    [property: JsonPropertyName("rates")] Rates Rates)
{
    public const double MostUsd = 100_000;
    public const double MostCoreSeconds = 1e9;

    public double Worth() => Worth(new Bill(CoreSeconds ?? 0, Usd ?? 0));

    public double Worth(Bill bill) => Usd is null ? bill.CoreSeconds : bill.Usd / Rates.UsdPerCoreSecond;

    public Bill BillFor(double seconds) => new(Rates.Billed(seconds), Rates.UsdFor(seconds));

    /// <summary>The worth of one execution.</summary>
    public double Price(double seconds) => Worth(BillFor(seconds));

    /// <summary>
    /// A worth in both units. It is worked out for each, because only dollars pay for executions as well as time.
    /// </summary>
    public Bill InBothUnits(Func<Ceiling, double> worth) => new Bill(
        worth(this with { Usd = null }),
        Rates.UsdPerCoreSecond > 0 ? worth(this with { Usd = 1 }) * Rates.UsdPerCoreSecond : 0).RoundedUp();

    /// <param name="least">What the first schedules need.</param>
    /// <param name="path">Where the user gave the budget.</param>
    /// <param name="purpose">What that amount pays for.</param>
    /// <exception cref="InputException">The budget is below it.</exception>
    public void Demand(Bill least, string path, string purpose)
    {
        if (Usd is not null && Rates.UsdPerCoreSecond <= 0)
        {
            throw new InputException(
                "conflict", path, "The rates put no price on time, so dollars limit nothing. Give a limit in seconds.");
        }
        if (Usd < least.Usd || CoreSeconds < least.CoreSeconds)
        {
            var (given, needed, unit) =
                Usd is { } usd ? (usd, least.Usd, "usd") : (CoreSeconds!.Value, least.CoreSeconds, "core-seconds");
            var message =
                $"Found {Wording.Number(given)} {unit}, too little for {purpose}. Give at least {Wording.Number(needed)}.";
            throw new InputException("budget-too-small", path, message);
        }
    }
}
