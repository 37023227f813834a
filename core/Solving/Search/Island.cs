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
}
