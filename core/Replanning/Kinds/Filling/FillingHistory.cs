using Lineup.Core.Kinds.Filling;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Lots that have run, seen through each of the line's rules.</summary>
internal sealed class FillingHistory(FillingLine line, Slot[] slots)
{
    public FillingRules Rules => line.Rules;

    public Slot[] Slots => slots;

    /// <summary>The end of the last cleaning, which may lie before minute 0.</summary>
    public long CleanedAt => slots.SelectMany(slot => slot.Steps()).Where(each => each.Step.Type == TaskTypes.Cleaning)
        .Select(each => each.End).LastOrDefault(-line.SinceLast);

    public static long GapAfter(OpenGroup group, CapacityRule rule) =>
        rule.Gap + (long)Math.Ceiling(rule.GapPerVolume * group.Volume * Ticks.PerMinute);

    /// <summary>A lot that starts before a group's gap is over can only have joined it.</summary>
    public static bool Joins(Slot lot, OpenGroup group, CapacityRule rule) => lot.Start < group.EndedAt + GapAfter(group, rule);

    public Product ProductOf(Slot slot) => Rules.Products[line.Orders.IndexOf[slot.Job]];

    public Slot[] LotsOf(RepeatGap rule) => Array.FindAll(slots, slot => slot.IsJob && ProductOf(slot).Article == rule.Article);

    public Slot[] LotsOf(CapacityRule rule) =>
        Array.FindAll(slots, slot => slot.IsJob && rule.Bases.Contains(ProductOf(slot).Base));

    /// <summary>In order, beginning with the group that was open at minute 0.</summary>
    public List<OpenGroup> GroupsOf(CapacityRule rule)
    {
        List<OpenGroup> groups = rule.Open is null ? [] : [rule.Open];
        foreach (var (place, lot) in LotsOf(rule).Index())
        {
            var volume = Rules.Volumes[line.Orders.IndexOf[lot.Job]];
            if (groups is [.., var open] && (place == 0 ? Joins(lot, open, rule) : !lot.Opens.GetValueOrDefault(rule.Name, true)))
                groups[^1] = open with { Volume = open.Volume + volume, EndedAt = lot.End };
            else
                groups.Add(new OpenGroup(volume, lot.Start, lot.End));
        }
        return groups;
    }
}
