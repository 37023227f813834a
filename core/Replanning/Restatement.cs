using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>A line's instance, changed as far as needed for what really ran to pass the check.</summary>
/// <param name="Instance">With all orders.</param>
/// <param name="Slots">As that instance has them.</param>
/// <param name="Notes">One for each change; none when the slots keep the rules.</param>
internal sealed record Restatement(JsonObject Instance, Slot[] Slots, List<string> Notes)
{
    public static Restatement Of(LineBook book, Instance whole, Slot[] slots, string[] pinned)
    {
        var (instance, orders) = (book.Write(book.Orders, pinned), whole.Problem.Orders);
        List<string> notes = [];
        foreach (var slot in slots)
        {
            var index = orders.IndexOf[slot.Job];
            var (job, written) = (orders.Jobs[index], instance["jobs"]![index]!);
            if (slot.Duration != job.Duration)
            {
                written["duration"] = LineBook.Minutes(slot.Duration);
                notes.Add($"A reported start leaves {job.Id} {Minutes(slot.Duration)} of its {Minutes(job.Duration)} minutes. "
                    + "Its duration is restated.");
            }
            if (slot.Start < job.Release)
            {
                written["release"] = LineBook.Minutes(slot.Start);
                notes.Add($"{job.Id} started {Minutes(job.Release - slot.Start)} minutes before its release, which is restated.");
            }
        }
        return new Restatement(instance, KindReplanning.Of(whole.Definition)!.Restate(whole.Problem, slots, instance, notes), notes);
    }

    public static string Minutes(long ticks) => Wording.Number(Ticks.ToMinutes(ticks));

    /// <summary>The weighted ticks past due.</summary>
    public static double Lateness(OrderBook orders, IEnumerable<Slot> slots) =>
        slots.Sum(slot =>
            orders.Jobs[orders.IndexOf[slot.Job]] is { Due: { } due } job ? job.Weight * Math.Max(0, slot.End - due) : 0);
}
