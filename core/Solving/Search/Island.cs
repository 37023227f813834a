namespace Lineup.Core.Solving.Search;

/// <summary>All that one population carries from round to round.</summary>
internal sealed class Island
{
    /// <summary>Best first.</summary>
    public List<Plan> Population { get; set; } = [];

    /// <summary>The best plan that the island ever held; restarts keep it.</summary>
    public Plan? Best { get; set; }

    public int Generation { get; set; }

    /// <summary>Generations since the population's best last improved.</summary>
    public int Stagnant { get; set; }

    /// <summary>How many plans were made from nothing, so that each is made another way.</summary>
    public int Founded { get; set; }

    /// <summary>Whether it only improves the plans that it takes in, and makes none from nothing.</summary>
    public bool Refines { get; init; }

    /// <summary>In a plant, the population of each line's own search.</summary>
    public Island[]? Lines { get; set; }

    /// <summary>For such a population, a hash of the jobs and rules that its plans belong to.</summary>
    public long Key { get; init; }
}
