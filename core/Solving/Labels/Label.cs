namespace Lineup.Core.Solving.Labels;

/// <summary>The first jobs of an order. Their set is kept beside it, and their order in a <see cref="LabelTree"/>.</summary>
internal struct Label
{
    /// <summary>When the last job ends.</summary>
    public long End;

    /// <summary>The scaled objective so far, without the makespan.</summary>
    public double Cost;

    /// <summary>No order that begins so costs less. Infinite once the label is dominated.</summary>
    public double Bound;

    /// <summary>A beam keeps the labels for which this is least.</summary>
    public double Guide;

    /// <summary>What the rest of the order would surely lose by each tick of a later end.</summary>
    public double LeastDelayCost;

    public long SetupTime;

    /// <summary>Decides between labels that are equal otherwise, as the dominance of twins needs.</summary>
    public int RankSum;

    /// <summary>The node in the tree of the label one job shorter.</summary>
    public int Parent;

    /// <summary>Labels with one set of jobs and one key can go on in the same ways.</summary>
    public int Key;

    public short Last;

    /// <summary>The job that a wheel returns to; else 0.</summary>
    public short First;
}
