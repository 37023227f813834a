using Lineup.Core.Model;

namespace Lineup.Core;

/// <summary>No sequence without a forbidden pair was found, or the given one has such a pair.</summary>
public sealed class NoFeasibleSequenceException : Exception
{
    private NoFeasibleSequenceException(string message, bool noneExists) : base(message) => NoneExists = noneExists;

    /// <summary>Whether it is proven that every sequence has a forbidden pair.</summary>
    public bool NoneExists { get; }

    internal static NoFeasibleSequenceException AfterSearch(bool noneExists, IEnumerable<string> pairs) => new(
        noneExists
            ? $"No feasible sequence exists: every order has a forbidden pair. The best one found has {Name(pairs)}. Allow more transitions, or remove a job."
            : $"No feasible sequence was found, but it is not proven that none exists. The best order found has {Name(pairs)}. Allow more time, with bounds on.",
        noneExists);

    internal static NoFeasibleSequenceException InGivenOrder(IEnumerable<string> pairs) =>
        new($"The given sequence has forbidden pairs: {Name(pairs)}. Reorder these jobs, or solve the instance.", noneExists: false);

    private static string Name(IEnumerable<string> pairs) => Wording.List([.. pairs], most: 5);
}
