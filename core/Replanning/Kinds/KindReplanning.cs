using Lineup.Core.Kinds.Changeover;
using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Kinds.Filling;
using Lineup.Core.Solving;

namespace Lineup.Core.Replanning;

/// <summary>The one place that says which kinds can be running lines.</summary>
internal static class KindReplanning
{
    /// <summary>Null for a kind that cannot be replanned.</summary>
    public static IReplanning? Of(IKind kind) => kind switch
    {
        ChangeoverKind => new ChangeoverReplanning(),
        CoilKind => new CoilReplanning(),
        FillingKind => new FillingReplanning(),
        _ => null,
    };
}
