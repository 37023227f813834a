using Lineup.Core.Checking;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Own;

/// <summary>An instance of a user's kind. A plan is its order alone: the rule is asked again to lay it out or check it.</summary>
internal sealed class OwnProblem(OwnLine line, Lazy<Likeness> likeness) : Problem(line.Orders)
{
    private bool IsTuned => Support.Allows<OwnBreeder>(Orders);

    public override Strategy StrategyFor(Approach approach) => new()
    {
        Opening = (rng, budget) => IsTuned ? Breeder().Construct(rng, budget) : General(approach).Open(rng, budget),
        Evolution = approach.Method == OwnKind.Classic
            ? () => new ClassicEvolution(Breeder(), Orders.Count, Orders.Pinned, ClassicSettings.Published)
            : () => IsTuned ? new MemeticEvolution(Breeder(), OwnBreeder.SettingsFor(Orders.Count)) : General(approach),
        Bounds = [.. OwnBounds.For(line)],
    };

    public override Plan Allocate(int[] order, Approach approach, Budget budget) => line.Price(order);

    public override Schedule Lay(Plan plan)
    {
        var draft = new Draft(Orders);
        var again = line.Price(plan.Order, draft);
        if (again.Cost != plan.Cost || again.Violation != plan.Violation)
            throw Unsteady(plan.Order);
        return new Schedule(draft.Timeline.Tasks);
    }

    public override IEnumerable<string> ForbiddenPairs(Plan plan) => DraftOf(plan.Order).Forbidden;

    public override double Check(Result result, Violations violations)
    {
        int[] order = [.. result.Sequence.Select(id => Orders.IndexOf[id])];
        var draft = DraftOf(order);
        foreach (var place in draft.Forbidden)
            violations.Add("forbidden-pair", $"The order is forbidden at {place}.");
        if (draft.Forbidden.Count == 0)
        {
            TransitionCheck.Check(Orders, result, violations);
            if (FirstDifference(draft.Timeline.Tasks, result.Tasks) is { } place)
            {
                // Two answers of the rule that differ are its fault, not the result's.
                if (FirstDifference(draft.Timeline.Tasks, DraftOf(order).Timeline.Tasks) is not null)
                    throw Unsteady(order);
                var (wanted, found) = (Describe(draft.Timeline.Tasks, place), Describe(result.Tasks, place));
                violations.Add("allocation", $"For this sequence the kind's rule has {wanted}, not {found}.");
            }
        }
        return LineCheck.Check(Orders, result, violations);
    }

    protected override SearchSpace NewSpace() => new(Orders, base.NewSpace().Lines)
    {
        BlackBox = () => new RuleTimetable(line),
        DrawPartner = (job, rng) => likeness.Value.Like(job, rng),
    };

    private GeneralSearch General(Approach approach) => new(this, approach) { Starts = Breeder().Constructed };

    private static int? FirstDifference(IReadOnlyList<LineTask> wanted, IReadOnlyList<LineTask> found)
    {
        var same = wanted.Zip(found)
            .TakeWhile(pair => pair.First.Type == pair.Second.Type
                && Math.Abs(pair.First.End - pair.Second.End) <= Violations.Slack)
            .Count();
        return same == wanted.Count && same == found.Count ? null : same;
    }

    private static string Describe(IReadOnlyList<LineTask> tasks, int place) => tasks.ElementAtOrDefault(place) is { } task
        ? $"{task.Job ?? $"a {task.Type}"} from minute {Wording.Number(task.Start)} to {Wording.Number(task.End)}"
        : "the end of the schedule";

    private OwnBreeder Breeder() => new(line, likeness.Value);

    private Draft DraftOf(int[] order)
    {
        var draft = new Draft(Orders);
        line.Price(order, draft);
        return draft;
    }

    private InvalidOperationException Unsteady(int[] order) => line.Misuse(
        $"gave two different schedules for the order {Wording.List([.. order.Select(job => Orders.Jobs[job].Id)])}. "
        + "Reset its state at the start of Allocate, share none between rule objects, and let KeepsCauses change texts only.");
}
