namespace Lineup.Core.Model;

/// <summary>The values of a task's <c>type</c>.</summary>
internal static class TaskTypes
{
    public const string Job = "job";
    public const string Transition = "transition";
    public const string Stoppage = "stoppage";
    public const string Cleaning = "cleaning";
    public const string Wait = "wait";
    public const string Downtime = "downtime";

    public static IReadOnlyList<string> All { get; } = [Job, Transition, Stoppage, Cleaning, Wait, Downtime];

    /// <summary>Whether a task of this type counts as setup time.</summary>
    public static bool IsSetup(string type) => type is Transition or Stoppage or Cleaning;
}
