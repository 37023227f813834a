using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>New rules or settings for a line that keeps its orders, its record and its now.</summary>
/// <param name="File">A line file, whose jobs only name the rows of a matrix; null to keep the rules.</param>
/// <param name="Settings">All of them.</param>
internal sealed record RulesChange(
    [property: JsonPropertyName("file")] JsonElement? File, [property: JsonPropertyName("settings")] LineSettings Settings)
{
    private static readonly string[] Identity = ["format", "kind", "start", "timeZone"];

    /// <summary>A line's rules, as a file that can be changed and given back.</summary>
    public static JsonObject FileOf(LineState state)
    {
        var book = state.Book with { Offset = 0, Ended = [] };
        var hasMatrix = book.Lines.Any(line => line.Matrices.Count > 0);
        var file = (hasMatrix ? book : book with { Orders = [] }).Write();
        if (!hasMatrix)
            file.Remove("jobs");
        foreach (var (name, value) in book.ListSettings)
            file[name] = JsonSerializer.SerializeToNode(value);
        return file;
    }

    /// <summary>The line under the new rules, with its next version.</summary>
    /// <exception cref="InputException">The rules are faulty, or do not fit the line's orders or its past.</exception>
    /// <exception cref="NoFeasibleSequenceException">A short search finds no sequence without a forbidden pair.</exception>
    public LineState Apply(LineState before, DateTimeOffset wall)
    {
        var book = File is { } file ? BookOf(file, before) : before.Book;
        var faults = new Faults();
        Replanner.Check(book.Lenient(), Settings.Options, faults);
        faults.ThrowIfAny();

        // What has counted as run so far still does once reports are required.
        var reports = before.Reports.Concat(
            from line in before.Lines
            from slot in line.Slots.Take(Settings.NeedsReports ? before.Begun(line) : 0)
            where slot.IsJob && !before.Reports.ContainsKey(slot.Job)
            select KeyValuePair.Create(slot.Job, new Report(slot.Start, IsAssumed: true)));
        var schedules = before.Book.Lines.Zip(before.Lines).ToLookup(pair => pair.First.Name, pair => pair.Second);
        var changed = before with
        {
            Settings = Settings,
            Book = book,
            Reports = reports.ToDictionary(),
            Lines = [.. book.Lines.Select(line => schedules[line.Name].FirstOrDefault() ?? new LineSchedule())],
        };

        // The past was made under the old rules, so breaking the new ones is no news.
        var past = Restatement.Breaches(new BookView(book), [.. changed.Lines.Select(line => line.Slots[..changed.Begun(line)])],
            changed.Reports);
        changed = changed with { Warned = [.. changed.Warned.Union(past.Select(breach => breach.Key))] };
        return QuickPlan.After(new Update(changed, [], Settings.FollowsWallClock ? wall : before.Now, prepare: draft =>
        {
            draft.Reasons.Add(
                new("rules", File is null ? "The line's settings were changed." : "The line's rules were changed."));
            foreach (var line in Enumerable.Range(0, File is null ? 0 : book.Lines.Length))
                new CalendarChanges(draft).Follow(line, Math.Max(0, draft.State.CutAt), opens: true);
        }));
    }

    private static LineBook BookOf(JsonElement file, LineState state)
    {
        var (old, faults) = (state.Book, new Faults());
        var given = new Field(file, faults).Entries().ToDictionary(each => each.Name, each => each.Field.Value);
        foreach (var (name, field) in new Field(old.Frame, faults).Entries().Where(each => Identity.Contains(each.Name)))
            given.TryAdd(name, field.Value);
        given.Remove("pinned");
        faults.ThrowIfAny();
        var (instance, listSettings) = Replanner.ReadLineFile(JsonSerializer.SerializeToElement(given, LineJson.Options));
        var book = LineBook.Of(instance.Source);
        if (instance.Kind != old.Frame.GetProperty("kind").GetString() || book.Origin().Start != old.Origin().Start
            || book.Origin().Zone?.Id != old.Origin().Zone?.Id)
        {
            faults.Add("conflict", "$",
                "Found another kind, start or timeZone than the line has. Leave them out, or register the line again.");
        }
        foreach (var (line, _) in old.Lines.Zip(state.Lines)
            .Where(pair => book.IsPlant != old.IsPlant || state.Begun(pair.Second) > 0)
            .Where(pair => !book.Lines.Any(line => line.Name == pair.First.Name)))
        {
            faults.Add("conflict", "lines", $"Found no {line.Name ?? "single line"}, which has work in the plan. "
                + "Keep it, with downtime if it is to stand still.");
        }
        string[] needed = [.. old.Orders.Concat(state.Lines.SelectMany(line => line.Slots).Select(slot => slot.SetUpFor)
            .OfType<JsonElement>()).Select(LineBook.IdOf)];
        if (book.Lines.Any(line => line.Matrices.Count > 0) && needed.Except(instance.JobIds).ToArray() is [_, ..] lacking)
        {
            faults.Add("no-transitions", "jobs",
                $"A matrix needs a row for each of the line's orders. Add {Wording.List(lacking)} to \"jobs\".");
        }
        faults.ThrowIfAny();
        return old with
        {
            Frame = book.Frame,
            Lines = [.. book.Lines.Select(line => Array.Find(old.Lines, each => each.Name == line.Name) is { } known
                ? Continued(known, line, instance)
                : line with { Pinned = [] })],
            ListSettings = listSettings.Count > 0 ? listSettings : old.ListSettings,
        };
    }

    // The state of the line is not among its rules. Nor are downtime and overtime, unless the file lists some.
    private static LineRules Continued(LineRules old, LineRules line, Instance instance)
    {
        var before = JsonObject.Create(old.Fields)!;
        var continued = line.Changed(fields =>
        {
            KindReplanning.Of(instance.Definition)!.KeepState(before, fields);
            if (before["previous"] is { } previous && line.Matrices.Values.All(matrix => matrix.FromStart is not null))
                fields["previous"] = previous.DeepClone();
            foreach (var list in (string[])[CalendarSpans.Downtime, CalendarSpans.Overtime])
            {
                if (before["calendar"]?[list] is { } spans)
                    (fields["calendar"] ??= new JsonObject())[list] ??= spans.DeepClone();
            }
        });
        return continued with { Pinned = old.Pinned, BusyFor = old.BusyFor };
    }
}
