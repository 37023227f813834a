using System.Net;
using Lineup.Core;
using Lineup.Service.Tests.Lines;
using static Lineup.Service.Tests.Lines.LineClient;

namespace Lineup.Service.Tests.Faults;

public sealed class OneOfTwoHosts() : HostFixture(HostProcess.OneOfTwo);

/// <summary>Two instances with their own workers on one Azurite. It mostly waits, so it runs beside the others.</summary>
public class TwoHostTests(OneOfTwoHosts survivor) : IClassFixture<OneOfTwoHosts>
{
    private const int Orders = 30;
    private const int Delays = 10;
    private const int Senders = 6;
    private const int Budget = 40;
    private static readonly Instance Hard = Synthetic.Generate("coil-coating", 60, seed: 1);

    [Fact]
    public async Task A_run_a_batch_and_a_line_under_parallel_events_outlive_one_of_two_hosts()
    {
        var (doomed, client) = (new OneOfTwoHosts(), survivor.Client);
        await using var process = await doomed.Process.StartAsync("--verbose", "--join", survivor.Process.DataFolder);
        await client.UntilAsync(BothWorkAsync, () => "both hosts to take activities");

        LineClient[] line = [new(survivor, "two-hosts"), new(doomed, "two-hosts")];
        (await line[1].PutAsync(Changeover("first"))).Expect(HttpStatusCode.Accepted);
        var run = await RepeatableRun.StartAsync(doomed.Client);
        var instances = string.Join(',', new[] { Hard, Samples.ThreeJobs, Samples.Coils }.Select(each => each.ToJson()));
        var batch = (string)(await doomed.Client.PostAsync(
            "batches", $$"""{ "instances": [{{instances}}], "budget": { "coreSeconds": {{Budget}} } }"""))
            .Expect(HttpStatusCode.Accepted).Json["id"];
        await SendEventsAsync(line, halfway: () => process.EndAsync(Signal.Kill));

        await RepeatableRun.AssertUndisturbedAsync(client, run);
        await AssertBatchAsync(batch);
        await AssertLineAsync(line[0]);

        async Task<bool> BothWorkAsync()
        {
            await Task.WhenAll(new[] { client, doomed.Client }
                .Select(async each => await each.CompletedAsync(await each.SubmitAsync(Samples.ThreeJobs, ""))));
            return new[] { survivor, doomed }.All(host => host.Process.Log.Contains(" is completed: "));
        }
    }

    // Each event goes to both hosts, as a sender repeats what was not acknowledged. A delay that applied twice would show.
    private async Task SendEventsAsync(LineClient[] line, Func<Task> halfway)
    {
        string[] events =
        [
            .. Enumerable.Range(0, Orders).Select(order => line[0].Event($"add-{order}", "order.added", -500, Job($"J{order}"))),
            .. Enumerable.Range(0, Orders / 3)
                .Select(order => line[0].Event($"end-{order}", "order.cancelled", -400, $$"""{ "id": "J{{order}}" }""")),
            .. Enumerable.Range(0, Delays)
                .Select(delay => line[0].Event($"wait-{delay}", "line.delayed", -300 + delay, """{ "minutes": 3 }""")),
        ];
        new Random(1).Shuffle(events);
        await Parallel.ForAsync(0, events.Length, new ParallelOptions { MaxDegreeOfParallelism = Senders }, async (index, _) =>
        {
            if (index == events.Length / 2)
                await halfway();
            var sending = line[1].SendAsync(events[index]);
            if (index % 2 == 0)
                await line[0].SendAsync(events[index]);
            if (await Record.ExceptionAsync(() => sending) is not null)
                await line[0].SendAsync(events[index]);
        });
        Assert.Equal(0, (int)(await survivor.Client.GetAsync("lines")).Json["poisonMessages"]);
    }

    private async Task AssertBatchAsync(string id)
    {
        var batch = await survivor.Client.WaitForAsync($"batches/{id}", batch => batch["finishedAt"] is not null);
        Assert.Equal("completed 3 0", $"{batch["status"]} {batch["scheduled"]} {batch["failed"]}");
        foreach (var (instance, run) in new[] { Hard, Samples.ThreeJobs, Samples.Coils }.Zip(batch["runs"].AsArray()))
            Assert.Empty(Solver.Check(instance, await survivor.Client.ResultAsync((string)run["id"])));
    }

    private static async Task AssertLineAsync(LineClient line)
    {
        var status = await line.AtRestAsync();
        var (_, instance, result) = await line.PlanAsync();
        var expected = Enumerable.Range(0, Orders).Skip(Orders / 3).Select(order => $"J{order}").Append("first");
        Assert.Equal(expected.Order(), instance.JobIds.Order());
        Assert.Equal((3 * Delays, 0), (result.Tasks.First(task => task.Job == "first").Start, (int)status["setAsideCount"]));
        for (var version = 1; version < (int)status["version"]; version++)
            await line.PlanAsync(version);
    }
}
