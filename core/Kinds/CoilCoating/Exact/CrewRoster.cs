namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>Hands stretches to crews. Crews are alike, so as many are needed as stretches ever run at once.</summary>
internal static class CrewRoster
{
    public static Stretch[] Assign(IEnumerable<Stretch> work)
    {
        Stretch[] stretches = [.. work.OrderBy(stretch => (stretch.Start, stretch.Coater))];
        var freeFrom = new long[CoilReader.MostCoaters];
        for (var index = 0; index < stretches.Length; index++)
        {
            var crew = Array.FindIndex(freeFrom, moment => moment <= stretches[index].Start);
            freeFrom[crew] = stretches[index].End;
            stretches[index] = stretches[index] with { Crew = crew };
        }
        return stretches;
    }
}
