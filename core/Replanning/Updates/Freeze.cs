using System.Globalization;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// Decides which of a draft's slots stay, and cuts each line there. Nothing before now is left in the open part.
/// </summary>
/// <param name="draft">With all facts followed.</param>
/// <param name="promised">Jobs that were frozen before the facts came, and so keep their order whatever their new times.</param>
internal sealed class Freeze(Draft draft, string[] promised)
{
    private readonly LineState _state = draft.State;
    private readonly long _now = draft.State.CutAt;

    /// <summary>The orders that cannot simply change: by job, its slot and whether that has begun.</summary>
    public Dictionary<string, (Slot Slot, bool HasBegun)> Frozen() => (
        from line in _state.Lines
        let begun = _state.Begun(line)
        from each in line.Slots[..FrozenCount(line)].Index()
        select (Slot: each.Item, HasBegun: each.Index < begun)).ToDictionary(each => each.Slot.Job);

    /// <summary>The draft's state with its new book, cut. Its plan is still the old one.</summary>
    public LineState Cut()
    {
        var (view, begun) = (draft.View, Array.ConvertAll(_state.Lines, _state.Begun));
        var (staying, counts) = (Array.ConvertAll(_state.Lines, Staying), new int[begun.Length]);
        foreach (var (index, line) in _state.Lines.Index())
        {
            counts[index] = begun[index] + line.Slots[begun[index]..staying[index]]
                .TakeWhile(slot => !draft.Touched.Contains(slot.Job) && slot.End <= draft.FreeFrom[index]).Count();
        }

        // Jobs that would break a rule at their new times keep only their places.
        if ((draft.IsRetimed || draft.Touched.Count > 0) && !counts.SequenceEqual(begun)
            && Breaches(counts).Except(Breaches(begun)).Any())
        {
            counts = begun;
        }
        return draft.State with
        {
            Book = view.Book,
            Lines = [.. _state.Lines.Select((line, index) => Cut(line, counts[index], Held(line, index)))],
            Warnings = [.. draft.Warnings],
        };

        IEnumerable<string> Breaches(int[] slots) => Restatement
            .Breaches(view, [.. _state.Lines.Zip(slots, (line, count) => line.Slots[..count])], _state.Reports)
            .Select(breach => breach.Key);

        string[] Held(LineSchedule line, int index) =>
        [
            .. line.Slots[..staying[index]].Where(slot => slot.IsJob).Select(slot => slot.Job).Concat(promised)
                .Except(draft.Touched)
                .Union(view.Book.Lines[index].Pinned)
                .Except(_state.Lines.SelectMany((other, at) => other.Slots[..counts[at]]).Select(slot => slot.Job)),
        ];
    }

    private int FrozenCount(LineSchedule line) => Math.Max(
        _state.Begun(line),
        Array.FindLastIndex(
            line.Slots, slot => slot.IsJob && slot.Start < _now + Ticks.FromMinutes(_state.Settings.FreezeMinutes)) + 1);

    // A job whose setup has begun stays too, unless the line is to wait before it starts.
    private int Staying(LineSchedule line)
    {
        var count = FrozenCount(line);
        while (count < line.Slots.Length && line.Slots[count] is { IsJob: true } next
            && (promised.Contains(next.Job) || IsUnderWay(next)))
        {
            count++;
        }
        return count;

        bool IsUnderWay(Slot slot) => slot.SetupStart < _now && slot.Setup().Count > 0
            && !Step.After(slot.Lead, _now - slot.Begin)
            .Any(step => _state.Book.IsPlant ? step.IsIdle : step.Type == TaskTypes.Wait);
    }

    private LineSchedule Cut(LineSchedule line, int count, string[] held)
    {
        List<Slot> slots = [.. line.Slots];
        if (count < slots.Count && SetupBegun(slots[count]) is { } setup)
        {
            slots[count] = slots[count].From(setup.End) with { Work = setup.Tanks is null ? slots[count].Work : [] };
            slots.Insert(count++, setup);
        }
        return line with
        {
            Slots = [.. slots.Where((slot, place) => place < count || (slot.IsJob && !draft.Touched.Contains(slot.Job)))],
            Fixed = count,
            Held = held,
            Waited = count < slots.Count
                ? Step.First(slots[count].Lead.TakeWhile(step => step.IsIdle), _now - slots[count].Begin)
                : [],
        };
    }

    /// <summary>
    /// The part of a slot's setup that has begun, as a slot of its own. A step that is under way gets finished.
    /// </summary>
    private Slot? SetupBegun(Slot slot)
    {
        var steps = slot.Steps().Take(slot.IsJob ? slot.Lead.Length : 0).ToList();
        var last = steps.FindLastIndex(each => !each.Step.IsIdle && each.End - each.Step.Length < _now);
        if (last < 0)
            return null;
        while (steps.FindIndex(last + 1, each => each.Step.Type != TaskTypes.Downtime) is var next && next > last + 1
            && steps[next].Step.Type == steps[last].Step.Type)
        {
            last = next;
        }
        var id = string.Create(CultureInfo.InvariantCulture,
            $"the setup for {slot.Job} at minute {Wording.Minutes(_state.Book.Offset + slot.SetupStart)}");
        var fillsTanks = slot.Lead[last..].Skip(1).All(step => step.IsIdle);
        return new Slot(id, slot.Begin, slot.Lead[..(last + 1)], [])
        {
            SetUpFor = draft.Before.Book.Orders.Concat(draft.Orders.Values).First(order => LineBook.IdOf(order) == slot.Job),
            Tanks = fillsTanks ? slot.Tanks : null,
            Work = fillsTanks ? [.. slot.Work.Select(piece => piece with { Job = id })] : [],
        };
    }
}
