using Lineup.Core.Files.Json;
using Lineup.Core.Solving;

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

    public Slot[] Restate(Problem whole, Slot[] slots, LineRestating line)
    {
        TransitionRestating.Restate(whole.Orders, whole.Orders.Transitions, slots, line);
        return slots;
    }
}
