using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Own;

/// <summary>One pass of a user's reader over an instance. No read may follow it: its fault would be lost.</summary>
internal sealed class InputReading(Field root, Clock? clock) : IDisposable
{
    private bool _ended;

    /// <summary>Whether a stand-in was given, from which the kind's own faults may merely follow.</summary>
    public bool GaveStandIn => root.Faults.Count > Refusals;

    public int Refusals { get; set; }

    public long? Moment(Field field) => OrderBookReader.Moment(field, root, clock, earliest: -Limits.HorizonMinutes);

    public Field Open(Field field) => _ended
        ? throw new InvalidOperationException($"The kind reads {field.Path} too late. Read every field while the rule is made.")
        : field;

    public void Dispose() => _ended = true;
}
