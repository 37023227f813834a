using Lineup.Core;
using Lineup.Service.Tests.Hosting;

namespace Lineup.Benchmarks.Suites;

internal sealed class TwoHosts() : Suite(
    "two-hosts", "The overhead of a round between two instances, and the time limit (1.5 min).")
{
    private const int Islands = 2;
    private static readonly int[] Limits = [3, 5, 10, 10, 30];

    public override void Run(Bench bench) => RunAsync(bench).GetAwaiter().GetResult();

    private static async Task RunAsync(Bench bench)
    {
        await using var first = await new HostProcess(HostProcess.OneOfTwo) { WaitsAsDeployed = true }.StartAsync();
        await using var second =
            await new HostProcess(HostProcess.OneOfTwo) { WaitsAsDeployed = true }.StartAsync("--join", first.DataFolder);
        var (client, coils) = (first.Client, bench.Save("coil-120", Synthetic.Generate("coil-coating", 120, seed: 1)));
        // Meanwhile the code is compiled, and the second host takes its share of the orchestrations.
        await client.CompletedAsync(await client.SubmitAsync(coils.Instance, $"seconds=6&islands={Islands}&no-bounds"));

        var table = new Table(
            $"120 synthetic coils, {Islands} islands on two hosts, no bounds",
            "`seconds`", "Submission to end (s)", "The run's clock (s)", "Rounds", "Overhead a round (s)");
        var (overhead, rounds) = (0.0, 0);
        foreach (var limit in Limits.Where(limit => bench.Wants($"{limit}s")))
        {
            var id = await client.SubmitAsync(coils.Instance, $"seconds={limit}&islands={Islands}&no-bounds");
            // Asking for the status would take from the cores that are measured.
            await Task.Delay(TimeSpan.FromSeconds(limit));
            var run = await client.WaitForEndAsync(id);
            bench.Check(coils, await client.CompletedAsync(id));
            var whole = ((DateTimeOffset)run["finishedAt"]! - (DateTimeOffset)run["createdAt"]!).TotalSeconds;
            var (clock, played) = ((double)run["seconds"]!, (int)run["rounds"]!);
            var lost = whole - ((double)run["coreSeconds"]! / Islands);
            (overhead, rounds) = (overhead + lost, rounds + played);
            table.Row(limit, Table.Seconds(whole), Table.Seconds(clock), played, Table.Seconds(lost / played));
            bench.Expect(
                clock <= limit && whole <= limit + 0.5,
                $"`seconds={limit}` holds on the run's clock ({clock:0.00}), and within 0.5 s from submission ({whole:0.00})");
        }
        Console.WriteLine(
            $"\nRound overhead h: {overhead / rounds:0.00} s, the mean of {rounds} rounds. See docs/deployment.md.");
    }
}
