namespace Lineup.Core.Model;

/// <summary>Gives ticks, or <see cref="TransitionTable.Forbidden"/>, from one attribute of two consecutive jobs.</summary>
internal abstract record TransitionRule(string Attribute)
{
    /// <summary>The most ticks that it gives for a pair that is allowed.</summary>
    public abstract long Longest { get; }

    public abstract int Between(AttributeValue before, AttributeValue after);

    protected static long LongestAllowed(IEnumerable<int> ticks) =>
        ticks.Where(each => each != TransitionTable.Forbidden).DefaultIfEmpty().Max();
}

/// <summary>Prices a jump in a number. <paramref name="Direction"/> is 1 for up only, -1 for down only, 0 for both.</summary>
internal sealed record StepRule(string Attribute, (decimal Above, int Ticks)[] Steps, int Direction) : TransitionRule(Attribute)
{
    public override long Longest => LongestAllowed(Steps.Select(step => step.Ticks));

    public override int Between(AttributeValue before, AttributeValue after)
    {
        var rise = after.Number.GetValueOrDefault() - before.Number.GetValueOrDefault();
        var jump = Direction switch { > 0 => rise, < 0 => -rise, _ => Math.Abs(rise) };
        // Six decimals, so that a spreadsheet's 0.7500000000000001 is 0.75.
        jump = Math.Round(jump, 6);
        var ticks = 0;
        foreach (var step in Steps)
            ticks = jump > step.Above ? Math.Max(ticks, step.Ticks) : ticks;
        return ticks;
    }
}

/// <summary>Prices a change of value: by the table's entry, else at a flat rate.</summary>
internal sealed record TableRule(string Attribute, int Change,
    IReadOnlyDictionary<(string From, string To), int> Table) : TransitionRule(Attribute)
{
    public override long Longest => LongestAllowed(Table.Values.Append(Change));

    public override int Between(AttributeValue before, AttributeValue after) =>
        Table.TryGetValue((before.Key, after.Key), out var ticks) ? ticks : before.Key == after.Key ? 0 : Change;
}
