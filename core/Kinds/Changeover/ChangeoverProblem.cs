using Lineup.Core.Checking;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.Changeover;

internal sealed class ChangeoverProblem(ChangeoverLine line) : Problem(line.Orders)
{
    private readonly ChangeoverMethods _methods = new(line);

    public ChangeoverLine Line => line;

    public override Strategy StrategyFor(Approach approach) =>
        approach.Method == ChangeoverKind.Classic ? _methods.Classic() : _methods.Auto();

    public override Plan Allocate(int[] order, Approach approach, Budget budget) => line.Price(order);

    public override Schedule Lay(Plan plan)
    {
        var (timeline, previous) = (new Timeline(), Orders.Count);
        foreach (var job in plan.Order)
        {
            timeline.Pause(TaskTypes.Transition, line.Transitions.Between(previous, job));
            timeline.WaitUntil(Orders.Jobs[job].Release, "release");
            timeline.Run(Orders.Jobs[job].Id, Orders.Jobs[job].Duration);
            previous = job;
        }
        if (line.Closed)
            timeline.Pause(TaskTypes.Transition, line.Transitions.Between(previous, plan.Order[0]), "back to the first job");
        return new Schedule(timeline.Tasks);
    }

    public override IEnumerable<string> ForbiddenPairs(int[] order) => line.Transitions.ForbiddenPairs(Orders, order, line.Closed);

    public override double Check(Result result, Violations violations)
    {
        TransitionCheck.Check(Orders, line.Transitions, result, violations, line.Closed);
        return LineCheck.Check(Orders, result, violations);
    }
}
