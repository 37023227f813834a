using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>What a pass does about a lot that would end after the cleaning is due.</summary>
internal enum Overdue
{
    Ignore,
    CleanBefore,
    Interrupt,
}

/// <summary>
/// Runs through an order with flexible waiting. It keeps the cleanings and groups already decided, and adds one as late
/// as it can wherever a rule in force would break: the greedy subroutines of thesis §10.3.
/// </summary>
internal sealed class GreedyPass(Decisions decisions)
{
    private readonly FillingLine _line = decisions.Line;

    /// <summary>By place, as of the last pass.</summary>
    public long[] Start { get; } = new long[decisions.Order.Length];

    /// <summary>By place, as of the last pass.</summary>
    public long[] End { get; } = new long[decisions.Order.Length];

    public Totals Totals { get; private set; }

    public double Cost => _line.Orders.Objective.Of(Totals);

    /// <summary>How many decisions about cleanings the last pass changed.</summary>
    public int CleaningsChanged { get; private set; }

    /// <param name="capacities">How many of the line's capacities are in force.</param>
    /// <param name="overdue">Whether and how the cleaning interval is in force.</param>
    public void Run(int capacities, Overdue overdue)
    {
        var progress = new LineProgress(decisions, capacities);
        CleaningsChanged = 0;
        for (var place = 0; place < Start.Length; place++)
        {
            var lot = decisions.Order[place];
            decisions.CleansBefore[lot] |= _line.NeedsCleaning && _line.NeedsCleaningBetween(progress.Previous, lot);
            long start;
            do
            {
                start = progress.EarliestStart(lot);
            }
            while ((overdue != Overdue.Ignore && Clean(lot, start - progress.CleanedAt, overdue))
                || progress.OpenFullGroups(lot, start + _line.Span(_line.Lots[lot], decisions.Stops[lot])));
            progress.Run(lot, start);
            (Start[place], End[place]) = (start, progress.Now);
        }
        Totals = progress.Totals;
    }

    // Sets the lot's stops, and says whether it added a cleaning before the lot, which moves its start.
    private bool Clean(int index, long sinceCleaning, Overdue overdue)
    {
        ref readonly var lot = ref _line.Lots[index];
        var age = decisions.CleansBefore[index] ? 0 : sinceCleaning;
        var stops = _line.StopsIn(Math.Min(age, _line.Interval + 1) + lot.Duration);
        if (stops > 0 && age > 0
            && (overdue == Overdue.CleanBefore || !_line.Interrupts || age >= _line.Interval || Overruns(lot, stops)))
        {
            CleaningsChanged++;
            return decisions.CleansBefore[index] = true;
        }
        CleaningsChanged += stops > decisions.Stops[index] ? 1 : 0;
        decisions.Stops[index] = stops;
        return false;
    }

    private bool Overruns(in Lot lot, int stops)
    {
        foreach (var capacity in lot.Capacities)
        {
            if (!_line.Capacities[capacity].ByVolume && _line.Span(lot, stops) > _line.Capacities[capacity].Limit)
                return true;
        }
        return false;
    }
}
