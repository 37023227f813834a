namespace Lineup.Core.Kinds.Filling;

/// <summary>Takes the labels that a <see cref="LabelExtender"/> makes, and says which are worth making.</summary>
internal interface ILabelTaker
{
    /// <summary>How many openings after the first one a task may be tried in.</summary>
    int MostLaterOpenings { get; }

    /// <summary>Looks at the extender's present label.</summary>
    void Offer();

    /// <summary>Whether a label could still be kept whose lot ends no earlier, after at least this much setup.</summary>
    bool MayKeep(long end, long setupTime);

    /// <summary>Notes that such labels are left unmade, so that no proof rests on them.</summary>
    void Drop(long end, long setupTime);
}
