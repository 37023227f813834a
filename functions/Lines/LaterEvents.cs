using Lineup.Core.Replanning;

namespace Lineup.Functions.Lines;

/// <summary>
/// The events since a version, as a restore needs them: each once, and not those that an earlier restore left out.
/// </summary>
internal sealed class LaterEvents
{
    private readonly OrderedDictionary<string, (LineEvent Event, LogEntry Entry)> _came = [];
    private readonly Dictionary<string, LineEvent> _inTheVersion = [];
    private readonly HashSet<string> _undone = [];

    /// <param name="entries">Earliest first.</param>
    public LaterEvents(LogEntry[] entries)
    {
        foreach (var entry in entries)
        {
            // An event that is undone before it has come is older than the version, which therefore has it.
            foreach (var kept in entry.Events.Length == 0 ? entry.Refused : [])
            {
                if (!_came.ContainsKey(EventLog.KeyOf(kept.Event)) && kept.Code == SetAside.Undone)
                    _inTheVersion[EventLog.KeyOf(kept.Event)] = kept.Event;
                else if (kept.Code == SetAside.Undone)
                    _undone.Add(EventLog.KeyOf(kept.Event));
            }
            foreach (var sent in entry.Events.Where(each => !_inTheVersion.ContainsKey(EventLog.KeyOf(each))))
            {
                _undone.Remove(EventLog.KeyOf(sent));
                _came.Remove(EventLog.KeyOf(sent));
                _came[EventLog.KeyOf(sent)] = (sent, entry);
            }
        }
    }

    public IEnumerable<LineEvent> All => _came.Values.Select(each => each.Event);

    /// <summary>Those that have not been undone.</summary>
    public IEnumerable<LineEvent> Standing => All.Where(each => !_undone.Contains(EventLog.KeyOf(each)));

    /// <summary>Those that restoring the version brings back.</summary>
    public IEnumerable<LineEvent> InTheVersion => _inTheVersion.Values;

    /// <summary>The others that stand, as they were applied together.</summary>
    public (LineEvent[] Events, DateTimeOffset Wall)[] Without(LineEvent[] left)
    {
        var skipped = left.Select(EventLog.KeyOf).Concat(_undone).ToHashSet();
        return [.. _came.Where(each => !skipped.Contains(each.Key)).GroupBy(each => each.Value.Entry, each => each.Value.Event)
            .Select(burst => (burst.ToArray(), burst.Key.At))];
    }
}
