namespace Lineup.Core.Replanning;

/// <summary>Takes a line back to an earlier version, and forward again through the events that are still wanted.</summary>
internal static class Restoration
{
    /// <summary>Each replay takes a quick plan's time. Past this many, neighbouring bursts are joined.</summary>
    private const int MostBursts = 200;

    /// <param name="latest">The line as it is.</param>
    /// <param name="earlier">The line when the version was published.</param>
    /// <param name="bursts">The events since then, as they were applied together, each with the wall clock's time.</param>
    /// <param name="wall">The wall clock's time.</param>
    /// <returns>The line with one new version, and the events that could not apply this time.</returns>
    public static Applied Replay(
        LineState latest, LineState earlier, IReadOnlyList<(LineEvent[] Events, DateTimeOffset Wall)> bursts, DateTimeOffset wall)
    {
        List<Applied> steps = [new(earlier, [])];
        foreach (var joined in bursts.Chunk(1 + (bursts.Count / MostBursts)).Append([([], wall)]))
        {
            var step = Replanner.Apply(steps[^1].State, joined.SelectMany(burst => burst.Events), joined[^1].Wall,
                willSearch: true);
            steps[^1] = steps[^1] with { State = earlier };
            steps.Add(step);
        }
        var count = bursts.Sum(burst => burst.Events.Length);
        var again = count == 0 ? "" : $", and {count} later event{(count == 1 ? "" : "s")} applied again";
        Reason[] reasons = [new("restored", $"Version {earlier.Plan.Version} was restored{again}.")];
        var restored = Replanner.AsOneVersion(latest, [steps[^1].State], reasons);
        return new Applied(restored, [.. steps.SelectMany(step => step.SetAside)])
        {
            IsWorthASearch = earlier.IsNew || steps.Exists(step => step.IsWorthASearch),
            Defects = [.. steps.SelectMany(step => step.Defects)],
        };
    }
}
