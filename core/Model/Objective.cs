namespace Lineup.Core.Model;

/// <summary>What a schedule adds up to. Times are ticks, and costs are thousandths.</summary>
/// <param name="Makespan">The end of the last task.</param>
/// <param name="Lateness">The sum of weight × ticks past due.</param>
/// <param name="SetupTime">Transitions, stoppages and cleanings.</param>
/// <param name="TransitionCost">The cost of all transitions.</param>
/// <param name="Violation">Ticks by which hard rules are missed. Only a plan with none is a schedule.</param>
internal readonly record struct Totals(long Makespan, double Lateness, long SetupTime, long TransitionCost, long Violation)
{
    /// <summary>The violation of a rule that no minutes can mend, such as a forbidden pair: a day.</summary>
    public const long BrokenPair = 1440 * Ticks.PerMinute;

    /// <summary>The totals of two lines that run side by side.</summary>
    public Totals Beside(Totals other) => new(Math.Max(Makespan, other.Makespan), Lateness + other.Lateness,
        SetupTime + other.SetupTime, TransitionCost + other.TransitionCost, Violation + other.Violation);
}

/// <summary>The factors of a line kind's objective.</summary>
internal sealed record Objective(double Makespan = 1, double Lateness = 1, double SetupTime = 0, double TransitionCost = 1)
{
    public double Of(in Totals totals) => Of(totals.Makespan, totals.Lateness, totals.SetupTime, totals.TransitionCost);

    /// <summary>The objective as a result states it. A bound leaves out the terms that it knows nothing of.</summary>
    public double Of(long makespan, double lateness, long setupTime = 0, long transitionCost = 0) =>
        ((Makespan * makespan) + (Lateness * lateness) + (SetupTime * setupTime) + (TransitionCost * transitionCost))
        / Ticks.PerMinute;
}
