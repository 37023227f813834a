namespace Lineup.Core.Model;

/// <summary>The values of a result's <c>stoppedBy</c>.</summary>
internal static class StopReasons
{
    public const string Optimal = "optimal";
    public const string Infeasible = "infeasible";
    public const string Gap = "gap";
    public const string Time = "time";
    public const string Generations = "generations";
    public const string Stagnation = "stagnation";
    public const string Request = "request";
    public const string Budget = "budget";
    public const string Deadline = "deadline";

    /// <summary>The method had nothing more to do.</summary>
    public const string Finished = "finished";
}
