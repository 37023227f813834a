using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Fits a line file's transitions to a list: fetches the tables that its rules name, and reorders its matrix.</summary>
internal sealed class LineTransitions(IReadOnlyList<Sheet> sheets, JsonObject[] jobs, Reading reading, string lineName)
{
    /// <summary>What to write in place of the line file's values, by their paths.</summary>
    public Dictionary<string, Action<Utf8JsonWriter>> Replacements { get; } = [];

    public void FetchTables(JobReader reader, bool isExport, Func<string, byte[]?>? files)
    {
        foreach (var (index, rule) in reading.Line.Rules.Index())
        {
            if (rule["table"].Text() is not { } name || rule["attribute"].Text() is not { } attribute)
                continue;
            var sheet =
                reading.Faults.Collect(() => Find(name, isExport ? PlanColumns.TableSheet(index) : null, files, rule["table"].Path));
            var table = sheet is null
                ? []
                : new ChangeoverTable(sheet, reading, reader.SpellingsOf(attribute), reader.NumericKeys.Contains(attribute)).Read();
            Replacements[rule["table"].Path] = writer => table.WriteTo(writer);
        }
    }

    /// <summary>A matrix follows the line file's jobs if it has any, and the list's rows if not.</summary>
    public void ReorderMatrix(Func<int, string> placeOfJob)
    {
        var (root, spec) = (reading.Line.Root, reading.Line.Root["line"]["transitions"]);
        var known = root["jobs"].Items().Select(job => job["id"].Text()).ToList();
        if (known.Count > 0)
            reading.Note(lineName, $"Its {known.Count} jobs are not planned: the {jobs.Length} of the list take their place.");
        if (!spec["matrix"].IsPresent)
            return;
        if (known.Count == 0)
        {
            reading.Note(lineName,
                "Its matrix was taken to follow the order of the list's rows. To match by id, keep the jobs in the line file.");
            return;
        }

        int[] order = [.. jobs.Select(job => job["id"] is { } id ? known.IndexOf(id.ToString()) : 0)];
        foreach (var job in Enumerable.Range(0, jobs.Length).Where(job => order[job] < 0))
        {
            reading.Faults.Add("unknown-job", placeOfJob(job),
                $"Found {jobs[job]["id"]}, for which the line file's matrix has no row. Add it there.");
        }
        Replacements[spec["matrix"].Path] = writer => Reorder(spec["matrix"].Value, writer, depth: 2);
        Replacements[spec["fromStart"].Path] = writer => Reorder(spec["fromStart"].Value, writer, depth: 1);

        void Reorder(JsonElement list, Utf8JsonWriter writer, int depth)
        {
            if (depth == 0 || list.ValueKind != JsonValueKind.Array)
            {
                list.WriteTo(writer);
                return;
            }
            JsonElement[] items = [.. list.EnumerateArray()];
            if (items.Length != known.Count && reading.IsNew("matrix"))
            {
                reading.Faults.Add("matrix-shape", $"{lineName}: {spec.Path}",
                    $"Found {items.Length} entries for its {known.Count} jobs. Give one for each.");
            }
            writer.WriteStartArray();
            foreach (var index in order.Where(index => index < items.Length))
                Reorder(items[Math.Max(0, index)], writer, depth - 1);
            writer.WriteEndArray();
        }
    }

    private Sheet Find(string name, string? exported, Func<string, byte[]?>? files, string path)
    {
        if (sheets.FirstOrDefault(sheet => ListFinder.IsNamed(sheet, name)) is { } own)
            return own;
        var parts = name.Split('#', 2);
        var candidates = files?.Invoke(parts[0]) is { } bytes ? SheetFile.Open(new(parts[0], bytes), reading, _ => 0) : null;
        if (candidates?.Where(sheet => parts.Length == 1 || ListFinder.IsNamed(sheet, parts[1])).ToList() is [var only])
            return only;
        // The export's copy stands in only for a table that is not at hand, since the planner may have edited that since.
        if (candidates is null && sheets.FirstOrDefault(sheet => ListFinder.IsNamed(sheet, exported)) is { } copy)
            return copy;
        string[] names = [.. (candidates ?? sheets).Select(sheet => sheet.Name).OfType<string>()];
        var fix = candidates is null
            ? "which is neither a sheet of the list nor a file given with the line. Mend the name"
            : $"which is not one sheet. Write \"{parts[0]}#SHEET\"";
        throw new InputException("unknown-value", $"{lineName}: {path}",
            $"Found {Wording.Quote(name)}, {fix}." + (names.Length == 0 ? "" : $" The sheets are: {Wording.List(names)}."));
    }
}
