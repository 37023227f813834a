using Lineup.Core.Kinds;
using Lineup.Core.Kinds.Own;

namespace Lineup.Core;

/// <summary>
/// A kind of line of your own, for <see cref="Instance.Parse(string, IReadOnlyList{LineKind})"/>. Lineup searches for
/// the order of the jobs, and the kind's <see cref="AllocationRule"/> says what the line does along an order. Immutable.
/// </summary>
public sealed class LineKind
{
    /// <summary>Describes a kind.</summary>
    /// <param name="name">What an instance gives as its <c>kind</c>.</param>
    /// <param name="lineFields">The fields of <c>line</c>, beside <c>transitions</c> and <c>previous</c>.</param>
    /// <param name="jobFields">The fields of a job, beside those that every job has.</param>
    /// <param name="read">
    /// Makes a new rule from the <c>line</c> and the <c>jobs</c>. It is called when the instance is parsed, and again
    /// for each further thread that needs a rule.
    /// </param>
    /// <exception cref="ArgumentException">The name is blank, or that of a kind that is built in.</exception>
    public LineKind(string name, IEnumerable<string> lineFields, IEnumerable<string> jobFields,
        Func<InputField, IReadOnlyList<InputField>, AllocationRule> read)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(lineFields);
        ArgumentNullException.ThrowIfNull(jobFields);
        ArgumentNullException.ThrowIfNull(read);
        if (KindRegistry.Names.Contains(name))
            throw new ArgumentException($"The kind {name} is built in. Give yours another name.", nameof(name));
        Definition = new OwnKind(name, [.. lineFields], [.. jobFields], read);
    }

    /// <summary>What an instance gives as its <c>kind</c>.</summary>
    public string Name => Definition.Name;

    internal OwnKind Definition { get; }
}
