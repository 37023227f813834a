using System.CommandLine;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;

namespace Lineup.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private readonly InstanceInput _instance;
    private readonly OutFlag _out;
    private readonly Argument<string> _result = new("result") { Description = "A JSON result, or - for standard input." };

    public CheckCommand(Shell shell) : base("check", "Name each rule that a schedule breaks. Exits with 1 if there is one.")
    {
        _instance = new(this, _result);
        _out = new(this, "json");
        SetAction(parsed => Run(parsed, shell));
    }

    private int Run(ParseResult parsed, Shell shell)
    {
        var faults = new Faults();
        var path = parsed.GetRequiredValue(_result);
        var output = _out.Open(parsed, shell, faults, [.. _instance.Paths(parsed), path]);
        var instance = _instance.Read(parsed, shell, faults);
        var result = faults.Collect(() => InputFile.Parse(path, shell, bytes => Result.Parse(bytes)));
        faults.ThrowIfAny();

        var violations = Solver.Check(instance!, result!);
        var verdict = new Verdict(violations.Count == 0, violations);
        var code = output.Deliver(_ => AnswerJson.Write(verdict), () => Describe(violations, result!));
        return verdict.Valid ? code : ExitCodes.CheckFailed;
    }

    private static string Describe(IReadOnlyList<Violation> violations, Result result) => violations.Count == 0
        ? $"The schedule is valid. Its objective is {Figures.Number(result.Objective)}.\n"
        : "The schedule is not valid.\n"
            + string.Concat(violations.Select(each => $"  {each.Rule}: {Figures.Printable(each.Message)}\n"));
}
