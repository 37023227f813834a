using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Timing;

namespace Lineup.Core.Replanning;

/// <summary>A schedule of the whole, which may become the line's next version.</summary>
/// <param name="state">The line, cut.</param>
/// <param name="view">Of its book.</param>
/// <param name="lines">Each line's slots, beginning with its fixed ones.</param>
internal sealed class Publication(LineState state, BookView view, Slot[][] lines)
{
    private const int MostWarnings = 10;

    public Slot[][] Lines => lines;

    /// <summary>Without bounds and warnings.</summary>
    public Result Result => Restated.Result;

    public List<Breach> Breaches => field ??= Restatement.Breaches(view, lines, state.Reports);

    /// <summary>The ticks by which jobs miss their hard times.</summary>
    public long Missed => lines.SelectMany(slots => slots).Where(slot => slot.IsJob).Sum(slot => view.Times[slot.Job] is var times
        ? Math.Max(0, slot.End - times.LatestEnd ?? 0) + Math.Abs(slot.Start - times.FixedStart ?? 0)
        : 0);

    private Restatement Restated => field ??= Restatement.Of(view, lines, Frozen);

    private string[][] Frozen => Array.ConvertAll(state.Lines, line => line.Frozen);

    /// <summary>
    /// The state's own slots, if they still make a schedule of all orders that breaks no rule in its open part.
    /// </summary>
    public static Publication? AsItStands(LineState state, BookView view)
    {
        if (state.Jobs.Count() != view.Orders.Count || !state.Lines.All(line => line.IsUnbroken))
            return null;
        var standing = new Publication(state, view, Array.ConvertAll(state.Lines, line => line.Slots));
        var open = state.Lines.SelectMany(line => line.Slots.Skip(line.Fixed)).Select(slot => slot.Job).ToHashSet();
        return standing.Breaches.Exists(breach => open.Contains(breach.Job)) ? null : standing;
    }

    /// <summary>The bounds of a result for the same orders and times.</summary>
    public static IEnumerable<BoundStanding> Proven(Result result) => (result.Bounds ?? [])
        .Where(bound => bound.HoldsFor == IBound.AnySchedule)
        .Select(bound => new BoundStanding(bound.Name, bound.HoldsFor, bound.Value));

    /// <summary>What bounds on an open part prove about all schedules that keep the frozen part.</summary>
    public IEnumerable<BoundStanding> Standings(OpenPart open, IEnumerable<Bound> bounds)
    {
        var rest = open.Rest.Problem.Orders;
        if (rest.Count == 0)
            return [new("frozen", IBound.AnySchedule, Result.Objective)];

        // The result charges the way from the last job, and the open part that from the setup which has followed it.
        if (state.Settings.Options.NoBounds
            || (Result.TransitionCost is not null && open.Pasts.Any(past => past.Slots is [.., { IsJob: false }])))
        {
            return [];
        }
        var (settled, isWhole) = (Settled(open), open.Pasts.All(past => past.Slots.Length == 0));
        BoundStanding[] standings =
        [
            .. (state.Softened.Length > 0 ? [] : bounds).Where(bound => bound.HoldsFor == IBound.AnySchedule || isWhole)
                .Select(OnWhole).OfType<BoundStanding>(),
        ];
        return standings.Any(bound => bound.HoldsFor == IBound.AnySchedule)
            ? standings
            : [.. standings, new("frozen", IBound.AnySchedule, settled)];

        // Under a calendar or hard rules, a small head start can be worth any amount.
        BoundStanding? OnWhole(Bound bound)
        {
            var headStart = open.Pasts.Index().Sum(each =>
                view.Kind.HeadStart(view.ProblemOf(each.Index, [.. each.Item.Slots, .. each.Item.Upcoming]),
                    each.Item, bound.Name));
            if (headStart > 0 && (view.Book.IsPlant || rest.Uses(Features.Calendar | Features.HardRules)))
                return null;
            var weights = rest.Jobs.Where(job => job.Due is not null).Sum(job => job.Weight);
            var value = settled + Math.Max(0, bound.Value - rest.Objective.Of(headStart, weights * headStart, headStart));
            var meets = Math.Abs(value - Result.Objective) <= 1e-10 * Result.Objective;
            return new(bound.Name, bound.HoldsFor, meets ? Result.Objective : value);
        }
    }

    /// <summary>The result with its warnings and bounds, checked.</summary>
    /// <param name="standings">From <see cref="Standings"/>.</param>
    /// <param name="origin">Says how it was made, and adds its own warnings.</param>
    public Result Certified(IEnumerable<BoundStanding> standings, Result? origin = null)
    {
        string[] warnings = [.. NewWarnings().Concat(LastingWarnings()).Concat(origin?.Warnings ?? []).Distinct()];
        var result = Result with
        {
            Method = origin is null ? "replan" : origin.Method,
            Allocator = origin?.Allocator,
            Seed = origin?.Seed,
            StoppedBy = origin?.StoppedBy,
            Effort = origin?.Effort,
            Warnings = warnings.Length == 0 ? null : warnings,
        };
        return new ResultBuilder(Restated.Instance)
            .Checked(Certificate.Attach(result, standings, state.Settings.Options.NoBounds));
    }

    /// <summary>The line with this schedule as its next version.</summary>
    /// <param name="before">The line at its last version; null if it has none.</param>
    /// <param name="stage">Of the version.</param>
    /// <param name="result">From <see cref="Certified"/>.</param>
    /// <param name="reasons">Why it exists.</param>
    /// <param name="movePrice">Of the moves that it makes.</param>
    public LineState Publish(LineState? before, string stage, Result result, IEnumerable<Reason> reasons, double movePrice = 0)
    {
        var after = state with
        {
            Lines = [.. state.Lines.Zip(lines, (line, slots) => line with { Slots = slots })],
            Warnings = NewWarnings(),
            Warned = [.. Breaches.Where(breach => breach.IsSerious).Select(breach => breach.Key)],
        };
        var frozen = Frozen.SelectMany(jobs => jobs).ToHashSet();
        var plan = new PlanVersion(
            (before?.Plan.Version ?? 0) + 1,
            stage,
            state.Now,
            [.. result.Sequence.Where(frozen.Contains)],
            Restated.Instance.Source,
            result,
            Changes.Between(before, after, result, reasons, movePrice))
        {
            Record = [.. JobRecord.Begun(after, view).Select(job => job with { Order = null, Slot = null })],
            Restated = Breaches.Count == 0 ? null : [.. Breaches.Select(breach => breach.Text).Distinct()],
            TrueInstance = Restated.IsChanged ? LineJson.Element(view.Book.Write()) : null,
        };
        return after with { Plan = plan };
    }

    private static string[] Shortened(string[] warnings) =>
        warnings.Length <= MostWarnings ? warnings
            : [.. warnings[..MostWarnings], $"{warnings.Length - MostWarnings} more are in the version's list \"restated\"."];

    // What has happened is said once.
    private string[] NewWarnings() => [.. state.Warnings.Union(Shortened(
        [.. Breaches.Where(breach => breach.IsSerious && !IsToCome(breach) && !state.Warned.Contains(breach.Key))
            .DistinctBy(breach => breach.Key).Select(breach => breach.Text)]))];

    // What can still be mended is said for as long as it holds.
    private IEnumerable<string> LastingWarnings()
    {
        var missed = Breaches.Where(IsToCome).Select(breach => $"{breach.Text} No plan was found that keeps all hard rules.");
        var unknown =
            from link in view.Book.Links()
            where !Started.Contains(link.Job) && !IsKnown(link.Predecessor)
            select $"{link.Job} is to wait for {Wording.Quote(link.Predecessor)}, which the line does not have. "
                + "The rule holds once that order arrives.";
        return [.. Shortened([.. missed]), .. unknown.Take(MostWarnings),
            .. state.Now is null ? view.Whole.Warnings : view.Warnings];
    }

    private bool IsKnown(string job) =>
        view.Orders.ContainsKey(job) || view.Book.Ended.ContainsKey(job) || state.Ledger.Latest.ContainsKey(job);

    private bool IsToCome(Breach breach) => breach.IsHardRule && !Started.Contains(breach.Job);

    private HashSet<string> Started =>
        field ??= [.. state.Lines.SelectMany(line => line.Slots.Take(state.Begun(line))).Select(slot => slot.Job)];

    // The objective of the frozen part, with the time until the open part begins.
    private double Settled(OpenPart open)
    {
        var (orders, frozen) = (Restated.Instance.Problem.Orders, open.Pasts.SelectMany(past => past.Slots).ToArray());
        var ends = frozen.ToDictionary(slot => slot.Job, slot => slot.End);
        var lateness = orders.Jobs.Where(job => ends.ContainsKey(job.Id))
            .Sum(job => job.Weight * Math.Max(0, ends[job.Id] - job.Due ?? 0));
        var setups = frozen.SelectMany(slot => slot.Steps()).Where(each => TaskTypes.IsSetup(each.Step.Type));
        var costs = (orders.Plant?.Lines.Select(line => line.Orders) ?? [orders]).Zip(open.Pasts, CostOf);
        return orders.Objective.Of(open.Origin, lateness, setups.Sum(each => each.Step.Length), costs.Sum());

        static long CostOf(OrderBook line, Past past)
        {
            int[] order = [.. past.Slots.Where(slot => slot.IsJob).Select(slot => line.IndexOf[slot.Job])];
            return line.TransitionCosts is null ? 0 : ForwardPass.Over(new(line), order).TransitionCost;
        }
    }
}
