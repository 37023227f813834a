namespace Lineup.Core.Solving.Search;

/// <summary>
/// A kind's part of <see cref="MemeticEvolution"/>: making plans and improving them by local search. It may keep scratch
/// arrays, but its answers depend on its arguments alone. When the budget runs out it returns what it has.
/// </summary>
internal interface IBreeder
{
    /// <summary>Plans and moves priced so far.</summary>
    long Evaluations { get; }

    /// <summary>An island's <paramref name="number"/>th plan made from nothing, counted from 0.</summary>
    Plan Found(int number, Rng rng, Budget budget);

    /// <summary>An improved child. The parents are the same plan while the population has only one.</summary>
    Plan Breed(Plan mother, Plan father, Rng rng, Budget budget);
}
