using System.CommandLine;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Kinds;
using Lineup.Core.Model;

namespace Lineup.Cli.Commands;

internal sealed class TemplateCommand : Command
{
    private readonly Argument<string> _kind = new("kind") { Description = $"One of: {Wording.List(KindRegistry.Names)}." };
    private readonly Option<string> _out =
        new("--out", "-o") { Description = "The workbook to write (.xlsx).", HelpName = "file", Required = true };

    public TemplateCommand(Shell shell) : base(
        "template", "Write an empty workbook for orders, lines, changeovers, calendar and settings.")
    {
        Arguments.Add(_kind);
        Options.Add(_out);
        SetAction(parsed => Run(parsed, shell));
    }

    private int Run(ParseResult parsed, Shell shell)
    {
        var (faults, path) = (new Faults(), parsed.GetRequiredValue(_out));
        var output = new Output(shell, [path], ["xlsx"], [], faults);
        if (File.Exists(path))
        {
            faults.Add("unwritable", "--out",
                $"Found {Wording.Quote(path)}, which exists and may have been filled in. Give another name.");
        }
        var workbook = faults.Collect(() => EmptyWorkbook.For(parsed.GetRequiredValue(_kind)));
        faults.ThrowIfAny();
        return output.TrySave(path, () => workbook!) ? ExitCodes.Done : ExitCodes.BadInput;
    }
}
