using System.CommandLine;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;

namespace Lineup.Cli.Commands;

/// <summary>The instance that a command works on: a JSON file, or a planner's lists, tables and workbooks.</summary>
internal sealed class InstanceInput
{
    private readonly Argument<string> _instance = new("instance")
    {
        Description = "A JSON instance, an order list (.csv, .tsv, .xlsx) or a complete workbook. - is standard input.",
    };

    private readonly Argument<string[]> _tables = new("tables")
    {
        Description = "Changeover tables, rate tables and calendars for the order list, in any order.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _line = new("--line")
    {
        Description = "The line that an order list is for: an instance without jobs. Default: what the files themselves say.",
        HelpName = "file",
    };

    private readonly Option<string> _start = new("--start")
    {
        Description = "When the plan of an order list begins, such as 2027-03-15T06:00.",
        HelpName = "date-time",
    };

    private readonly Option<string[]> _accept = new("--accept")
    {
        Description = "Take a reading of an order list that a note offers. May be repeated.",
        HelpName = "offer",
    };

    /// <param name="command">It gets the arguments and flags.</param>
    /// <param name="following">Its argument that comes after the instance.</param>
    public InstanceInput(Command command, Argument? following = null)
    {
        command.Arguments.Add(_instance);
        if (following is not null)
            command.Arguments.Add(following);
        command.Arguments.Add(_tables);
        command.Options.Add(_line);
        command.Options.Add(_start);
        command.Options.Add(_accept);
    }

    /// <summary>Each line's ids, if the list that was read has a column for the line.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? OwnOrder { get; private set; }

    public string?[] Paths(ParseResult parsed) =>
        [parsed.GetValue(_instance), .. parsed.GetValue(_tables) ?? [], parsed.GetValue(_line)];

    /// <summary>Null once the faults are recorded.</summary>
    public Instance? Read(ParseResult parsed, Shell shell, Faults faults)
    {
        var (path, line) = (parsed.GetRequiredValue(_instance), parsed.GetValue(_line));
        string[] paths = [path, .. parsed.GetValue(_tables) ?? []];
        var isList = line is not null || paths.Any(OrderList.HasListExtension);
        if (!isList && (paths.Length > 1 || parsed.GetValue(_start) is not null || parsed.GetValue(_accept) is [_, ..]))
            faults.Add("conflict", path, "This is a JSON instance. Further files, --start and --accept are for order lists.");
        var instance = isList
            ? ReadLists(paths, line, parsed, shell, faults)
            : faults.Collect(() => InputFile.Parse(path, shell, bytes => Instance.Parse(bytes)));
        // A terminal gets them with the summary. A script's output may be read by nobody.
        foreach (var warning in shell.OutputIsTerminal ? [] : instance?.Warnings ?? [])
            shell.Tell($"warning: {warning}");
        return instance;
    }

    private Instance? ReadLists(string[] paths, string? linePath, ParseResult parsed, Shell shell, Faults faults)
    {
        linePath ??= paths.FirstOrDefault(path => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase));
        var before = faults.Count;
        List<NamedFile> lists = [.. paths.Where(path => path != linePath).Distinct().Select(Open).OfType<NamedFile>()];
        var line = linePath is null ? null : Open(linePath);
        var orders = faults.Count > before ? null : faults.Collect(() => OrderList.Read(new OrderFiles(lists, line)
        {
            New = lists.Count > 1 ? lists : [],
            Start = parsed.GetValue(_start),
            Accepted = parsed.GetValue(_accept) ?? [],
            Beside = TableFile,
        }));
        foreach (var note in orders?.Notes ?? [])
            shell.Tell($"note: {note}");
        OwnOrder = orders?.OwnOrder;
        return orders?.Instance;

        NamedFile? Open(string path) =>
            faults.Collect(() => new NamedFile(path == "-" ? "standard input" : path, InputFile.Read(path, shell)));

        byte[]? TableFile(string name) =>
            Path.Combine(Path.GetDirectoryName(linePath ?? paths[0]) ?? "", name) is var path && File.Exists(path)
                ? InputFile.Read(path, shell)
                : null;
    }
}
