using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Labels;

/// <summary>The <see cref="BeamSearch"/> alone, as the exact method of a line that loses only its transitions.</summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class SubsetBound(SharedBounds shared, Func<int[], Plan> planOf) : IBound
{
    public string Name => "subsets";

    public double Share { get; init; } = 1;

    public BeamSearch Search { get => field ??= new(shared, planOf); init; }

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var beam = BoundState.Read<Beam>(state) ?? Beam.For(shared.Orders.Count);
        var step = Search.Advance(beam, incumbent, budget);
        return step.Finished ? step : step with { State = BoundState.Write(beam, beam.Bytes()) };
    }
}
