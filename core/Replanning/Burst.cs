namespace Lineup.Core.Replanning;

/// <summary>What events did to a line.</summary>
/// <param name="State">With a new version, unless they told nothing new.</param>
/// <param name="SetAside">Those that could not apply.</param>
internal sealed record Applied(LineState State, SetAside[] SetAside)
{
    /// <summary>What an order list among them took for granted.</summary>
    public IReadOnlyList<string>? ListNotes { get; init; }

    /// <summary>Whether more has happened than a few minutes' drift, or an order has become late.</summary>
    public bool IsWorthASearch { get; init; }

    /// <summary>
    /// What went wrong in Lineup itself, for each event that is set aside as <c>internal</c>. The caller logs it.
    /// </summary>
    public (LineEvent Event, Exception Defect)[] Defects { get; init; } = [];
}

/// <summary>Applies events together, as one version. One that cannot apply is set aside, and blocks nothing.</summary>
internal sealed class Burst(LineState before, DateTimeOffset wall, bool willSearch)
{
    private readonly List<SetAside> _setAside = [];
    private readonly List<(LineEvent, Exception)> _defects = [];
    private readonly List<Instruction> _accepted = [];
    private Update? _update;

    public Applied Apply(LineEvent[] events)
    {
        List<LineState> steps = [before];
        foreach (var change in events.Where(each => each.Rules is not null).OrderBy(each => each.Stamp(), Stamp.EarliestFirst))
        {
            try
            {
                steps.Add(change.Rules!.Apply(steps[^1], wall));
            }
            catch (Exception failure) when (failure is not OutOfMemoryException)
            {
                Refuse(change, null, failure);
            }
        }

        var (state, hasNewRules) = (steps[^1], steps.Count > 1);
        var intake = new Intake(state, events.Where(each => each.Rules is null), wall, Refuse);
        var after = intake.Instructions.Count > 0 ? Accept(state, [.. intake.Instructions], intake.Now) ?? state
            : state.Settings.FollowsWallClock ? FollowWallClock(state)
            : state;
        after = after with { Ledger = after.Ledger with { LastListAt = intake.LastListAt } };
        SetAside[] setAside = [.. _setAside.Concat(_update?.SetAside ?? []).OrderBy(each => each.Time)];
        return new Applied(hasNewRules ? Replanner.AsOneVersion(before, [.. steps, after]) : after, setAside)
        {
            ListNotes = intake.ListNotes,
            IsWorthASearch = events.Any(each => each.Rules?.File is not null) || (after.Plan.Version > state.Plan.Version
                && (_update?.IsWorthASearch == true || after.Plan.Changes.BecameLate.Length > 0)),
            Defects = [.. _defects],
        };
    }

    // All together, as a rule. Otherwise halving finds those that the others can do without.
    private LineState? Accept(LineState state, Instruction[] instructions, DateTimeOffset? now)
    {
        try
        {
            var after = Replan(state, [.. _accepted, .. instructions], now);
            _accepted.AddRange(instructions);
            return after;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            if (instructions is [var only])
            {
                Refuse(only.Event, only.Job, failure);
                return null;
            }
            var first = Accept(state, instructions[..(instructions.Length / 2)], now);
            return Accept(state, instructions[(instructions.Length / 2)..], now) ?? first;
        }
    }

    // A defect here must not keep the refusals of this burst from being stored.
    private LineState FollowWallClock(LineState state)
    {
        try
        {
            return Replan(state, [], wall);
        }
        catch (Exception defect) when (defect is not OutOfMemoryException)
        {
            _defects.Add((new LineEvent("lineup", "wall-clock", "time", wall), defect));
            return state;
        }
    }

    private LineState Replan(LineState state, Instruction[] instructions, DateTimeOffset? now)
    {
        var update = new Update(state, instructions, now);
        var cut = update.State;
        var hasMovedOn = cut.CutAt > Math.Max(0, state.CutAt)
            || cut.Lines.Sum(line => line.Fixed) != state.Lines.Sum(line => line.Fixed);
        var isTold = update.IsNews && instructions.Length > 0;
        LineState after;

        // The wall clock moves all the time, so it makes no version of its own until a job is overdue by more than a little.
        if (instructions.Length == 0 && !update.IsNews && Publication.AsItStands(cut, update.View) is not null)
            after = cut with { Warnings = state.Warnings };
        else if ((willSearch && hasMovedOn) || update.IsWorthASearch || cut.Book.Offset != state.Book.Offset || isTold)
            after = QuickPlan.After(update);
        else
            after = state with { Now = now, Ledger = cut.Ledger };
        _update = update;
        return after;
    }

    private void Refuse(LineEvent cause, string? job, Exception failure)
    {
        var (code, reason) = failure switch
        {
            InputException refused =>
                (refused.Errors[0].Code, string.Join(' ', refused.Errors.Select(error => $"{error.Path}: {error.Message}"))),
            NoFeasibleSequenceException => ("no-feasible-sequence", failure.Message),
            _ => (SetAside.Internal,
                $"A defect in Lineup kept this event from applying: {failure.Message} It is not lost. Please report this."),
        };
        if (code == SetAside.Internal)
            _defects.Add((cause, failure));
        _setAside.Add(SetAside.Of(cause, job, code, reason));
    }
}
