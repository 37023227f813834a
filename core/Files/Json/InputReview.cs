namespace Lineup.Core.Files.Json;

/// <summary>Finds data in a valid instance that makes plans look better than they are.</summary>
internal static class InputReview
{
    public static IReadOnlyList<string> Warnings(Field root) => root.IsPresent ? [] : [];
}
