using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Orders;

/// <summary>
/// Solves a small instance exactly, under all rules: a depth-first search over orders, pruned by <see cref="Labelling"/> and
/// <see cref="CompletionBounds"/>, with the exact allocator at each order that survives.
/// </summary>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed partial class OrderProof(CoilLine line, bool offersPlans) : IBound
{
    private const int MostFreeCoils = 12;
    private const int MostCoils = 30;
    private const double WorkOnTies = 0.3;
    private CompletionBounds? _completions;

    public string Name => "all-orders";

    public double Share => 12;

    public static bool Suits(CoilLine line) => line.Count <= MostCoils && line.Count - line.Orders.Pinned.Length <= MostFreeCoils;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        // The first orders tried are near the incumbent's, where a better one is likeliest.
        var progress = BoundState.Read<Progress>(state) ?? new Progress([.. incumbent.Order.Except(line.Orders.Pinned)], []);
        var best =
            Math.Min(progress.Best ?? double.PositiveInfinity, incumbent.Violation == 0 ? incumbent.Cost : double.PositiveInfinity);
        _completions ??= new CompletionBounds(line, [.. progress.Coils.Order()]);
        var step = new BoundStep(null, Finished: false);
        while (true)
        {
            var search =
                new OrderSearch(line, progress.Coils, _completions, budget) { Best = best, IsThorough = progress.IsThorough };
            var stoppedAt = search.Run(progress.StoppedAt);
            step = step with { Found = offersPlans ? search.Found ?? step.Found : null, Nodes = step.Nodes + search.Nodes };
            best = search.Best;
            var hasSkipped = progress.HasSkipped || search.HasSkipped;
            progress = progress with { Best = double.IsFinite(best) ? best : null, HasSkipped = hasSkipped };
            if (stoppedAt is not null)
                return step with { State = BoundState.Write(progress with { StoppedAt = stoppedAt }) };
            if (!progress.HasSkipped)
            {
                var found = WithLessSetupTime(step.Found ?? incumbent, progress.Coils, budget) ?? step.Found;
                return step with { Value = progress.Best, Finished = true, Infeasible = progress.Best is null, Found = found };
            }

            // Only now, with a nearly optimal cost to beat, are the costly orders worth settling.
            progress = new Progress(progress.Coils, [], progress.Best, IsThorough: true);
        }
    }

    // The proof ends the run, so this is the last chance to decide between optimal plans.
    private Plan? WithLessSetupTime(Plan optimal, int[] coils, Budget budget)
    {
        if (!offersPlans || optimal.Violation > 0 || (line.CostsOnlySetupTime && line.Orders.Objective.Of(1, 0, 1) > 0))
            return null;
        var search = new OrderSearch(line, coils, _completions!, budget.Capped(WorkOnTies), breaksTies: true)
        {
            Best = optimal.Cost,
            IsThorough = false,
            Found = optimal,
        };
        search.Run([]);
        return ReferenceEquals(search.Found, optimal) ? null : search.Found;
    }

    [MemoryPackable]
    internal sealed partial record Progress(
        int[] Coils, int[] StoppedAt, double? Best = null, bool HasSkipped = false, bool IsThorough = false);
}
