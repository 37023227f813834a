using Lineup.Core;
using Lineup.Core.Solving.Runs;
using Lineup.Functions.Runs;
using Lineup.Functions.Storage;

namespace Lineup.Service.Tests.Faults;

/// <summary>A scratch blob is written once, so one that is put there beforehand is what the run finds.</summary>
[Collection(TroubledHost.Name)]
public class DamageTests(TroubledHost host)
{
    private static readonly SolveOptions ThreeRounds = new()
    {
        Generations = Samples.GenerationsFor(Samples.Coils, rounds: 2) + 1,
        NoBounds = true,
    };
    private readonly ServiceClient _client = host.Client;

    [Fact]
    public async Task An_island_with_a_damaged_population_begins_again_and_the_result_says_so()
    {
        var blob = ChecksummedBlob.Pack(
            new SliceOutcome { Stamp = StateStamp.OfIsland }, """{"population":[],"generation":20}"""u8.ToArray());
        blob[^2]++;
        var id = await host.PlantAsync(Samples.Coils, ThreeRounds, id => PutAsync(RunScratch.IslandOf(id, 1, 1), blob));

        var result = await _client.CompletedAsync(id);
        Assert.Empty(Solver.Check(Samples.Coils, result));
        Assert.Equal(["The stored population of island 2 was damaged, so it began again from the best plan."], result.Warnings);
        Assert.Equal(ThreeRounds.Generations, result.Effort!.Generations);
    }

    [Fact]
    public async Task A_damaged_checkpoint_fails_the_run_with_its_cause_and_the_best_so_far_stays()
    {
        var id = await host.PlantAsync(
            Samples.Coils, ThreeRounds, id => PutAsync(RunScratch.CheckpointOf(id, 2), "not a checkpoint"u8.ToArray()));

        var run = await _client.WaitForEndAsync(id);
        Assert.Equal(("failed", "damaged"), ((string)run["status"], (string)run["error"]!["code"]));
        Assert.Contains($"{id}/2/checkpoint", (string)run["error"]["message"]);
        Assert.Empty(Solver.Check(Samples.Coils, await _client.ResultAsync(id)));
    }

    [Fact]
    public async Task A_bound_that_fails_for_good_is_a_warning()
    {
        var options = new SolveOptions { Generations = 1 };
        var run = new Run(Samples.Coils, options);
        var bound = run.Planner.Next(run.Open(0, default), 0, Pace.InProcess).Bounds[0].Index;
        var id = await host.PlantAsync(Samples.Coils, options, id => UseUpAttemptsAsync(RunScratch.BoundOf(id, 1, bound)));

        var result = await _client.CompletedAsync(id);
        Assert.Empty(Solver.Check(Samples.Coils, result));
        Assert.Contains(result.Warnings!, warning => warning.Contains($"failed (The step {id}/1/bound-{bound} was cut off"));
        Assert.NotNull(result.LowerBound);
    }

    [Fact]
    public async Task An_island_that_fails_for_good_fails_the_run_with_its_cause()
    {
        var id = await host.PlantAsync(Samples.Coils, ThreeRounds, id => UseUpAttemptsAsync(RunScratch.IslandOf(id, 1, 0)));

        var run = await _client.WaitForEndAsync(id);
        Assert.Equal(("failed", "step-failed"), ((string)run["status"], (string)run["error"]!["code"]));
        Assert.StartsWith($"The step {id}/1/island-0 was cut off", (string)run["error"]["message"]);
        Assert.Empty(Solver.Check(Samples.Coils, await _client.ResultAsync(id)));
    }

    [Fact]
    public async Task Any_changed_or_missing_byte_of_a_checksummed_blob_is_noticed()
    {
        var scratch = host.Storage.Container(Containers.Instances);
        var whole = ChecksummedBlob.Pack(new SliceOutcome { Seconds = 1.25 }, [1, 2, 3]);
        await scratch.TryCreateAsync("whole", whole);
        var (outcome, body) = (await scratch.ReadChecksummedAsync<SliceOutcome>("whole", withBody: true))!.Value;
        Assert.Equal((1.25, "010203"), (outcome.Seconds, Convert.ToHexString(body)));

        int[] places = [0, 3, 10, 50, whole.Length - 10, whole.Length - 1];
        var changed = places.Select(place => whole.Select((value, index) => (byte)(index == place ? value ^ 0x81 : value)).ToArray());
        foreach (var (index, damaged) in changed.Concat(places.Select(place => whole[..place])).Index())
        {
            await scratch.TryCreateAsync($"damaged-{index}", damaged);
            await Assert.ThrowsAsync<DamagedBlobException>(
                () => scratch.ReadChecksummedAsync<SliceOutcome>($"damaged-{index}", withBody: true));
        }
    }

    private Task<bool> PutAsync(string name, byte[] bytes) => host.Storage.Container(Containers.Scratch).TryCreateAsync(name, bytes);

    private async Task UseUpAttemptsAsync(string step) =>
        await Task.WhenAll(Enumerable.Range(1, RunScratch.MostAttempts).Select(attempt => PutAsync($"{step}.attempt-{attempt}", [])));
}
