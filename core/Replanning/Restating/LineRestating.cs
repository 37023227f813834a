using System.Text.Json.Nodes;

namespace Lineup.Core.Replanning;

/// <summary>One line of an instance that is being restated. Its JSON is written only once something is edited.</summary>
/// <param name="instance">The instance.</param>
/// <param name="index">The line's place among its <c>lines</c>; null if it has only <c>line</c>.</param>
/// <param name="indexOf">The jobs' places in it.</param>
/// <param name="breaches">Takes the notes.</param>
internal sealed class LineRestating(Lazy<JsonObject>? instance, int? index, Dictionary<string, int> indexOf,
    List<Breach> breaches)
{
    /// <summary>Notes a broken rule, and loosens it.</summary>
    public void Restate(Breach breach, Action? edit = null)
    {
        breaches.Add(breach);
        Edit(edit);
    }

    /// <summary>
    /// Runs an edit, unless only the notes are wanted. <see cref="Line"/> and <see cref="Job"/> are for edits alone.
    /// </summary>
    public void Edit(Action? edit)
    {
        if (instance is not null)
            edit?.Invoke();
    }

    public JsonObject Root() => instance!.Value;

    public JsonObject Line() => (index is { } place ? Root()["lines"]![place] : Root()["line"])!.AsObject();

    public JsonObject Job(string id) => Root()["jobs"]![indexOf[id]]!.AsObject();

    public int IndexOf(string job) => indexOf[job];
}
