using System.Text.Json.Serialization;

namespace Lineup.Core.Batches;

/// <summary>What compute costs on a plan that bills each execution by memory and time. The defaults are example rates.</summary>
internal sealed record Rates
{
    [JsonPropertyName("usdPerGbSecond")]
    public double UsdPerGbSecond { get; init; } = 0.000026;

    [JsonPropertyName("usdPerMillionExecutions")]
    public double UsdPerMillionExecutions { get; init; } = 0.40;

    /// <summary>The memory that comes with one core.</summary>
    [JsonPropertyName("gbPerCore")]
    public double GbPerCore { get; init; } = 2;

    /// <summary>A shorter execution is billed as this long.</summary>
    [JsonPropertyName("leastSeconds")]
    public double LeastSeconds { get; init; } = 1;

    /// <summary>Billed time is rounded up to a multiple of this.</summary>
    [JsonPropertyName("stepSeconds")]
    public double StepSeconds { get; init; } = 0.1;

    [JsonIgnore]
    public double UsdPerCoreSecond => UsdPerGbSecond * GbPerCore;

    /// <summary>The seconds billed for one execution that ran for <paramref name="seconds"/>.</summary>
    public double Billed(double seconds) =>
        // Rounding first keeps 1.1 / 0.1, which is a hair above 11, from costing a step more.
        Math.Max(LeastSeconds, StepSeconds > 0 ? Math.Ceiling(Math.Round(seconds / StepSeconds, 6)) * StepSeconds : seconds);

    /// <summary>The price of one execution on one core.</summary>
    public double UsdFor(double seconds) => (Billed(seconds) * UsdPerCoreSecond) + (UsdPerMillionExecutions / 1e6);
}
