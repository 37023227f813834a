using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// Applies instructions to a line, short of planning: new orders, then facts in the order of their times, then the freeze, then
/// changes to the orders that are still free, and last the folding of old work.
/// </summary>
internal sealed class Update
{
    private readonly Draft _draft;

    /// <param name="before">The line.</param>
    /// <param name="instructions">Earliest first.</param>
    /// <param name="now">Null if no event has told the time: then nothing is frozen.</param>
    /// <param name="folds">Whether old work may leave the plan.</param>
    /// <param name="prepare">Is done before anything else.</param>
    public Update(LineState before, IReadOnlyList<Instruction> instructions, DateTimeOffset? now, bool folds = true,
        Action<Draft>? prepare = null)
    {
        _draft = new Draft(before, now);
        foreach (var slot in before.Jobs)
            _draft.State.Planned.TryAdd(slot.Job, new(slot.Start + before.Book.Offset, slot.End + before.Book.Offset));
        prepare?.Invoke(_draft);
        var orders = new OrderChanges(_draft);
        var isNew = instructions.ToLookup(each => each.IsOnAnOrder && !_draft.Orders.ContainsKey(each.Job!));
        foreach (var order in isNew[true])
            orders.Take(order);

        var (changes, promised) = TakeFacts([.. isNew[false]], orders);
        var freeze = new Freeze(_draft, promised);
        var frozen = freeze.Frozen();
        foreach (var change in changes)
            orders.Take(change, frozen.GetValueOrDefault(change.Job!).Slot, frozen.GetValueOrDefault(change.Job!).HasBegun);

        var cut = freeze.Cut();
        var decided = cut.Lines.SelectMany(
            line => line.Frozen.Concat(line.Jobs.Where(slot => slot.Start <= cut.CutAt).Select(slot => slot.Job))).ToHashSet();
        cut = cut with { Planned = cut.Planned.Where(each => decided.Contains(each.Key)).ToDictionary() };
        State = folds ? Folding.Fold(cut, _draft.View) : cut;
        View = ReferenceEquals(State, cut) ? _draft.View : new BookView(State.Book);
        if (View != _draft.View)
            _draft.Reasons.Add(new("folded", "Work that finished over 24 hours ago has moved to the history."));
        KeepsTimes = View == _draft.View && !IsWorthASearch && Times(before).SequenceEqual(Times(State))
            && before.Lines.Zip(State.Lines).All(pair => pair.First.Fixed <= pair.Second.Fixed)
            && before.Plan.Frozen.All(decided.Contains);

        static IEnumerable<(string, long, long)> Times(LineState state) =>
            state.Jobs.Select(slot => (slot.Job, slot.Start, slot.End));
    }

    public LineState Before => _draft.Before;

    /// <summary>Its lines have the fixed slots and the unchanged others, and its plan is still the old one.</summary>
    public LineState State { get; }

    /// <summary>Of its book.</summary>
    public BookView View { get; }

    /// <inheritdoc cref="Draft.SetAside"/>
    public List<SetAside> SetAside => _draft.SetAside;

    /// <inheritdoc cref="Draft.Touched"/>
    public HashSet<string> Touched => _draft.Touched;

    public Reason[] Reasons => IsNews ? [.. _draft.Reasons] : [new("time", "Time has passed, and the frozen part has moved on.")];

    /// <summary>Whether the published plan no longer tells how things are.</summary>
    public bool IsNews => _draft.Reasons.Count > 0;

    /// <inheritdoc cref="Draft.IsWorthASearch"/>
    public bool IsWorthASearch => _draft.IsWorthASearch;

    /// <summary>Whether the schedule and its orders are those that were published, and no less of it is frozen.</summary>
    public bool KeepsTimes { get; }

    /// <returns>The changes to orders that are left, and the jobs that were frozen when the first fact came.</returns>
    private (List<Instruction> Changes, string[] Promised) TakeFacts(Instruction[] instructions, OrderChanges orders)
    {
        var (state, reports, calendar) = (_draft.State, new FloorReports(_draft), new CalendarChanges(_draft));
        var hasArrived = state.Ledger.EarlyReports.ToLookup(report => _draft.Orders.ContainsKey(report.Job!));
        _draft.State = state with { Ledger = state.Ledger with { EarlyReports = [.. hasArrived[false]] } };
        List<Instruction> changes = [];
        long? firstFact = null;
        foreach (var next in hasArrived[true].Concat(instructions).OrderBy(each => each.Event.OffClock)
            .ThenBy(each => each.Event.Stamp(), Stamp.EarliestFirst))
        {
            Action<Instruction> take = next.Event.Type switch
            {
                LineEvent.Started => reports.Start,
                LineEvent.Finished => reports.Finish,
                LineEvent.Delayed => reports.Delay,
                _ when next.Span is not null => calendar.Take,
                _ => change => changes.AddRange(orders.TryCorrect(change) ? [] : [change]),
            };
            take(next);
            firstFact ??= _draft.IsRetimed ? state.Book.TicksAt(next.Event.Time) : null;
        }
        if (state.Settings.NeedsReports)
            reports.PostponeUnreported();
        WarnOfDepartures(state);

        // Where there are other lines, a job that a breakdown has put off is better free to go there.
        if (firstFact is not { } first || state.Lines.Length > 1)
            return (changes, []);
        var horizon = Math.Max(Before.CutAt, first) + Ticks.FromMinutes(state.Settings.FreezeMinutes);
        return (changes, [.. state.Jobs.Where(slot => slot.Start < horizon).Select(slot => slot.Job)]);
    }

    private void WarnOfDepartures(LineState planned)
    {
        foreach (var (index, line) in _draft.State.Lines.Index())
        {
            string[] was = [.. planned.Lines[index].Jobs.Select(slot => slot.Job)];
            if (line.Jobs.Where((slot, place) => place >= was.Length || !IsOrPartOf(slot.Job, was[place]))
                .FirstOrDefault() is { } stray)
            {
                _draft.Warnings.Add($"The line has left the planned order at {stray.Job}{_draft.On(index)}. "
                    + "Jobs that it passed over are planned again.");
                _draft.IsWorthASearch = true;
            }
        }

        static bool IsOrPartOf(string job, string order) => job == order || job.StartsWith($"{order}#", StringComparison.Ordinal);
    }
}
