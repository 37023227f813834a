using System.Text.Json.Nodes;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>
/// What a cut leaves to plan, as an ordinary instance that starts where the first frozen part ends, and the way back from
/// its schedules to those of the whole. A line whose frozen part ends later is closed until then.
/// </summary>
internal sealed class OpenPart
{
    private const double Urgency = 1000;
    private readonly LineState _state;
    private readonly BookView _view;
    private readonly Approach _approach;

    /// <param name="state">Its lines need only have the fixed slots; any others are the unchanged jobs as they were
    /// planned.</param>
    /// <param name="view">Of its book.</param>
    /// <exception cref="InputException">Hard rules of the open jobs cannot be kept.</exception>
    public OpenPart(LineState state, BookView view)
    {
        (_state, _view, Origin) = (state, view, state.Lines.Min(state.OpenFrom));
        Pasts = [.. state.Lines
            .Select(line => new Past(line.FixedSlots, state.OpenFrom(line), Origin, state.CutAt, line.Slots[line.Fixed..]))];
        var book = view.After(Pasts);
        var (held, soften) = (Array.ConvertAll(state.Lines, line => line.Held), state.Softened.Length > 0);
        var instance = book.Write(held, soften ? Softened : null);
        if (soften && Objective.Lateness == 0)
            instance["objective"]!["lateness"] = 1;
        Rest = LineBook.Read(instance);
        _approach = OptionReader.ApproachFor(Rest.Definition, state.Settings.Options);
        var own = book.IsPlant ? null : view.Kind.PricerFor(Rest.Problem, _approach, Pasts[0].Upcoming);
        Pricing = new Pricing(Rest.Problem, _approach, own, view.Kind.EstimateCost);
    }

    /// <summary>The instance to search.</summary>
    public Instance Rest { get; }

    /// <summary>Its minute 0, in ticks of the whole.</summary>
    public long Origin { get; }

    /// <summary>For each line.</summary>
    public Past[] Pasts { get; }

    public Pricing Pricing { get; }

    /// <summary>The price of departing from the published plan.</summary>
    public MovePrices Prices => field ??= new MovePrices(
        _state.Plan is null ? Pricing.Pinned : OrdersOf(_state.Plan.Result),
        Pricing.Jobs,
        [.. _state.Lines.Select(line => line.Slots.Take(line.Fixed).Skip(_state.Begun(line)).Count(slot => slot.IsJob))],
        _state.IsNew ? 0 : _state.Settings.MovePrice,
        MovePrices.ScaleOf(_state),
        [.. Fresh.Where(Rest.Problem.Orders.IndexOf.ContainsKey).Select(job => Rest.Problem.Orders.IndexOf[job])]);

    private string[] Fresh => _state.Plan is { Stage: PlanVersion.Quick, Version: > 1 } quick ? quick.Changes.Added : [];

    private Objective Objective => _view.Whole.Problem.Orders.Objective;

    /// <summary>Each line's open jobs in the order that a schedule has them, the held ones first. It may lack some.</summary>
    public int[][] OrdersOf(Result schedule) => OrdersOf(line =>
        schedule.Lines is null ? schedule.Sequence
            : schedule.Lines.FirstOrDefault(each => each.Name == _state.Book.Lines[line].Name)?.Sequence ?? []);

    public int[][] OrdersOf(Func<int, IEnumerable<string>> sequenceOf)
    {
        var (indexOf, held) = (Rest.Problem.Orders.IndexOf, Pricing.Pinned.SelectMany(pinned => pinned).ToHashSet());
        return [.. Pricing.Pinned.Select((pinned, line) => (int[])
        [
            .. pinned,
            .. sequenceOf(line).Where(indexOf.ContainsKey).Select(job => indexOf[job])
                .Where(job => !held.Contains(job) && Pricing.CanRun(line, job)),
        ])];
    }

    public Result Lay(Plan plan) => new ResultBuilder(Rest).Lay(plan);

    public Plan Opening(Budget budget) => Rest.Problem.StrategyFor(_approach).Opening(Random(), budget);

    public Rng Random() => Rng.For(_state.Settings.Options.Seed ?? 1, Pricing.Jobs, Origin);

    /// <summary>The bounds on the rest that take no time.</summary>
    public Bound[] InstantBounds(int[][] orders) =>
    [
        .. from bound in Rest.JobIds.Count == 0 || _state.Settings.Options.NoBounds
            ? []
            : Rest.Problem.StrategyFor(_approach).Bounds
           where bound.Share == 0
           let value = bound.Advance(null, Pricing.Estimate(orders), Budget.Unlimited).Value
           where value is not null
           select new Bound(bound.Name, value.Value, bound.HoldsFor),
    ];

    /// <summary>Each line's slots, with a schedule of the rest behind its frozen part.</summary>
    public Slot[][] Stitch(Result rest)
    {
        Slot[][] laid = [.. _state.Book.Lines.Select((line, index) =>
            Slots.Shifted(Slots.Of(rest, line.Name), Origin) is [var first, .. var others]
                ? [first.From(Pasts[index].Until), .. others]
                : Array.Empty<Slot>())];
        Slot[][] lines = [.. laid.Select((following, line) => (Slot[])[.. Pasts[line].Slots, .. Joined(following, line)])];
        return SetupCrews.Share(_view, lines, [.. _state.Lines.Select(line => line.Fixed)]);

        Slot[] Joined(Slot[] following, int line)
        {
            var (past, schedule) = (Pasts[line], _state.Lines[line]);
            if (following.Length == 0)
                return following;
            var placement = _view.PlacementOn(line, Pasts.SelectMany(each => each.Slots).Concat(laid.SelectMany(slots => slots)));
            following = _view.Kind.Join(_view.ProblemOf(line, [.. past.Slots, .. past.Upcoming, .. following]), past,
                following, placement);
            var end = past.Slots.LastOrDefault()?.End ?? schedule.Begin;
            var pause = new StepWriter(placement.Open, end);
            Array.ForEach(schedule.Waited, pause.Add);
            pause.WaitUntil(schedule.ResumesAfter(past.Slots.LastOrDefault()), Step.DelayCause);
            pause.WaitUntil(past.Until, Step.IdleCause);
            return [following[0] with { Begin = end, Lead = [.. pause.Take(), .. following[0].Lead] }, .. following[1..]];
        }
    }

    private JobTimes Softened(JsonObject job, JobTimes times)
    {
        if (!times.HasHardTimes || !_state.Softened.Contains((string)job["id"]!))
            return Objective.Lateness == 0 ? times with { Due = null } : times;
        var others = Objective.Makespan + Objective.SetupTime + Objective.TransitionCost;
        var heaviest = _view.Whole.Problem.Orders.Jobs.Max(each => each.Weight);
        job["weight"] = Math.Min(
            Limits.Weight, Urgency * (heaviest + (others / (Objective.Lateness == 0 ? 1 : Objective.Lateness))));
        return new JobTimes(Math.Max(times.Release, times.FixedStart ?? 0), times.FixedStart ?? times.LatestEnd, null,
            null, times.After);
    }
}
