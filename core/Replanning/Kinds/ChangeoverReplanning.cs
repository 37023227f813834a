using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Kinds.Changeover;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>The job that ran last is all that a changeover line remembers.</summary>
internal sealed class ChangeoverReplanning : IReplanning
{
    public void Admit(Instance instance, Faults faults)
    {
        if (new Field(instance.Source, faults)["line"]["closed"].Flag() == true)
        {
            faults.Add("not-a-line", "line.closed",
                "Found true, but a running line does not come back to its first job. Remove it, or solve the wheel as a run.");
        }
    }

    public Slot[] Restate(Problem whole, Slot[] slots, JsonObject instance, List<string> notes)
    {
        TransitionRestating.Restate(whole.Orders, LineOf(whole).Transitions, slots, instance, notes);
        return slots;
    }

    public IOrderPricer PricerFor(Problem rest, Approach approach, Slot[] upcoming) => new Pricer(LineOf(rest));

    private static ChangeoverLine LineOf(Problem problem) => ((ChangeoverProblem)problem).Line;

    private sealed class Pricer(ChangeoverLine line) : IOrderPricer
    {
        public long Between(int from, int to) => line.Table[from, to];

        public Plan Estimate(int[] order) => line.Price(order);

        public Plan Allocate(int[] order, Budget budget) => line.Price(order);
    }
}
