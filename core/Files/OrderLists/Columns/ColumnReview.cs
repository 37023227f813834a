using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Completes a list's columns with its attributes, and tells the user how each was taken and what is missing.</summary>
internal sealed class ColumnReview(Sheet sheet, Layout layout, IReadOnlyList<Row> rows, Reading reading)
{
    private readonly string _place = sheet.PlaceOf(layout.Row);

    public List<Column> Complete()
    {
        layout.ReportTies(_place, reading);
        List<Column> others = [.. Others()];
        var unmatched = layout.Targets.Except(layout.Columns.Select(column => column.Target));
        foreach (var target in unmatched.Where(target => target.Mapping?.IsOff != true))
            Miss(target, others);
        string[] guessed =
        [
            .. from column in layout.Columns
               where column.Target.Mapping?.Header is null && !layout.IsExport
                   && (column.Header.Stem != Header.KeyOf(column.Target.Name) || column.Target.Section == Target.Durations)
               orderby column.Index
               select $"{Wording.Quote(column.Header.Text)} as "
                   + $"{(column.Target.Section == Target.Durations ? column.Target.Path : column.Target.Name)}",
        ];
        if (guessed.Length > 0)
            reading.Note(_place, $"Read {string.Join(", ", guessed)}. To read them otherwise, set columns in the line file.");
        var unread = others.Where(column => !IsRead(column.Index) && rows.Any(row => !row[column.Index].IsEmpty)).ToList();
        if (unread.Count > 0 && !layout.IsExport)
        {
            reading.Note(_place,
                $"Kept with the orders, but read by no rule: {Wording.List(unread.ConvertAll(column => column.Target.Name))}.");
        }
        if (layout.ColumnOf("due") is { } due
            && rows.Where(row => Blanks.Include(row[due.Index].Text)).ToList() is [var first, ..] blank
            && blank.Count < rows.Count && due.Target.Mapping?.Fixed is null && !layout.IsExport)
        {
            reading.Note(sheet.PlaceOf(first, due.Index, due.Header.Text),
                $"{blank.Count} of {rows.Count} orders have no due date, so they are never late and may be planned last.");
        }
        CheckWidths();
        return [.. layout.Columns, .. others];
    }

    /// <summary>The fault of a column that the line needs and the list lacks.</summary>
    public void Require(Target target)
    {
        if (!reading.IsNew($"column {target.Path}"))
            return;
        var fix = target.Reads == Reads.Duration ? ", to a formula, or to the minutes of every job"
            : target.HasRule ? ", or to null if no job has it"
            : "";
        reading.Faults.Add("missing-column", _place,
            $"Found no column for {Wording.Quote(target.Name)} among {Wording.List(Texts())}. "
            + $"Add one, or set columns.{target.Name} in the line file to its header{fix}."
            + string.Concat(
                reading.Offers.Where(offer => !offer.IsApplied && offer.Group == target.Name).Select(offer => $" {offer.Note}"))
            + (reading.Offers.Find(offer => offer is { IsApplied: false, Id: "rates" }) is { } rates
                && target.Reads == Reads.Duration ? $" {rates.Note}" : ""));
    }

    private bool IsRead(int column) => layout.Targets
        .SelectMany(target => (target.Mapping?.Formula?.Names ?? []).Concat(target.Mapping?.Plus?.Names ?? []))
        .Concat(reading.Settings.Filters.Select(filter => filter.Header)).Append(reading.Settings.Rates?.By ?? "")
        .Any(name => name.Length > 0 && layout.Find(name).Contains(column));

    private string[] Texts() => [.. layout.Headers.Select(header => header.Text).Where(text => text.Length > 0)];

    private IEnumerable<Column> Others()
    {
        var names = layout.Targets.Where(target => target.Section == Target.Attributes).Select(target => target.Name).ToHashSet();
        var width = sheet.Delimiter is null ? rows.Append(layout.Row).Max(row => row.Cells.Length) : layout.Headers.Length;
        foreach (var index in Enumerable.Range(0, width).Except(layout.Columns.Select(column => column.Index)))
        {
            var header = layout.Headers.ElementAtOrDefault(index) ?? Header.Of("");
            if ((layout.IsExport && PlanColumns.Include(header))
                || (header.Text.Length == 0 && rows.All(row => row[index].IsEmpty)))
            {
                continue;
            }
            var name = Target.Attribute(header.Text).Name;
            while (name.Length == 0 || !names.Add(name))
                name = $"{name} column {Sheet.Letters(index)}".TrimStart();
            yield return new Column(new Target(Target.Attributes, name, Reads.Anything), index, header);
        }
    }

    private void Miss(Target target, List<Column> others)
    {
        if (target.Mapping?.Header is { } header)
        {
            reading.IsNew($"column {target.Path}");
            reading.Faults.Add("missing-column", _place,
                $"Found no column {Wording.Quote(header)}, which columns.{target.Name} in the line file names. "
                + Wording.Suggest(header, Texts()));
        }
        else if (layout.IsFilled(target) || (layout.IsExport && target.Section is not null) || target.IsOptIn
            || target.Reads is Reads.Line or Reads.Lines)
        {
            return;
        }
        else if (target.HasRule || target.Reads == Reads.Id || (target.Path == "duration" && !layout.HasDuration)
            || (target.Section == Target.Colors && !HasAnyColor()))
        {
            Require(target);
        }
        else if (target.Section == Target.Colors)
        {
            reading.Note(_place,
                $"No column is named {Wording.Quote(target.Name)}, so every coil skips that coater. "
                + $"If not, set columns.{target.Name}.");
        }
        else if (!reading.Offers.Exists(offer => offer.Group == target.Name)
            && others.Find(column => Resembles(column.Header, target)) is { } near)
        {
            reading.Note(_place,
                $"Column {layout.Describe(near.Index)} was not read as {target.Name}. If it is, set columns.{target.Name}.");
        }
    }

    private bool HasAnyColor() => layout.Targets.Any(target => target.Section == Target.Colors && layout.IsFilled(target));

    private static bool Resembles(Header header, Target target) =>
        (target.Synonyms.FirstOrDefault() ?? []).Append(target.Name).Any(name =>
            header.Stem.StartsWith(name, StringComparison.Ordinal) || Wording.EditDistance(header.Stem, name) <= name.Length / 4);

    // In delimited text, a row of another width has usually slipped: by an unquoted comma, or a file cut short.
    private void CheckWidths()
    {
        if (sheet.Delimiter is null)
            return;
        var width = Array.FindLastIndex(layout.Headers, header => header.Text.Length > 0) + 1;
        foreach (var row in rows)
        {
            if (Array.FindLastIndex(row.Cells, cell => !cell.IsEmpty) is var last && last >= layout.Headers.Length)
            {
                new Entry(reading, sheet, row, last, "")
                    .Fault("ragged", " beyond the last header. Add a header, or quote the values that hold the delimiter.");
            }
        }
        if (rows.FirstOrDefault(row => row.Cells.Length < width) is { } brief)
        {
            reading.Note(sheet.PlaceOf(brief),
                $"This row has {brief.Cells.Length} of {width} cells. Missing cells were read as empty.");
        }
    }
}
