using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core;

/// <summary>No sequence was found that avoids forbidden pairs and keeps the hard rules, or the given one does not.</summary>
public sealed class NoFeasibleSequenceException : Exception
{
    private const int MostNamed = 5;

    private NoFeasibleSequenceException(string message, bool noneExists, IReadOnlyList<Conflict> conflicts) : base(message) =>
        (NoneExists, Conflicts) = (noneExists, conflicts);

    /// <summary>Whether it is proven that every sequence has a forbidden pair or misses a hard rule.</summary>
    public bool NoneExists { get; }

    internal IReadOnlyList<Conflict> Conflicts { get; }

    internal static NoFeasibleSequenceException AfterSearch(bool noneExists, IReadOnlyList<Conflict> conflicts) => new(
        (noneExists, OnlyPairs(conflicts)) switch
        {
            (true, true) => "No feasible sequence exists: every order has a forbidden pair. "
                + $"The best one found has {Pairs(conflicts)}. Allow more transitions, or remove a job.",
            (false, true) => "No feasible sequence was found, but it is not proven that none exists. "
                + $"The best order found has {Pairs(conflicts)}. Allow more time, with bounds on.",
            (true, false) => "No feasible sequence exists: the hard rules conflict. "
                + $"In the nearest plan found, {Rules(conflicts)}. Loosen one of these rules, add open time, or remove a job.",
            (false, false) => "No feasible sequence was found, but it is not proven that none exists. "
                + $"In the nearest plan found, {Rules(conflicts)}. Allow more time, with bounds on, or loosen one of "
                    + "these rules.",
        },
        noneExists, conflicts);

    internal static NoFeasibleSequenceException InGivenOrder(IReadOnlyList<Conflict> conflicts) => new(
        (OnlyPairs(conflicts)
            ? $"The given sequence has forbidden pairs: {Pairs(conflicts)}"
            : $"The given sequence breaks hard rules: {Rules(conflicts)}") + ". Reorder these jobs, or solve the instance.",
        noneExists: false, conflicts);

    private static bool IsPair(Conflict conflict) => conflict.Rule == Solving.Runs.Conflicts.ForbiddenPair;

    private static bool OnlyPairs(IReadOnlyList<Conflict> conflicts) => conflicts.All(IsPair);

    private static string Pairs(IReadOnlyList<Conflict> conflicts) =>
        Wording.List([.. conflicts.Select(each => each.Message)], MostNamed);

    private static string Rules(IReadOnlyList<Conflict> conflicts) =>
        string.Join("; ", conflicts.Take(MostNamed).Select(each => IsPair(each) ? $"{each.Message} is forbidden" : each.Message))
        + (conflicts.Count > MostNamed ? $"; and {conflicts.Count - MostNamed} more rules are missed" : "");
}
