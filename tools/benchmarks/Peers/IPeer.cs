using Lineup.Core;

namespace Lineup.Benchmarks.Peers;

/// <summary>A solver that a user might pick instead of Lineup's default.</summary>
internal interface IPeer
{
    /// <summary>The models of one solver share its name.</summary>
    string Name { get; }

    /// <summary>Every class that implements this interface.</summary>
    static IPeer[] All() =>
    [
        .. typeof(IPeer).Assembly.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(IPeer)) && !type.IsAbstract)
            .Select(type => (IPeer)Activator.CreateInstance(type)!)
            .OrderBy(peer => peer.Name, StringComparer.Ordinal),
    ];

    bool Takes(Instance instance);

    /// <summary>Searches until the attempt's budget is over or it has a proof, and offers each better schedule.</summary>
    void Solve(Instance instance, Attempt attempt);
}
