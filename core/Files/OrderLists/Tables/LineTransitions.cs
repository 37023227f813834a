using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Fits a line file's transitions to a list: fetches the tables that its rules name, and reorders its matrix.</summary>
internal sealed class LineTransitions(SheetSet sheets, JsonObject[] jobs, Reading reading)
{
    /// <summary>In a table by order, the row for the start of the plan.</summary>
    public const string StartRow = "(start)";

    /// <summary>What to write in place of the line file's values, by their paths.</summary>
    public Dictionary<string, Action<Utf8JsonWriter>> Replacements { get; } = [];

    public void FetchTables(JobReader reader)
    {
        foreach (var rule in reading.Line.Rules)
        {
            if (rule["table"].Text() is null || rule["attribute"].Text() is not { } attribute)
                continue;
            var table = Fetch(rule["table"], reader.SpellingsOf(attribute), reader.NumericKeys.Contains(attribute)) ?? [];
            Replacements[rule["table"].Path] = writer => table.WriteTo(writer);
        }
    }

    /// <summary>
    /// A matrix is a sheet with ids as labels, or follows the line file's jobs if it has any, and else the rows.
    /// </summary>
    public void FitMatrices(Func<int, string> placeOfJob)
    {
        var known = reading.Line.Root["jobs"].Items().Select(job => job["id"].Text()).ToList();
        if (known.Count > 0)
        {
            reading.Note(reading.Line.PlaceOf("$"),
                $"Its {known.Count} jobs are not planned: the {jobs.Length} of the list take their place.");
        }
        foreach (var spec in reading.Line.Changeovers.Where(spec => spec["matrix"].IsPresent))
        {
            if (spec["matrix"].Text() is null)
                ReorderMatrix(spec, known, placeOfJob);
            else
                FetchMatrix(spec, placeOfJob);
        }
    }

    private JsonObject? Fetch(Field name, Spellings spellings, bool isNumeric) =>
        reading.Faults.Collect(() => sheets.Fetch(name)) is { } sheet
        ? new ChangeoverTable(sheet, reading, spellings, isNumeric, LineFile.IsOfCosts(name)).Read()
        : null;

    private void FetchMatrix(Field spec, Func<int, string> placeOfJob)
    {
        string[] ids = [.. jobs.Select(job => job["id"]?.ToString() ?? "")];
        var table = Fetch(spec["matrix"], new Spellings(ids), isNumeric: false);
        JsonArray RowOf(string from) => [.. ids.Select((to, job) => CellOf(from, to, job))];
        JsonNode? CellOf(string from, string to, int job)
        {
            if (table?[from] is JsonObject row && row.TryGetPropertyValue(to, out var cell))
                return cell?.DeepClone();
            if (table is not null && from != to && reading.IsNew(spec.Path))
            {
                reading.Faults.Add("unknown-job", placeOfJob(table.ContainsKey(from) ? job : Array.IndexOf(ids, from)),
                    $"The table {spec["matrix"].Found} has no entry from {Wording.Quote(from)} to {Wording.Quote(to)}. Give one "
                    + "for each pair.");
            }
            return 0;
        }
        var fitted = new JsonObject { ["matrix"] = new JsonArray([.. ids.Select(RowOf)]) };
        if (table?.ContainsKey(StartRow) == true)
            fitted["fromStart"] = RowOf(StartRow);
        foreach (var (name, other) in spec.Entries().Where(each => !fitted.ContainsKey(each.Name)))
            fitted[name] = JsonNode.Parse(other.Value.GetRawText());
        Replacements[spec.Path] = writer => fitted.WriteTo(writer);
    }

    private void ReorderMatrix(Field spec, List<string?> known, Func<int, string> placeOfJob)
    {
        if (known.Count == 0)
        {
            reading.Note(reading.Line.PlaceOf("$"),
                "Its matrix was taken to follow the order of the list's rows. To match by id, keep the jobs in the line file.");
            return;
        }

        int[] order = [.. jobs.Select(job => job["id"] is { } id ? known.IndexOf(id.ToString()) : 0)];
        foreach (var job in Enumerable.Range(0, jobs.Length).Where(job => order[job] < 0 && reading.IsNew($"matrix row {job}")))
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
                reading.Faults.Add("matrix-shape", reading.Line.PlaceOf(spec.Path),
                    $"Found {items.Length} entries for its {known.Count} jobs. Give one for each.");
            }
            writer.WriteStartArray();
            foreach (var index in order.Where(index => index < items.Length))
                Reorder(items[Math.Max(0, index)], writer, depth - 1);
            writer.WriteEndArray();
        }
    }
}
