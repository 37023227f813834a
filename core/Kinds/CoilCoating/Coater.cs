namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>What a coil needs of a tank, and so what the tank holds after it.</summary>
internal sealed record Coating(string Color, decimal Width);

/// <summary>One coating stage.</summary>
/// <param name="Name">Its name, by which coils give their colour.</param>
/// <param name="Initial">For each tank, what it holds at the start; null if it is fresh.</param>
/// <param name="ColorChange">Ticks.</param>
/// <param name="RollerChange">Ticks.</param>
/// <param name="Coatings">For each coil; null if it skips this coater.</param>
internal sealed record Coater(string Name, Coating?[] Initial, int ColorChange, int RollerChange, Coating?[] Coatings)
{
    public int Tanks => Initial.Length;

    public bool IsShuttle => Tanks == 2;
}
