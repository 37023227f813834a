using System.Text.Json.Serialization;

namespace Lineup.Core.Batches;

/// <summary>What some executions cost, minimum billing included.</summary>
internal readonly record struct Bill(
    [property: JsonPropertyName("coreSeconds")] double CoreSeconds,
    [property: JsonPropertyName("usd")] double Usd)
{
    public static Bill operator +(Bill one, Bill other) => new(one.CoreSeconds + other.CoreSeconds, one.Usd + other.Usd);

    public static Bill operator -(Bill one, Bill other) => new(one.CoreSeconds - other.CoreSeconds, one.Usd - other.Usd);

    public Bill Rounded() => new(Math.Round(CoreSeconds, 3), Math.Round(Usd, 8));

    /// <summary>For an amount that a user may give back as a budget.</summary>
    public Bill RoundedUp() => new(Math.Ceiling((CoreSeconds * 10) + 1e-6) / 10, Math.Ceiling((Usd * 1e6) + 1e-6) / 1e6);
}
