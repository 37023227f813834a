using System.CommandLine;
using Lineup.Cli.Commands;
using Lineup.Core;

namespace Lineup.Cli;

/// <summary>Picks the command, and turns what goes wrong into a message and an exit code.</summary>
internal static class App
{
    public static int Run(string[] args, Shell shell)
    {
        var root = new RootCommand("Sequences a bottleneck production line, and proves how close to optimal the schedule is.")
        {
            new SolveCommand(shell),
            new BatchCommand(shell),
            new EvaluateCommand(shell),
            new CheckCommand(shell),
            new BoundCommand(shell),
            new ReplanCommand(shell),
            new GenerateCommand(shell),
            new TemplateCommand(shell),
            new GuaranteeCommand(shell),
        };
        // A file's name may start with @.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (Usage.IsWrong(parsed))
                return Usage.Refuse(parsed, shell);
            return parsed.Invoke(new InvocationConfiguration
            {
                Output = shell.Text,
                Error = shell.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (InputException refused)
        {
            foreach (var error in refused.Errors)
                shell.Tell($"error: {error.Path}: {error.Message} [{error.Code}]");
            return ExitCodes.BadInput;
        }
        catch (NoFeasibleSequenceException infeasible)
        {
            shell.Tell($"error: {infeasible.Message}");
            return ExitCodes.NoFeasibleSequence;
        }
        catch (Exception defect)
        {
            shell.Error.WriteLine($"error: Lineup failed, which is a defect. Please report it with the input.\n{defect}");
            return ExitCodes.Defect;
        }
    }
}
