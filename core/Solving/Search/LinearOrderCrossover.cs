namespace Lineup.Core.Solving.Search;

/// <summary>A crossover for lines on which a job's place matters. It keeps the pinned jobs that both parents start with.</summary>
internal static class LinearOrderCrossover
{
    /// <summary>A stretch of the mother stays in place, and the rest fills in around it in the father's order.</summary>
    public static int[] Cross(int[] mother, int[] father, Rng rng)
    {
        var (one, other) = (rng.Next(mother.Length + 1), rng.Next(mother.Length + 1));
        var from = Math.Min(one, other);
        var stretch = mother[from..Math.Max(one, other)];
        int[] rest = [.. father.Except(stretch)];
        return [.. rest.AsSpan(0, from), .. stretch, .. rest.AsSpan(from)];
    }
}
