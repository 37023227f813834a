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
        approach.Method == ChangeoverKind.Classic ? _methods.Classic() : _methods.Auto(this, approach);

    public override Plan Allocate(int[] order, Approach approach, Budget budget) => line.Price(order);

    public override Schedule Lay(Plan plan)
    {
        var timeline = new Timeline(Orders.Calendar);
        ForwardPass.Over(line.Clock, plan.Order, timeline: timeline);
        return new Schedule(timeline.Tasks);
    }

    public override double Check(Result result, Violations violations)
    {
        TransitionCheck.Check(Orders, result, violations);
        return LineCheck.Check(Orders, result, violations);
    }
}
