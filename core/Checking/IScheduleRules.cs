using Lineup.Core.Model;

namespace Lineup.Core.Checking;

/// <summary>What the check needs of an instance.</summary>
internal interface IScheduleRules
{
    OrderBook Orders { get; }

    /// <summary>
    /// Checks the kind's rules, sharing no logic with the search, and returns the objective that the tasks have.
    /// Called only when the sequence holds each job once.
    /// </summary>
    double Check(Result result, Violations violations);

    /// <summary>How far a stated objective may lie from the true one: a tick, and floating-point noise.</summary>
    double Tolerance(double objective);
}
