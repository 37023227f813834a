namespace Lineup.Core.Files.OrderLists;

/// <summary>An order list on a line, as an instance whose jobs are in the order of the rows.</summary>
/// <param name="Instance">Complete in itself: its JSON needs no file.</param>
/// <param name="Notes">What was taken for granted, and what is offered. The user must get to see them.</param>
internal sealed record OrderList(Instance Instance, IReadOnlyList<string> Notes)
{
    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls"];

    /// <summary>
    /// The planner's own plan, if the list has a column for the line: each line's ids, in the order of the rows.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? OwnOrder { get; init; }

    public static bool HasListExtension(string name) =>
        Extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    /// <param name="list">Delimited text or a workbook.</param>
    /// <param name="line">An instance without jobs, which may have <c>columns</c> and <c>orderList</c>.</param>
    /// <param name="tableFiles">Gives a file that a rule names as its table, or null if there is none of that name.</param>
    /// <exception cref="InputException">With the faults of both files, the list's by sheet, row and column.</exception>
    public static OrderList Read(NamedFile list, NamedFile? line, Func<string, byte[]?>? tableFiles = null) =>
        Read(new OrderFiles([list], line) { Beside = tableFiles });

    /// <exception cref="InputException">With the faults of all files, by sheet, row and column.</exception>
    public static OrderList Read(OrderFiles files)
    {
        var import = new Import(files);
        return import.Instance is { } instance
            ? new(instance,
                [.. import.Reading.Offers.Select(offer => offer.Note), .. import.Reading.Notes])
            {
                OwnOrder = import.OwnOrder,
            }
            : throw new InputException(import.Errors);
    }

    /// <summary>
    /// Reads a workbook that has its own settings. Null for any other file, whose line nobody could be asked about.
    /// </summary>
    public static OrderList? ReadComplete(NamedFile file) =>
        SheetFile.Open(file, new Reading(LineFile.Blank), _ => 0).Any(SetupSheets.IsSettings) ? Read(file, null) : null;
}
