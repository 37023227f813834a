using System.CommandLine;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Solving.Runs;

namespace Lineup.Cli.Commands;

internal sealed class EvaluateCommand : Command
{
    private const double LeastSeconds = 0.001;
    private readonly InstanceInput _instance;
    private readonly Flags _flags;
    private readonly OutFlag _out;
    private readonly Option<string> _sequence = new("--sequence")
    {
        Description = "The order to score: a result, or one id a row. For several lines also a JSON object of line names, "
            + "or text with a line and an id in each row. Default: the order of the instance.",
        HelpName = "file",
    };

    public EvaluateCommand(Shell shell) : base("evaluate", "Find the best schedule for a given order of the jobs.")
    {
        _instance = new(this);
        Options.Add(_sequence);
        _flags =
            new(this, [new("seconds", "Limit on the time. Without it, the answer is repeatable."), .. Flags.Solving("allocator")]);
        _out = new(this, ScheduleFiles.Formats);
        SetAction(parsed => Run(parsed, shell));
    }

    private int Run(ParseResult parsed, Shell shell)
    {
        var faults = new Faults();
        var options = OptionReader.Read(_flags.Given(parsed), faults);
        var output = _out.Open(parsed, shell, faults, _instance.Paths(parsed));
        var instance = _instance.Read(parsed, shell, faults);
        var sequence = parsed.GetValue(_sequence) is { } path
            ? faults.Collect(() => InputFile.Parse(path, shell, bytes => GivenSequence.Parse(bytes, instance?.Problem.Orders)))
            : new GivenSequence(ByLine: _instance.OwnOrder);
        if (instance is not null)
        {
            faults.Collect(() => OptionReader.ApproachFor(instance.Definition, options));
            sequence?.Check(instance.Problem.Orders, faults);
        }
        faults.ThrowIfAny();

        if (options.Seconds is { } seconds)
            options = options with { Seconds = Math.Max(LeastSeconds, seconds - shell.Elapsed) };
        var result = sequence!.Evaluate(instance!, options, shell.Stop);
        return output.Deliver(instance!, result);
    }
}
