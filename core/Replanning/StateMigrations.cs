using System.Text.Json.Nodes;

namespace Lineup.Core.Replanning;

/// <summary>Brings the stored JSON of a <see cref="LineState"/> from each version to the next.</summary>
internal static class StateMigrations
{
    /// <summary>Version 1 knew one line, and of a job only its start.</summary>
    public static void ToSeveralLines(JsonObject state)
    {
        var (book, facts, cut) = (state["book"]!.AsObject(), Take(state, "facts")!.AsObject(), Take(state, "cut")!.AsObject());
        var matrices = Take(book, "matrix") is { } matrix ? new JsonObject { ["transitions"] = matrix } : [];
        book["lines"] = new JsonArray(
            new JsonObject { ["fields"] = Take(book, "line"), ["matrices"] = matrices, ["pinned"] = Take(book, "pinned") });
        state["reports"] = new JsonObject(facts["starts"]!.AsObject()
            .Select(start => KeyValuePair.Create(start.Key, (JsonNode?)new JsonObject { ["start"] = start.Value!.DeepClone() })));
        state["cutAt"] = Take(cut, "now");
        var slots = Take(state, "course")!.AsArray();
        foreach (var delay in facts["delays"]!.AsArray().Select(delay => delay!.AsObject()))
        {
            // A delay during a setup stood before that setup, as one during the job before it does.
            var at = (long)delay["at"]!;
            if (!(bool)Take(delay, "whileIdle")!
                && slots.LastOrDefault(slot => (long)slot!["begin"]! <= at && at < StartOf(slot)) is { } next)
            {
                delay["at"] = (long)next["begin"]! - 1;
            }
        }
        state["lines"] = new JsonArray(new JsonObject
        {
            ["slots"] = slots,
            ["fixed"] = Take(cut, "fixed"),
            ["held"] = Take(cut, "held"),
            ["delays"] = Take(facts, "delays"),
        });

        static long StartOf(JsonNode slot) => (long)slot["begin"]! + slot["lead"]!.AsArray().Sum(step => (long)step!["length"]!);
    }

    private static JsonNode? Take(JsonObject from, string name) => from.Remove(name, out var value) ? value : null;
}
