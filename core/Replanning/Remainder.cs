using Lineup.Core.Checking;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>
/// What a cut leaves to plan, as an ordinary instance of the line's kind that starts where the frozen part ends, and the
/// way back from its schedules to those of the whole line.
/// </summary>
internal sealed class Remainder
{
    private readonly LineState _state;
    private readonly Instance _whole;
    private readonly IReplanning _kind;
    private readonly Past _past;
    private readonly Restatement _restated;
    private readonly Approach _approach;

    /// <param name="state">Its course need only have the fixed slots; any others are the unchanged jobs as they were
    /// planned.</param>
    /// <param name="whole">Its book's <see cref="LineBook.Whole"/>.</param>
    public Remainder(LineState state, Instance whole)
    {
        (_state, _whole, _kind) = (state, whole, KindReplanning.Of(whole.Definition)!);
        var (slots, now) = (state.Course[..state.Cut.Fixed], state.Cut.Now);
        _past = new Past(slots, Math.Max(now, state.Facts.ResumesAfter(slots.LastOrDefault())), now, state.Course[slots.Length..]);
        var book = state.Book.After(whole, _past);
        Rest = LineBook.Read(book.Write(book.Orders, state.Cut.Held));
        _restated = Restatement.Of(state.Book, whole, slots, Frozen);
        Shown = LineBook.Read(_restated.Instance);
        _approach = OptionReader.ApproachFor(whole.Definition, state.Settings.Options);
        Pricer = _kind.PricerFor(Rest.Problem, _approach, _past.Upcoming);
    }

    /// <summary>The instance to search.</summary>
    public Instance Rest { get; }

    /// <summary>The instance that a version shows: all orders, with the frozen ones pinned.</summary>
    public Instance Shown { get; }

    public IOrderPricer Pricer { get; }

    public string[] Frozen => [.. _past.Slots.Select(slot => slot.Job), .. _state.Cut.Held];

    /// <summary>Plans one job behind some slots, even if it must not follow them.</summary>
    public static Slot Improvise(LineBook book, Instance whole, Slot[] before, string job)
    {
        var end = before.LastOrDefault()?.End ?? 0;
        var past = new Past(before, end, end, []);
        var after = book.After(whole, past);
        Result alone;
        try
        {
            alone = Alone(after);
        }
        catch (NoFeasibleSequenceException)
        {
            alone = Alone(after.WithFreeStart());
        }
        return KindReplanning.Of(whole.Definition)!.Join(whole.Problem, past, Course.Shifted(Course.Of(alone), end))[0];

        Result Alone(LineBook line) =>
            Solver.Evaluate(LineBook.Read(line.Write([line.Orders.First(order => LineBook.IdOf(order) == job)], [])));
    }

    /// <summary>The jobs of a sequence that are in the rest, the held ones first.</summary>
    public int[] OrderOf(IEnumerable<string> sequence)
    {
        var orders = Rest.Problem.Orders;
        return orders.PinnedFirst(sequence.Where(orders.IndexOf.ContainsKey).Select(job => orders.IndexOf[job]));
    }

    public Result Lay(Plan plan) => new ResultBuilder(Rest).Lay(plan);

    public Plan Opening(Budget budget) =>
        Rest.Problem.StrategyFor(_approach).Opening(Rng.For(_state.Settings.Options.Seed ?? 1), budget);

    /// <summary>The whole course, with a schedule of the rest behind the frozen part.</summary>
    public Slot[] Stitch(Result rest)
    {
        var following = _kind.Join(_whole.Problem, _past, Course.Shifted(Course.Of(rest), _past.Until));
        if (following is [var first, ..])
        {
            var (end, resumed) = (_past.End(), _state.Facts.ResumesAfter(_past.Slots.LastOrDefault()));
            Step[] pause = [.. Step.Wait(resumed - end, Facts.DelayCause), .. Step.Wait(_past.Until - resumed, "idle")];
            following[0] = first with { Begin = end, Lead = [.. pause, .. first.Lead] };
        }
        return [.. _past.Slots, .. following];
    }

    /// <summary>A whole course as a result of <see cref="Shown"/>, without bounds.</summary>
    public Result Show(Slot[] course)
    {
        string[] warnings = [.. _restated.Notes, .. _state.Warnings];
        var result = Course.Lay(Shown, [.. _restated.Slots, .. course[_past.Slots.Length..]]);
        return result with { Warnings = warnings.Length == 0 ? null : warnings };
    }

    /// <summary>Whether a course that was made earlier still holds, under the line's true rules.</summary>
    public bool Allows(Slot[] course) =>
        course.Length == _whole.JobIds.Count
        && course.Select(slot => slot.End).Prepend(0).Zip(course).All(pair => pair.First == pair.Second.Begin)
        && ResultCheck.Schedule(Shown, Show(course)).Count == 0
        && Restatement.Of(_state.Book, _whole, course, []).Notes.SequenceEqual(_restated.Notes);

    /// <summary>The version after the published one.</summary>
    public PlanVersion Version(string stage, Result result, string[] changed, Folded folded)
    {
        PlanVersion? before = _state.Plan;
        var changes = Changes.Between(before?.Result, result, changed, folded, _state.IsNew ? 0 : _state.Settings.MovePrice);
        return new PlanVersion((before?.Version ?? 0) + 1, stage, _state.Now, Frozen, Shown.Source, result, changes);
    }

    /// <summary>The bounds on the rest that take no time.</summary>
    public Bound[] InstantBounds(Plan plan) =>
    [
        .. from bound in Rest.Problem.StrategyFor(_approach).Bounds
           where bound.Share == 0 && Rest.JobIds.Count > 0
           let value = bound.Advance(null, plan, Budget.Unlimited).Value
           where value is not null
           select new Bound(bound.Name, value.Value, bound.HoldsFor),
    ];

    /// <summary>Adds what bounds on the rest prove about all schedules that keep the frozen part, and checks the result.</summary>
    public Result Certify(Result shown, IEnumerable<Bound> bounds)
    {
        var (orders, rest) = (Shown.Problem.Orders, Rest.Problem.Orders);
        var settled = orders.Objective.Of(_past.Until, Restatement.Lateness(orders, _past.Slots));
        var weights = rest.Jobs.Where(job => job.Due is not null).Sum(job => job.Weight);
        IEnumerable<BoundStanding> standings = rest.Count == 0
            ? [new("frozen", IBound.AnySchedule, shown.Objective)]
            : bounds.Where(bound => bound.HoldsFor == IBound.AnySchedule || _past.Slots.Length == 0).Select(OnWhole);
        return new ResultBuilder(Shown).Checked(Certificate.Attach(shown, standings, _state.Settings.Options.NoBounds));

        BoundStanding OnWhole(Bound bound)
        {
            var headStart = _kind.HeadStart(_whole.Problem, _past, bound.Name);
            var value = settled + Math.Max(0, bound.Value - rest.Objective.Of(headStart, weights * headStart));
            var meets = Math.Abs(value - shown.Objective) <= 1e-10 * shown.Objective;
            return new(bound.Name, bound.HoldsFor, meets ? shown.Objective : value);
        }
    }
}
