using Lineup.Core;
using Lineup.Service.Tests.Hosting;

namespace Lineup.Benchmarks.Suites;

internal sealed class ServiceThroughput() : Suite(
    "service-throughput", "The service against the command line (2.5 min).")
{
    private const int Islands = 2;

    public override void Run(Bench bench)
    {
        // `--only brief` is for trying the suite out.
        var seconds = bench.Wants("minute") ? 60 : 5;
        var coils = bench.Save("coil-120", Synthetic.Generate("coil-coating", 120, seed: 1));
        var local = bench.Solve(coils, $"--seconds {seconds} --islands {Islands} --threads {Islands} --no-bounds").Result;
        var served = ServeAsync(coils.Instance, seconds).GetAwaiter().GetResult();
        bench.Check(coils, served);

        var table = new Table(
            $"120 synthetic coils, {Islands} islands, {seconds} s, no bounds",
            "Driver",
            "Evaluations",
            "Seconds",
            "Core seconds",
            "Objective");
        foreach (var (driver, result) in new[] { ("command line", local), ("service", served) })
        {
            table.Row(
                driver,
                result.Effort!.Evaluations,
                Table.Seconds(result.Effort.Seconds),
                Table.Seconds(result.Effort.CoreSeconds),
                result.Objective);
        }
        var share = (double)served.Effort!.Evaluations / local.Effort!.Evaluations;
        bench.Expect(share >= 0.8, $"The service makes at least 80% of the command line's evaluations ({Table.Percent(share)})");
    }

    private static async Task<Result> ServeAsync(Instance instance, int seconds)
    {
        await using var host = new HostProcess(("Lineup__Cores", $"{Islands}"));
        var client = (await host.StartAsync()).Client;
        // A service is a process that is running already.
        await client.CompletedAsync(await client.SubmitAsync(instance, "seconds=3&no-bounds"));
        var id = await client.SubmitAsync(instance, $"seconds={seconds}&islands={Islands}&no-bounds");
        // Asking for the status would take from the cores that are measured.
        await Task.Delay(TimeSpan.FromSeconds(seconds));
        return await client.CompletedAsync(id);
    }
}
