using System.CommandLine;
using System.Runtime.InteropServices;
using Lineup.Benchmarks;
using Lineup.Benchmarks.Comparison;

if (args is [PeerProcess.Verb, var request])
    return PeerProcess.Serve(request);

var suites = Suite.All();
var names = new Argument<string[]>("suites")
{
    Arity = ArgumentArity.OneOrMore,
    Description = string.Join("\n", suites.Select(suite => $"{suite.Name}: {suite.Description}")),
    HelpName = "suite",
}.AcceptOnlyFromAmong([.. suites.Select(suite => suite.Name)]);
var instances = new Option<string>("--instances") { Description = "A folder with a targets.csv." };
var check = new Option<string>("--check") { Description = "A second checker, called with an instance and a result." };
var only = new Option<string>("--only") { Description = "Run only the cases whose name contains one of these texts: a,b,c." };
var lineup = new Option<string>("--lineup") { Description = "The executable to measure, such as a published one." };
var root =
    new RootCommand("Measures the lineup executable, and says which targets it meets.") { names, instances, check, only, lineup };
foreach (var option in suites.SelectMany(suite => suite.Options))
    root.Options.Add(option);
root.SetAction(parsed =>
{
    Bench.Executable = parsed.GetValue(lineup) ?? Bench.Executable;
    using var bench = new Bench(parsed.GetValue(instances), parsed.GetValue(check), parsed.GetValue(only)) { Arguments = parsed };
    Console.WriteLine(
        $"{RuntimeInformation.OSDescription}, {Environment.ProcessorCount} cores, {RuntimeInformation.FrameworkDescription}");
    foreach (var name in parsed.GetRequiredValue(names))
    {
        try
        {
            suites.First(suite => suite.Name == name).Run(bench);
        }
        catch (BenchmarkException failure)
        {
            bench.Expect(false, $"{name} runs to its end: {failure.Message}");
        }
    }
    return bench.Conclude() ? 0 : 1;
});
return root.Parse(args).Invoke();
