using System.CommandLine;

namespace Lineup.Benchmarks;

/// <summary>A set of measurements and their targets. Each subclass is found and offered by its name.</summary>
internal abstract class Suite(string name, string description)
{
    public string Name => name;

    public string Description => description;

    /// <summary>Its own options, whose values are in <see cref="Bench.Arguments"/>.</summary>
    public virtual IEnumerable<Option> Options => [];

    public static Suite[] All() =>
    [
        .. typeof(Suite).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Suite)) && !type.IsAbstract)
            .Select(type => (Suite)Activator.CreateInstance(type)!)
            .OrderBy(suite => suite.Name, StringComparer.Ordinal),
    ];

    public abstract void Run(Bench bench);
}

/// <summary>A suite cannot go on: a run failed, or its result breaks a rule.</summary>
internal sealed class BenchmarkException(string message) : Exception(message)
{
    /// <summary>The run broke nothing, but had no schedule when it ended or was killed.</summary>
    public bool FoundNoSchedule { get; init; }
}
