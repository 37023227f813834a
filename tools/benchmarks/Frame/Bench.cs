using System.CommandLine;
using System.Text.RegularExpressions;
using Lineup.Core;

namespace Lineup.Benchmarks;

/// <summary>What a suite works with: cases, checked runs of the executable, and the list of targets.</summary>
internal sealed partial class Bench(string? instances, string? checker, string? only) : IDisposable
{
    private const int NoFeasibleSequence = 3;
    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("lineup-benchmarks-");
    private readonly List<(bool Met, string Target)> _targets = [];

    /// <summary>By default the plain build beside this program, which starts more slowly than a published one.</summary>
    public static string Executable { get; set; } =
        Path.Join(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "lineup.exe" : "lineup");

    public string Instances => instances ?? throw new BenchmarkException("Give --instances a folder with a targets.csv.");

    public bool HasInstances => instances is not null;

    /// <summary>The command line, for the suites that have options of their own.</summary>
    public required ParseResult Arguments { get; init; }

    /// <summary>The objective in a line of <c>--progress</c>, if it shows one.</summary>
    public static double? ObjectiveIn(string line) =>
        Objective().Match(line) is { Success: true } shown ? double.Parse(shown.Value) : null;

    /// <summary>Runs any command of lineup. Nothing is checked.</summary>
    public static Child Lineup(params IEnumerable<string> arguments) => Child.Run(Executable, arguments);

    /// <summary>Whether <c>--only</c> lets this case run.</summary>
    public bool Wants(string name) => (only ?? "").Split(',').Any(text => name.Contains(text, StringComparison.Ordinal));

    /// <summary>The wanted cases of targets.csv in one folder, smallest first.</summary>
    public Case[] Cases(string folder) =>
    [
        .. Case.Listed(Instances)
            .Where(each => each.Name.StartsWith(folder + "/", StringComparison.Ordinal) && Wants(each.Name))
            .OrderBy(each => each.Jobs),
    ];

    /// <summary>A path in a folder that is removed at the end.</summary>
    public string Scratch(string name) => Path.Join(_scratch.FullName, name.Replace('/', '-'));

    /// <summary>Makes a case of an instance that a suite has generated or changed.</summary>
    public Case Save(string name, Instance instance)
    {
        var saved = new Case(name, Scratch($"{name}.json"));
        File.WriteAllBytes(saved.Path, instance.ToUtf8());
        return saved;
    }

    /// <param name="case">The instance.</param>
    /// <param name="flags">As typed, such as <c>--seconds 10 --threads 1</c>.</param>
    public Measured Solve(Case @case, string flags) => Checked(@case, Lineup(["solve", @case.Path, .. Split(flags)]));

    public Measured Evaluate(Case @case, string flags = "", IEnumerable<string>? sequence = null)
    {
        var file = Scratch($"sequence-{Environment.CurrentManagedThreadId}.txt");
        File.WriteAllLines(file, sequence ?? []);
        string[] given = sequence is null ? [] : ["--sequence", file];
        return Checked(@case, Lineup(["evaluate", @case.Path, .. given, .. Split(flags)]));
    }

    /// <summary>
    /// Solves, and interrupts the run once its progress shows the case's known optimum. The solver is not told that value,
    /// so up to there the run is the one that a user gets, and the rest could not change the objective.
    /// </summary>
    public Measured SolveToOptimum(Case @case, string flags, Confinement? within = null) => Checked(@case, Child.Run(
        Executable,
        ["solve", @case.Path, "--progress", .. Split(flags)],
        line => @case.BestIsOptimal && ObjectiveIn(line) is { } shown && @case.IsReachedBy(shown),
        within));

    /// <summary>Passes a result through Lineup's check and the external one, and holds its bound against the best known.</summary>
    public void Check(Case @case, Result result)
    {
        if (Solver.Check(@case.Instance, result) is [var broken, ..])
            throw new BenchmarkException($"{@case.Name} breaks the rule {broken.Rule}: {broken.Message}");
        if (result.LowerBound is { } bound && !double.IsNaN(@case.Best) && !@case.IsReachedBy(bound))
            throw new BenchmarkException($"{@case.Name} has the false bound {bound}: {@case.Best} is known.");
        if (checker is null)
            return;
        var file = Scratch($"result-{Environment.CurrentManagedThreadId}.json");
        File.WriteAllBytes(file, result.ToUtf8());
        if (Child.Run(checker, [@case.Path, file]) is { ExitCode: not 0 } verdict)
            throw new BenchmarkException($"{@case.Name} fails the external check: {verdict.Error.Trim()}");
    }

    /// <summary>Records whether a target was met. Say in <paramref name="target"/> what was measured.</summary>
    public void Expect(bool met, string target)
    {
        lock (_targets)
            _targets.Add((met, target));
    }

    /// <summary>Prints the targets, and returns whether all were met.</summary>
    public bool Conclude()
    {
        Console.WriteLine(only is null ? "\n### Targets\n" : $"\n### Targets, only on cases named *{only}*\n");
        _targets.ForEach(each => Console.WriteLine($"- {(each.Met ? "met" : "**MISSED**")}: {each.Target}"));
        return _targets.All(each => each.Met);
    }

    public void Dispose() => _scratch.Delete(recursive: true);

    private static string[] Split(string flags) => flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"(?<=objective )\S+")]
    private static partial Regex Objective();

    private Measured Checked(Case @case, Child process)
    {
        if (process.ExitCode != 0)
        {
            throw new BenchmarkException($"{@case.Name} ended with exit code {process.ExitCode}: {process.Error.Trim()}")
            {
                FoundNoSchedule = process.WasKilled || process.ExitCode == NoFeasibleSequence,
            };
        }
        var result = Result.Parse(process.Output);
        Check(@case, result);
        return new Measured(result, process);
    }
}
