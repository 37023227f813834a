using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// The exact method: passes of <see cref="LayerSearch"/> over all orders, each wider than the last. A pass that drops nothing
/// promising proves the optimum; any other still gives a bound, and perhaps a better plan. With too many lots for that, one pass
/// over the pinned lots gives a bound that counts their waits.
/// </summary>
/// <param name="line">The line.</param>
/// <param name="sharesPlans">False when the result has to come from the method or allocator that was asked for.</param>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class SequenceProof(FillingLine line, bool sharesPlans) : IBound
{
    private const int MostFreeLots = 48;
    private const int UsuallyProven = 20;
    private const int QuicklyProven = 10;
    private const int FirstWidth = 32;
    private const int MostCells = 8_000_000;
    private readonly bool _ordersLots = line.Count - line.Orders.Pinned.Length <= MostFreeLots;

    public string Name => "exact";

    /// <summary>With few lots it ends the run, so the other bounds should not hold it up.</summary>
    public double Share => FreeLots <= QuicklyProven ? 6 : 1;

    public bool Applies => LayerSearch.Handles(line) && line.Count > 0 && (_ordersLots || line.Orders.Pinned.Length > 0);

    private int FreeLots => line.Count - line.Orders.Pinned.Length;

    // Memory is spent where it is likely to end in a proof.
    private int MostLabels => FreeLots switch
    {
        <= UsuallyProven => 1 << 17,
        <= MostFreeLots => 1 << 15,
        _ => 1 << 11,
    };

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var shape = new LabelShape(line);
        var search = new LayerSearch(line, shape, line.Orders.Pinned, new CountingCompletionBound(line, shape));
        var cellsOfALabel = shape.Width * (shape.FirstLot + (line.CountsLateness ? 10 : 2) + (line.HasCalendar ? 8 : 0));
        var widest = Math.Min(MostLabels, MostCells / cellsOfALabel);
        var (pass, ceiling) = Resume(state) ?? (search.Begin(FirstWidth), double.PositiveInfinity);
        ceiling = Math.Min(ceiling, LayerSearch.CeilingOf(incumbent));

        // Some time is kept for writing the state. A run's first, short slices are better left to the search if a proof is far
        // off.
        var yields = budget.SecondsLeft < 1 && FreeLots > UsuallyProven;
        var (value, found, working) = (0.0, (Plan?)null, budget.Part(yields ? 0.2 : 0.9));
        while (search.Run(pass, _ordersLots ? line.Count : line.Orders.Pinned.Length, ceiling, working))
        {
            if (_ordersLots && pass.Waiting.MinBy(label => label.Estimate) is { } best && best.Estimate < ceiling)
            {
                found = Tidying.Tidy(best.Last!.ToDecisions(shape));
                ceiling = Math.Min(ceiling, found.Cost);
            }
            var floor = _ordersLots ? pass.Dropped : pass.Floor;
            value = Math.Max(value, Math.Min(ceiling, floor));
            if (value >= ceiling || pass.Dropped > floor || pass.Width >= widest || !pass.MayGainFromWidth)
                return Step(finished: true);
            pass = search.Begin(Math.Min(widest, 4 * pass.Width));
        }
        value = Math.Max(value, Math.Min(ceiling, pass.Floor));
        return double.IsInfinity(value)
            ? BoundStep.NoSchedule
            : Step(finished: false) with { State = BoundState.Write(PausedPass.Of(pass, ceiling)) };

        BoundStep Step(bool finished) => double.IsInfinity(value) ? BoundStep.NoSchedule : new BoundStep(value, finished)
        {
            Found = sharesPlans ? found : null,
            Nodes = search.Labels,
        }.Meeting(incumbent);
    }

    private static (Pass Pass, double Ceiling)? Resume(byte[]? state) =>
        BoundState.Read<PausedPass>(state) is { } paused ? (paused.Resume(), paused.Ceiling) : null;
}
