using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// Applies words to a line, short of planning: new orders, then reported facts, then the freeze, then changes to the
/// orders that are still free, and last the folding of old work.
/// </summary>
internal sealed class Update
{
    private const long FoldAfter = 24 * 60 * Ticks.PerMinute;
    private readonly LineState _before;
    private readonly DateTimeOffset? _time;
    private readonly long _now;
    private readonly OrderedDictionary<string, JsonElement> _orders;
    private readonly HashSet<string> _touched = [];
    private readonly List<string> _warnings = [];
    private Ledger _ledger;
    private Slot[] _course;
    private Facts _facts;
    private bool _hasFacts;

    /// <param name="before">The line.</param>
    /// <param name="words">Earliest first.</param>
    /// <param name="now">Null if no event has told the time: then nothing is frozen.</param>
    public Update(LineState before, IReadOnlyList<Word> words, DateTimeOffset? now)
    {
        (_before, _time, _course, _facts) = (before, now, before.Course, before.Facts);
        _now = now is { } time ? before.Book.TicksAt(time) : -Limits.HorizonMinutes * (long)Ticks.PerMinute;
        _ledger = before.Ledger.At(before.Book.Offset > 0 ? now!.Value : DateTimeOffset.UnixEpoch);
        _orders = new(before.Book.Orders.Select(order => KeyValuePair.Create(LineBook.IdOf(order), order)));
        var isPlanned = words.Where(word => !word.IsFact()).ToLookup(word => _orders.ContainsKey(word.Job!));
        foreach (var word in isPlanned[false])
            TakeOrder(word, frozen: null);

        var promised = TakeFacts([.. words.Where(word => word.IsFact())]);
        var frozen = _course[..FrozenCount()].ToDictionary(slot => slot.Job);
        foreach (var word in isPlanned[true])
            TakeOrder(word, frozen.GetValueOrDefault(word.Job!));
        var book = Book();
        Whole = book.Whole();
        State = Fold(CutAt(book, frozen.Count, promised));
    }

    public List<SetAside> SetAside { get; } = [];

    /// <summary>Its course has the fixed slots and the unchanged others, and its plan is still the old one.</summary>
    public LineState State { get; }

    public Instance Whole { get; private set; }

    public Folded Folded { get; private set; } = Folded.Nothing;

    /// <summary>Whether the words told anything new.</summary>
    public bool IsNews => _hasFacts || _touched.Count > 0;

    /// <summary>The orders of the old plan that are still there, but different.</summary>
    public string[] Changed =>
        [.. _before.Course.Select(slot => slot.Job).Where(job => _touched.Contains(job) && _orders.ContainsKey(job))];

    private long Freeze => Ticks.FromMinutes(_before.Settings.FreezeMinutes);

    private LineBook Book() =>
        _before.Book with { Orders = [.. _orders.Values], Pinned = [.. _before.Book.Pinned.Where(_orders.ContainsKey)] };

    private void TakeOrder(Word word, Slot? frozen)
    {
        var (job, stamp, isListed) = (word.Job!, word.Event.Stamp(), word.Event.Type == LineEvent.Listed);
        if (_ledger.Finished.ContainsKey(job))
        {
            _ledger.Finished[job] = _time!.Value;
            if (!isListed)
                SetAside.Add(word.Refused("finished", $"{job} is finished. Give a new order an id of its own."));
            return;
        }
        var latest = _ledger.Latest.GetValueOrDefault(job);
        if (!word.Event.OffClock && stamp.IsBefore(latest))
            return;
        var isSame = _orders.TryGetValue(job, out var known)
            ? word.Order is { } order && _before.Book.AreSame(known, order)
            : word.Order is null;
        if (!isSame && frozen is not null)
        {
            // A list of open orders drops a job once it has begun.
            if (!(isListed && word.Order is null && frozen.Start <= _now))
                SetAside.Add(TooLate(word, frozen));
            return;
        }
        // An event at the very time of a list that is off the clock must win over it.
        _ledger.Latest[job] = word.Event.OffClock ? new Stamp(stamp.Time, "", "") : stamp;
        if (isSame)
            return;
        _touched.Add(job);
        if (word.Order is { } given)
            _orders[job] = given;
        else
            _orders.Remove(job);
    }

    private SetAside TooLate(Word word, Slot slot)
    {
        if (slot.End <= _now)
            return word.Refused("finished", $"{slot.Job} is finished, so it cannot change.");
        var (ahead, freeze) = (Restatement.Minutes(slot.Start - _now), Restatement.Minutes(Freeze));
        return slot.Start <= _now
            ? word.Refused("frozen", $"{slot.Job} has started, so it cannot change.")
            : word.Refused("frozen", $"{slot.Job} is frozen: it starts in {ahead} minutes, and freezeMinutes is {freeze}.");
    }

    /// <summary>
    /// Returns the jobs that were frozen when the first fact came, and so keep their order whatever their new times.
    /// </summary>
    private string[] TakeFacts(Word[] words)
    {
        var hasArrived = _ledger.EarlyStarts.ToLookup(word => _orders.ContainsKey(word.Job!));
        _ledger = _ledger with { EarlyStarts = [.. hasArrived[false]] };
        words = [.. hasArrived[true].Concat(words).OrderBy(word => word.Event.Stamp(), Stamp.EarliestFirst)];
        if (words.Length == 0)
            return [];
        var book = Book();
        var whole = book.Whole();
        var retiming = new Retiming(_course, _facts, whole.Problem.Orders, (before, job) =>
            Remainder.Improvise(book, whole, before, job));
        foreach (var word in words)
        {
            var at = book.TicksAt(word.Event.Time);
            if (RefusalOf(word, at) is { } refusal)
                SetAside.Add(refusal);
            else if (word.Job is null)
                retiming.Delay(at, word.Ticks);
            else if (!(retiming.Facts.Starts.GetValueOrDefault(word.Job, long.MinValue) >= at))
                retiming.Start(word.Job, Math.Max(0, at));
        }
        _hasFacts = !ReferenceEquals(retiming.Facts, _facts);
        var strays = retiming.Slots.Where((slot, place) => place >= _course.Length || _course[place].Job != slot.Job);
        if (strays.FirstOrDefault() is { } stray)
            _warnings.Add($"The line has left the planned order at {stray.Job}. Jobs that it passed over are planned again.");

        var horizon = Math.Max(_before.Cut.Now, book.TicksAt(words[0].Event.Time)) + Freeze;
        string[] promised = [.. _course.Where(slot => _hasFacts && slot.Start < horizon).Select(slot => slot.Job)];
        (_course, _facts) = (retiming.Slots, retiming.Facts);
        return promised;
    }

    private SetAside? RefusalOf(Word word, long at)
    {
        if (word.Job is null)
        {
            return at < 0 && _before.Book.Offset > 0
                ? word.Refused("too-old", "The delay lies in work that finished over 24 hours ago.")
                : null;
        }
        if (_ledger.Finished.ContainsKey(word.Job))
            return word.Refused("finished", $"{word.Job} finished over 24 hours ago.");
        if (_orders.ContainsKey(word.Job))
        {
            return at < -Ticks.PerMinute
                ? word.Refused("too-old", $"{word.Job} is reported to have started before the plan's start.")
                : null;
        }
        _ledger = _ledger with { EarlyStarts = [.. _ledger.EarlyStarts, word] };
        return word.Refused("unknown-job",
            $"The line has no order {Wording.Quote(word.Job)}. The report applies if that order still arrives.");
    }

    private bool HasBegun(Slot slot) =>
        slot.Start < _now || _facts.Starts.ContainsKey(slot.Job) || (_facts.Delays is [.., var last] && slot.Start <= last.At);

    private int FrozenCount() => Array.FindLastIndex(_course, slot => slot.Start < _now + Freeze || HasBegun(slot)) + 1;

    private LineState CutAt(LineBook book, int count, string[] promised)
    {
        // A job whose setup is under way stays too, unless its own order has changed.
        while (count < _course.Length && _course[count] is var next && !_touched.Contains(next.Job)
            && (next.Start - next.SetupTime < _now || promised.Contains(next.Job)))
        {
            count++;
        }
        string[] frozen = [.. _course[..count].Select(slot => slot.Job), .. promised.Where(job => !_touched.Contains(job))];

        // Jobs that would break a rule at their new times keep only their places.
        var begun = Array.FindLastIndex(_course, HasBegun) + 1;
        if (_hasFacts && !Breaches(count).SequenceEqual(Breaches(begun)))
            count = begun;
        return _before with
        {
            Book = book,
            Now = _time,
            Ledger = _ledger,
            Facts = _facts,
            Course = [.. _course.Where((slot, place) => place < count || !_touched.Contains(slot.Job))],
            Cut = new Cut(count, [.. frozen.Union(book.Pinned).Except(_course[..count].Select(slot => slot.Job))], _now),
            Warnings = [.. _warnings],
        };

        List<string> Breaches(int slots) => Restatement.Of(book, Whole, _course[..slots], []).Notes;
    }

    private LineState Fold(LineState state)
    {
        var old = state.Course[..state.Cut.Fixed].TakeWhile(slot => slot.End < _now - FoldAfter).ToArray();
        if (old.Length == 0)
            return state;
        var past = new Past(old, old[^1].End, _now, state.Course[old.Length..], state.Cut.Fixed - old.Length);
        Folded = new Folded([.. old.Select(slot => slot.Job)], past.Until,
            Restatement.Lateness(Whole.Problem.Orders, old) / Ticks.PerMinute);
        var book = state.Book.After(Whole, past);
        Whole = book.Whole();
        foreach (var slot in old)
            _ledger.Finished[slot.Job] = _time!.Value;
        return state with
        {
            Book = book,
            Facts = state.Facts.After(old),
            Course = Course.Shifted(past.Upcoming, -past.Until),
            Cut = state.Cut with { Fixed = past.Certain, Now = _now - past.Until },
        };
    }
}
