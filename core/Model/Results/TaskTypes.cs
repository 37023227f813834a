namespace Lineup.Core.Model;

/// <summary>The values of a task's <c>type</c>.</summary>
internal static class TaskTypes
{
    public const string Job = "job";
    public const string Transition = "transition";
    public const string Stoppage = "stoppage";
    public const string Cleaning = "cleaning";
    public const string Wait = "wait";

    public static IReadOnlyList<string> All { get; } = [Job, Transition, Stoppage, Cleaning, Wait];
}
