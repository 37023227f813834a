using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// Reads a planner's files: tells the sheets apart, completes the line file from them, and reads the orders by that line
/// file. Every choice ends up in the line file, so the same files with it give the same instance. What was understood before
/// a fault stays here, to be shown beside the errors.
/// </summary>
internal sealed class Import
{
    private readonly OrderFiles _files;

    public Import(OrderFiles files)
    {
        _files = files;
        try
        {
            Reading.Line = files.Line is { } line ? LineFile.Parse(line, files.Edits) : LineFile.Blank.With(files.Edits);
            Sheets = new SheetSet(files, Reading);
            Understand(Sheets);
            Reading.Faults.ThrowIfAny();
            Line = Reading.Line;
            if (Orders is not null)
                ReadOrders(Sheets, Orders);
        }
        catch (InputException refused)
        {
            Errors = refused.Errors;
        }
    }

    public Reading Reading { get; } = new(LineFile.Blank);

    /// <summary>The line file with all choices.</summary>
    public LineFile Line { get => field ?? Reading.Line; private set; }

    public SheetSet? Sheets { get; }

    public OrderSheet? Orders { get; private set; }

    public RateTable? Rates { get; private set; }

    /// <summary>Null if there are errors.</summary>
    public Instance? Instance { get; private set; }

    public IReadOnlyDictionary<string, IReadOnlyList<string>>? OwnOrder { get; private set; }

    public IReadOnlyList<InputError> Errors { get; } = [];

    private void Understand(SheetSet sheets)
    {
        SetupSheets.Apply(sheets, _files, Reading);
        if (_files.Start is { } start)
            Reading.Line = Reading.Line.With([StartOffers.Given(start, Reading.Line)], [new("start", "the given start")]);
        if (sheets.All.Count == 0 && Reading.Line.Root["jobs"].IsPresent)
        {
            Instance = Instance.Read(Reading.Line.Root.Value);
            return;
        }
        var sheet = sheets.FindOrders();
        Orders = new OrderSheet(sheet, Reading);
        var offers = new OfferTaker(_files, sheets, Reading, sheet);
        if (!Orders.Layout.IsExport)
        {
            offers.Consider(ColumnOffers.For(Orders));
            offers.Consider(RateOffers.For(sheets, Orders), sheets.WithRole(SheetRole.Rates).FirstOrDefault());
            Rates = RateTable.Open(sheets, Orders);
            offers.Consider(LineOffers.For(Orders, Rates), Rates?.Sheet);
            offers.Consider(DurationOffers.For(Orders, Rates), Rates?.Sheet);
        }
        new TableOffers(sheets, Orders, offers).Run();
        offers.Consider(StartOffers.For(Orders, sheets, _files.IsNew(sheet), _files.Remembers),
            sheets.WithRole(SheetRole.Calendar).FirstOrDefault());
        CalendarSheets.Apply(sheets, offers, Reading);
        sheets.ReportUnread();
        if (_files.Accepted.Except(Reading.Offers.Select(offer => offer.Id)).FirstOrDefault() is { } unknown)
        {
            Reading.Faults.Add("unknown-value", "accept", $"Found {Wording.Quote(unknown)}, which is no offer for these files. "
                + Wording.Suggest(unknown, [.. Reading.Offers.Select(offer => offer.Id)]));
        }
    }

    private void ReadOrders(SheetSet sheets, OrderSheet orders)
    {
        if (orders.Layout.IsExport)
            Reading.Line = Reading.Line.With(SetupSheets.ColumnsOfExport(sheets, orders.Sheet, Reading));
        var (sheet, layout, rows) = (orders.Sheet, orders.Layout, orders.Rows);
        orders.Report();
        if (Reading.Line.Kind!.MostJobs is var most && rows.Count > most)
            throw new InputException("limit", sheet.Place, $"Found {rows.Count} orders, past the limit of {most}. Give fewer.");

        var review = new ColumnReview(sheet, layout, rows, Reading);
        var columns = review.Complete();
        if (layout.Columns.Count == 0)
            Reading.Faults.ThrowIfAny();
        var reader = new JobReader(orders, Rates);
        var jobs = reader.Read(columns);
        var assigned = PlantColumns.Finish(jobs);
        var transitions = new LineTransitions(sheets, jobs, Reading);
        transitions.FetchTables(reader);
        transitions.FitMatrices(job => sheet.PlaceOf(rows[job]));

        var faults = new Faults();
        var text = InstanceText.Compose(Reading.Line.Root, jobs, transitions.Replacements, sheet.File,
            SourceOf(orders, columns, jobs));
        var instance = faults.Collect(() => Instance.Parse(text.Span));
        new FaultPlaces(sheet, layout, rows, Reading).Relocate(faults.Listed, columns, reader.Unread, review);
        FaultGroups.ThrowIfAny(Reading.Faults);
        (Instance, OwnOrder) = (instance, assigned);
    }

    private ListSource SourceOf(OrderSheet orders, List<Column> columns, JsonObject[] jobs)
    {
        Dictionary<string, int> rows = [];
        // Only a line has rules whose warnings need cells, and other lists may be twenty times as long.
        foreach (var (job, row) in jobs.Zip(orders.Rows).Where(each => Line.IsLineKind && each.First["id"] is not null))
            rows.TryAdd(job["id"]!.ToString(), row.Number);
        return new ListSource(
            (orders.Sheet with { File = Path.GetFileName(orders.Sheet.File) }).Place,
            columns.ToDictionary(each => each.Target.Path, each => new SourceColumn(Sheet.Letters(each.Index), each.Header.Text)
            {
                Unit = each.Unit?.Name,
                Factor = each.Target.Mapping?.Factor ?? 1,
                Values = each.Target.Mapping?.Values,
            }),
            rows,
            Line.Settings.IgnoresCase == false)
        {
            DueMinutes = (int?)Reading.Settings.DueTime?.TotalMinutes,
        };
    }
}
