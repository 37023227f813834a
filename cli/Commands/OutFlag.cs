using System.CommandLine;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;

namespace Lineup.Cli.Commands;

/// <summary><c>--out</c>, with the formats that a command can write, and the options of a chart if that is one.</summary>
internal sealed class OutFlag
{
    private readonly IReadOnlyList<string> _formats;
    private readonly Flags _ofCharts;
    private readonly Option<string[]> _out = new("--out", "-o") { HelpName = "file", Arity = ArgumentArity.OneOrMore };

    public OutFlag(Command command, params IReadOnlyList<string> formats)
    {
        _formats = formats;
        _out.Description = $"Write to this file ({string.Join(", ", formats.Select(format => $".{format}"))}). May be repeated.";
        command.Options.Add(_out);
        _ofCharts = new(command, formats.Contains("svg") ? [ClosedTimeOption.Setting] : []);
    }

    public Output Open(ParseResult parsed, Shell shell, Faults faults, params string?[] inputs) =>
        new(shell, parsed.GetValue(_out) ?? [], _formats, inputs, faults)
        {
            ClosedTime = ClosedTimeOption.Read(new Settings(_ofCharts.Given(parsed), faults)),
        };
}
