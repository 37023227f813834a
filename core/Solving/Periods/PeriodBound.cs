using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Periods;

/// <summary>
/// A bound that sees the setups which dates force: a product that is due in several periods must be set up in several. It
/// solves the <see cref="PeriodProgram"/> by adding arcs and cuts in turn, and then splits periods where that gains most.
/// </summary>
[Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class PeriodBound(SharedBounds shared) : IBound
{
    private const int MostProducts = 160;
    private const int FirstNeighbours = 3;
    private const int Patience = 4;

    /// <summary>The share of the gap that a few rounds must close to be worth more of their kind.</summary>
    private const double LeastGain = 0.02;

    private Paused? _paused;

    public string Name => "periods";

    public double Share { get; init; } = 1;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        if (shared.Deductions.IsInfeasible)
            return BoundStep.NoSchedule;
        if (shared.Products.Count is < 2 or > MostProducts)
            return new BoundStep(null, Finished: true);
        if (budget.IsOver || (state is null && budget.SecondsLeft < 0.05))
            return new BoundStep(null, Finished: false) { State = state };
        var proof = BoundState.Read<PeriodProof>(state) ?? Start(incumbent);
        var program = Resume(state) ?? new PeriodProgram(new PeriodModel(shared, proof.Ends), proof.Arcs, proof.Cuts);
        var (upper, finished) = (shared.Scaled.CostOf(incumbent), false);
        while (!finished && !budget.IsOver)
            finished = !Improve(ref program, proof, upper, budget) || Lower() >= upper;

        (proof.Arcs, proof.Cuts) = (program.LiveArcs, program.LiveCuts);
        state = finished ? null : BoundState.Write(proof);
        // The solver's basis cannot be stored. Where the clock decides anyway, the next slice goes on from it if it runs here.
        if (state is not null && double.IsFinite(budget.SecondsLeft))
            Interlocked.Exchange(ref _paused, new(state, program))?.Program.Dispose();
        else
            program.Dispose();
        return shared.StepOfCost(Lower(), finished).Meeting(incumbent) with { State = state };

        double Lower() => shared.Scaled.RoundUp(proof.Ranges[proof.LowestRange()].Bound);
    }

    private PeriodProgram? Resume(byte[]? state)
    {
        var paused = Interlocked.Exchange(ref _paused, null);
        if (paused is null || paused.State.AsSpan().SequenceEqual(state))
            return paused?.Program;
        paused.Program.Dispose();
        return null;
    }

    private PeriodProof Start(Plan incumbent)
    {
        var model = new PeriodModel(shared, PeriodChoice.First(shared));
        var (products, of) = (Enumerable.Range(0, model.Products.Count), model.Products.Of);
        var pairs = products
            .SelectMany(one => Nearest(products.Select(to => (one, to))).Concat(Nearest(products.Select(from => (from, one)))))
            .Concat(incumbent.Order.Prepend(model.Jobs).Zip(incumbent.Order, (from, to) => (From: of[from], To: of[to])))
            .Where(pair => model.Allows(pair.From, pair.To));
        return new()
        {
            Ends = model.Ends,
            Ranges = PeriodProof.RangesOf(shared),
            Arcs = [.. pairs.SelectMany(pair =>
                Enumerable.Range(0, model.Periods).Select(period => new PeriodArc(pair.From, pair.To, period)))],
        };

        IEnumerable<(int From, int To)> Nearest(IEnumerable<(int From, int To)> all) =>
            all.Where(pair => model.Allows(pair.From, pair.To))
            .OrderBy(pair => model.Cost(pair.From, pair.To) + model.Time(pair.From, pair.To)).Take(FirstNeighbours);
    }

    // One solve, and the change that it calls for. False if there is none.
    private bool Improve(ref PeriodProgram program, PeriodProof proof, double upper, Budget budget)
    {
        var (model, range) = (program.Model, proof.LowestRange());
        if (!program.Solve(proof.Ranges[range], budget))
            return !program.HasFailed || budget.IsOver;
        var (solution, value) = (program.Solution(), program.Value);
        var pricing = new PeriodPricing(model, program.Duals(), program.Has);
        budget.Spend(2e-8 * model.Nodes * (model.Width + model.Jobs));
        foreach (ref var each in proof.Ranges.AsSpan())
            each = each with { Bound = Math.Max(each.Bound, pricing.BoundOn(each)) };
        if (proof.LowestRange() != range)
        {
            proof.Values.Clear();
            return true;
        }
        // Arcs and cuts take turns, unless the missing arcs spoil the bound.
        var missing = value - (pricing.BoundOn(proof.Ranges[range] with { Closed = 0 }) / model.CostUnit);
        if (pricing.Wanted.Count > 0 && missing > value * (program.AddedArcs ? 1e-2 : 1e-5))
        {
            program.Add(pricing.Wanted);
            return true;
        }

        proof.Values.Add(value);
        var gap = Math.Min(value, (upper - proof.Ranges[range].Bound) / model.CostUnit);
        var cuts = PeriodSeparation.In(model, solution);
        var splittingPays = proof.BoundsAtSplits.Count < Patience
            || proof.Ranges[range].Bound - proof.BoundsAtSplits[^Patience] > LeastGain * gap * model.CostUnit;
        var times = splittingPays && (cuts.Count == 0 || GainIn(Patience) <= LeastGain * gap)
            ? PeriodChoice.More(shared, model, solution, value) : [];
        if (times.Length == 0 && (cuts.Count == 0 || GainIn(4 * Patience) <= (LeastGain * gap / 4) + 1e-6))
        {
            program.Add(pricing.Wanted);
            return pricing.Wanted.Count > 0;
        }
        program.Add(cuts);
        if (times.Length > 0 || program.IsCluttered)
        {
            (proof.Arcs, proof.Cuts) = (program.LiveArcs, program.LiveCuts);
            if (times.Length > 0)
                proof.Split(times, model.Width);
            program.Dispose();
            program = new PeriodProgram(new PeriodModel(shared, proof.Ends), proof.Arcs, proof.Cuts);
        }
        return true;

        double GainIn(int rounds) => proof.Values.Count > rounds ? value - proof.Values[^(rounds + 1)] : double.PositiveInfinity;
    }

    private sealed record Paused(byte[] State, PeriodProgram Program);
}
