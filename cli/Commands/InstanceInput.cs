using System.CommandLine;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;

namespace Lineup.Cli.Commands;

/// <summary>The instance that a command works on: a JSON file, or an order list and its line.</summary>
internal sealed class InstanceInput
{
    private readonly Argument<string> _instance = new("instance")
    {
        Description = "A JSON instance, or an order list (.csv, .tsv, .xlsx) with --line. - is standard input.",
    };

    private readonly Option<string> _line = new("--line")
    {
        Description = "The line that an order list is for: an instance without jobs.",
        HelpName = "file",
    };

    public InstanceInput(Command command)
    {
        command.Arguments.Add(_instance);
        command.Options.Add(_line);
    }

    public string?[] Paths(ParseResult parsed) => [parsed.GetValue(_instance), parsed.GetValue(_line)];

    /// <summary>Null once the faults are recorded.</summary>
    public Instance? Read(ParseResult parsed, Shell shell, Faults faults)
    {
        var instance = Load(parsed, shell, faults);
        // A terminal gets them with the summary. A script's output may be read by nobody.
        foreach (var warning in shell.OutputIsTerminal ? [] : instance?.Warnings ?? [])
            shell.Tell($"warning: {warning}");
        return instance;
    }

    private Instance? Load(ParseResult parsed, Shell shell, Faults faults)
    {
        var path = parsed.GetRequiredValue(_instance);
        if (parsed.GetValue(_line) is { } line)
            return ReadList(path, line, shell, faults);
        if (!OrderList.HasListExtension(path))
            return faults.Collect(() => InputFile.Parse(path, shell, bytes => Instance.Parse(bytes)));
        faults.Add("missing", "--line", $"{path} is an order list. Add --line FILE, with an instance without jobs.");
        return null;
    }

    private static Instance? ReadList(string listPath, string linePath, Shell shell, Faults faults)
    {
        var (list, line) = (faults.Collect(() => Open(listPath)), faults.Collect(() => Open(linePath)));
        var orders = list is null || line is null ? null : faults.Collect(() => OrderList.Read(list, line, TableFile));
        foreach (var note in orders?.Notes ?? [])
            shell.Tell($"note: {note}");
        return orders?.Instance;

        NamedFile Open(string path) => new(path == "-" ? "standard input" : path, InputFile.Read(path, shell));

        byte[]? TableFile(string name) =>
            Path.Combine(Path.GetDirectoryName(linePath) ?? "", name) is var path && File.Exists(path)
                ? InputFile.Read(path, shell)
                : null;
    }
}
