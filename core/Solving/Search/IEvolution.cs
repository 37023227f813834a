namespace Lineup.Core.Solving.Search;

/// <summary>
/// A genetic algorithm. One object serves one island for one round, on one thread. What it does may depend only on the
/// island and the random stream, never on what the object did before: a round can be repeated in a new process.
/// </summary>
internal interface IEvolution
{
    /// <summary>Plans and moves priced so far.</summary>
    long Evaluations { get; }

    /// <summary>Takes in a plan from outside: the run's start, or another island's best.</summary>
    void Admit(Island island, Plan plan);

    /// <summary>Runs one generation, or as much of it as the budget allows. The population may be empty at first.</summary>
    void Step(Island island, Rng rng, Budget budget);
}
