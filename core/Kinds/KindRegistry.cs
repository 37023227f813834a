using Lineup.Core.Kinds.Changeover;
using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.Filling;
using Lineup.Core.Kinds.MinSum;
using Lineup.Core.Solving;

namespace Lineup.Core.Kinds;

/// <summary>The one place that names the kinds.</summary>
internal static class KindRegistry
{
    public static IReadOnlyList<IKind> All { get; } =
    [
        new ChangeoverKind(),
        new CoilKind(),
        new FillingKind(),
        new MinSumKind(),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(kind => kind.Name)];

    public static IKind Named(string name) => All.First(kind => kind.Name == name);

    /// <summary>These and a library user's own.</summary>
    public static IReadOnlyList<IKind> With(IReadOnlyList<LineKind> kinds) =>
        kinds.Distinct().GroupBy(kind => kind.Name).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new ArgumentException($"Two kinds are named {twice.Key}. Give each its own name.", nameof(kinds))
            : [.. All, .. kinds.Select(kind => kind.Definition)];
}
