using System.CommandLine;
using System.Diagnostics;
using System.IO.Compression;
using System.Net;
using Lineup.Core;
using Lineup.Service.Tests.Hosting;

namespace Lineup.Benchmarks.Suites;

internal sealed class ColdStart() : Suite(
    "cold-start", "A new worker's first answers, from the zip and from the plain build (1 min).")
{
    private const int Starts = 3;
    private static readonly Option<FileInfo> Zip = new("--zip") { Description = "For cold-start: the zip of scripts/pack." };

    public override IEnumerable<Option> Options => [Zip];

    public override void Run(Bench bench) => RunAsync(bench).GetAwaiter().GetResult();

    private static async Task RunAsync(Bench bench)
    {
        if (bench.Arguments.GetValue(Zip) is not { Exists: true } zip)
            throw new BenchmarkException("Run scripts/pack, and give its lineup-functions.zip with --zip.");
        await ZipFile.ExtractToDirectoryAsync(zip.FullName, bench.Scratch("app"));
        var table = new Table(
            $"From the end of a worker to its successor's answers, one after another; medians of {Starts} starts",
            "Worker", "`health` (s)", "`evaluate` of 120 coils (s)", "A run of one generation (s)");
        await MeasureAsync("plain build");
        var seconds = await MeasureAsync("ready to run, as in the zip", "--app", bench.Scratch("app"));
        bench.Expect(seconds <= 3, $"The deployed worker answers within 3 s of its start ({seconds:0.00} s)");

        async Task<double> MeasureAsync(string label, params string[] arguments)
        {
            await using var host = await new HostProcess { WaitsAsDeployed = true }.StartAsync(arguments);
            // The host's own first requests are not the worker's cost.
            await AnswerAsync(host.Client, Stopwatch.StartNew());
            List<double[]> starts = [];
            while (starts.Count < Starts)
            {
                Signal.Kill.SendTo(host.WorkerId);
                starts.Add(await AnswerAsync(host.Client, Stopwatch.StartNew()));
            }
            double[] medians =
                [.. starts[0].Select((_, step) => starts.Select(each => each[step]).Order().ElementAt(Starts / 2))];
            table.Row([label, .. medians.Select(Table.Seconds)]);
            return medians[0];
        }
    }

    private static async Task<double[]> AnswerAsync(ServiceClient client, Stopwatch clock)
    {
        var coils = Synthetic.Generate("coil-coating", 120, seed: 1);
        await client.WaitForAsync("health", _ => true);
        var healthy = clock.Elapsed.TotalSeconds;
        (await client.PostAsync("evaluate", $$"""{ "instance": {{coils.ToJson()}} }""")).Expect(HttpStatusCode.OK);
        var evaluated = clock.Elapsed.TotalSeconds;
        await client.CompletedAsync(await client.SubmitAsync(coils, "generations=1&islands=1&no-bounds"));
        return [healthy, evaluated, clock.Elapsed.TotalSeconds];
    }
}
