using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Solving.Bounds;

/// <summary>Works on several bounds in turn, and prices the highest value that any of them shows for each term.</summary>
[Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed partial class CombinedBound(SharedBounds shared, IBound[] bounds) : IBound
{
    private readonly IBound[] _parts = Array.FindAll(bounds, part => Support.Allows(part.GetType(), shared.Orders));

    public string Name => shared.Orders.Uses(Features.Dates | Features.HardRules) ? "lateness" : "setups-and-costs";

    public double Share { get; init; } = 1;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var (states, finished, least, value) =
            BoundState.Read<Progress>(state) ?? new(new byte[]?[_parts.Length], new bool[_parts.Length], new(), 0);
        var (found, nodes, warning) = ((Plan?)null, 0L, (string?)null);
        for (var index = 0; index < _parts.Length; index++)
        {
            if (finished[index])
                continue;
            var open = finished.AsSpan(index).Count(false);
            var step = _parts[index].Advance(states[index], incumbent, budget.Part(1.0 / open));
            if (step.Infeasible)
                return step;
            (states[index], finished[index], least) = (step.State, step.Finished, least.And(step.Least));
            (value, nodes, warning) = (Math.Max(value, step.Value ?? 0), nodes + step.Nodes, warning ?? step.Warning);
            found = step.Found is { } plan && plan.Beats(found) ? plan : found;
        }
        var all = shared.Step(least, finished: !finished.Contains(false));
        return all.Infeasible ? all : (all with
        {
            Value = Math.Max(all.Value!.Value, value),
            State = all.Finished ? null : BoundState.Write(new Progress(states, finished, least, value)),
            Found = found,
            Nodes = nodes,
            Warning = warning,
        }).Meeting(incumbent);
    }

    [MemoryPackable]
    internal sealed partial record Progress(byte[]?[] States, bool[] Finished, LeastTotals Least, double Value);
}
