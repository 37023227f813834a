using System.Collections.ObjectModel;

namespace Lineup.Core;

/// <summary>How to solve and when to stop. A run ends at the first stop rule that it meets, or with a proof.</summary>
public sealed record SolveOptions
{
    /// <summary>The limit on the whole solve, bounds included. Without it and <see cref="Generations"/>, 30 seconds.</summary>
    public double? Seconds { get; init; }

    /// <summary>Generations on each island. With no other stop rule, the schedule does not depend on the clock.</summary>
    public int? Generations { get; init; }

    /// <summary>Stop at this proven gap: 0.05 is 5%.</summary>
    public double? Gap { get; init; }

    /// <summary>Stop after this many generations without a better schedule.</summary>
    public int? Stagnation { get; init; }

    /// <summary>Islands and bounds worked on at once. By default, the number of cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Populations. By default one a thread, or two when <see cref="Generations"/> is set.</summary>
    public int? Islands { get; init; }

    /// <summary>The seed of all random choices; 1 by default.</summary>
    public int? Seed { get; init; }

    /// <summary>The method; <c>auto</c> by default. Each kind has its own.</summary>
    public string? Method { get; init; }

    /// <summary>The rule that makes the decisions along an order. By default the method chooses.</summary>
    public string? Allocator { get; init; }

    /// <summary>Spend no time on lower bounds, and report none.</summary>
    public bool NoBounds { get; init; }

    /// <summary>Options of one kind, by their command-line names, such as <c>alpha</c>.</summary>
    public IReadOnlyDictionary<string, string> Settings { get => field ?? ReadOnlyDictionary<string, string>.Empty; init; }
}
