using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Bounds;

/// <summary>
/// An instant bound from the jobs alone: their durations, closed time, waits, and lateness that no order avoids. It proves
/// that no schedule exists if the jobs cannot keep their windows even without setups.
/// </summary>
[Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class DurationBound(SharedBounds shared) : IBound
{
    public string Name => "duration";

    public double Share => 0;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget) =>
        shared.Step(new(), finished: true).Meeting(incumbent);
}
