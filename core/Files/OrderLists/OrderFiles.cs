namespace Lineup.Core.Files.OrderLists;

/// <summary>What a planner hands in: any order lists, tables, calendars and workbooks, and the choices made so far.</summary>
/// <param name="Files">Delimited texts and workbooks.</param>
/// <param name="Line">An instance without jobs, which may have <c>columns</c> and <c>orderList</c>.</param>
internal sealed record OrderFiles(IReadOnlyList<NamedFile> Files, NamedFile? Line)
{
    /// <summary>The file with the orders, if that is known.</summary>
    public NamedFile? Orders { get; init; }

    /// <summary>
    /// The files from which the line file is filled in; without a line file, all. The others are read only as it says, and
    /// anything more that they hold is offered, so that a list keeps the meaning that it has had.
    /// </summary>
    public IReadOnlyCollection<NamedFile> New { get; init; } = [];

    /// <summary>Whether the line file was filled in from the other files before, so that they need not be offered again.</summary>
    public bool Remembers { get; init; }

    /// <summary>Changes to the line file, made before anything is read.</summary>
    public IReadOnlyList<LineEdit> Edits { get; init; } = [];

    /// <summary>When the plan begins, in place of what the files say.</summary>
    public string? Start { get; init; }

    /// <summary>The ids of the offers to take.</summary>
    public IReadOnlyCollection<string> Accepted { get; init; } = [];

    /// <summary>Gives a further file that the line file names as a table, or null if there is none of that name.</summary>
    public Func<string, byte[]?>? Beside { get; init; }

    public bool IsNew(Sheet sheet) => Line is null || New.Any(file => file.Name == sheet.File);
}
