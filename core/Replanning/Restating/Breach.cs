using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>A rule that a schedule does not keep, and that a version's instance therefore restates.</summary>
/// <param name="Job">Where it happens.</param>
/// <param name="Rule">Tells it from the job's other breaches.</param>
/// <param name="IsSerious">Whether it is more than the drift of an ordinary day.</param>
/// <param name="Text">For the reader.</param>
internal sealed record Breach(string Job, string Rule, bool IsSerious, string Text)
{
    /// <summary>The ticks by which the floor may differ from plan and rules without a warning.</summary>
    public const long Drift = 10 * Ticks.PerMinute;

    /// <summary>It is a job's <c>latestEnd</c>, <c>fixedStart</c> or <c>after</c>.</summary>
    public bool IsHardRule { get; init; }

    public string Key => $"{Rule} {Job}";
}
