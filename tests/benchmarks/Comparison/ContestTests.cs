using Lineup.Benchmarks.Comparison;
using Lineup.Benchmarks.Peers;
using Lineup.Core;

namespace Lineup.Benchmarks.Tests.Comparison;

public sealed class ContestTests : IDisposable
{
    private readonly Bench _bench = new(null, null, null) { Arguments = null };

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void LaterLimitsGetTheirOwnSeedsAndASampleSpreadBySize()
    {
        Case[] cases = [.. Sized("a", 6, 5, 4, 3, 2, 1), .. Sized("b", 1, 2, 3)];
        var heats = new Grid("1,10,60", "3,2,1", "2,b=all").Heats(cases);
        Assert.Equal([1, 2, 3], heats.Chunk(cases.Length).Select(seed => seed.Select(heat => heat.Seed).Distinct().Single()));
        Assert.Equal(["a/5", "a/2", "b/1", "b/2", "b/3"],
            heats.Where(heat => heat.Limits.Contains(60)).Select(heat => heat.Case.Name));
        Assert.Equal([[1, 10, 60], [1, 10], [1]], heats.Where(heat => heat.Case.Name == "a/2").Select(heat => heat.Limits));
    }

    [Theory]
    [InlineData("10,1", "5", null, "--limits")]
    [InlineData("1,ten", "5", null, "--limits")]
    [InlineData("1,10", "5,5,1", null, "--seeds")]
    [InlineData("1", "5", "coil=some", "--sample")]
    public void ABadGridNamesItsOption(string limits, string seeds, string? sample, string option) =>
        Assert.Contains(option, Assert.Throws<BenchmarkException>(() => new Grid(limits, seeds, sample)).Message);

    [Fact]
    public void APeerHoldsItsFirstBestFindUpToEachLimit()
    {
        var held = PeerProcess.HeldAt([1, 10, 60], [At(2, 9), At(3, 7), At(4, 8), At(20, 7), At(61, 1)]);
        Assert.Equal([(10, 3), (60, 3)], held.Select(each => (each.Limit, each.Seconds)));

        static Find At(double seconds, double objective) =>
            new(seconds, () => new Result { Objective = objective, Sequence = [], Tasks = [] });
    }

    [Fact]
    public void ALogGivesBackItsRowsForTheSameThreadsOnly()
    {
        var path = _bench.Scratch("log.csv");
        var log = new OutcomeLog(path, threads: 1);
        log.Add(new("a/b", "lineup", 2, 0.5, 44469194280023.52, 0.25) { Trace = [(0.125, 5e13), (0.25, 44469194280023.52)] });
        log.Add(new("a/b", "peer", 2, 0.5, null, null));

        var again = new OutcomeLog(path, threads: 1);
        foreach (var solver in new[] { "lineup", "peer" })
            Assert.Equivalent(log.Find("a/b", solver, 2, 0.5), again.Find("a/b", solver, 2, 0.5), strict: true);
        Assert.Null(new OutcomeLog(path, threads: 2).Find("a/b", "lineup", 2, 0.5));
        File.AppendAllText(path, "a/b,peer,3");
        Assert.Contains("Line 4", Assert.Throws<BenchmarkException>(() => new OutcomeLog(path, threads: 1)).Message);
    }

    [Fact]
    public void WhatTheLogHasIsNotRunAgain()
    {
        var @case = Sized("a", 4).Single();
        var log = new OutcomeLog(null, threads: 1);
        foreach (var solver in new[] { "lineup", "classic", "cp-sat", "routing" })
            log.Add(new(@case.Name, solver, 1, 1, Objective: 12345, 0.5));
        var outcomes = new Contest(_bench, log, threads: 1).Run([new Heat(@case, 1, [1])], [new Confinement([])]);
        Assert.Equal([12345, 12345, 12345, 12345], outcomes.Select(outcome => outcome.Objective));
    }

    private IEnumerable<Case> Sized(string folder, params int[] sizes) =>
        sizes.Select(jobs => _bench.Save($"{folder}/{jobs}", Synthetic.Generate("changeover", jobs, seed: 1)));
}
