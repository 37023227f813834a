using System.Text.Json.Serialization;
using MemoryPack;

namespace Lineup.Core.Solving.Runs;

/// <summary>
/// What no schedule of a line goes below, term by term. Each term holds alone, so those of different bounds combine.
/// </summary>
/// <param name="Makespan">Ticks of clock time.</param>
/// <param name="Lateness">The sum of weight × ticks past due.</param>
/// <param name="SetupTime">Ticks of transitions, stoppages and cleanings.</param>
/// <param name="Changeovers">
/// Setup time and transition costs together, in thousandths of the objective: setup time counts with the factors of both
/// makespan and setup time.
/// </param>
[MemoryPackable]
internal sealed partial record LeastTotals(
    [property: JsonPropertyName("makespan")] long Makespan = 0,
    [property: JsonPropertyName("lateness")] double Lateness = 0,
    [property: JsonPropertyName("setupTime")] long SetupTime = 0,
    [property: JsonPropertyName("changeovers")] double Changeovers = 0)
{
    public LeastTotals And(LeastTotals? other) => other is null ? this : new(Math.Max(Makespan, other.Makespan),
        Math.Max(Lateness, other.Lateness), Math.Max(SetupTime, other.SetupTime), Math.Max(Changeovers, other.Changeovers));
}
