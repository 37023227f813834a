using System.Text.Json.Nodes;
using Lineup.Core.Files.Reports;
using Lineup.Core.Replanning;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Replanning;

/// <summary>What holds for every version, under seeded streams of events on synthetic lines of each kind.</summary>
public class RandomEventTests
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("LINEUP_SEEDS"), out var seeds) ? seeds : 3;

    public static TheoryData<string, bool> Cases { get; } = new()
    {
        { "changeover", false }, { "changeover", true }, { "coil-coating", false }, { "coil-coating", true }, { "filling", false },
            { "filling", true },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_version_is_valid_holds_each_live_order_and_keeps_what_is_frozen(string kind, bool withReports)
    {
        for (var seed = 0; seed < Seeds; seed++)
            Play(kind, withReports, seed);
    }

    private static void Play(string kind, bool withReports, int seed)
    {
        var rng = Rng.For(seed, withReports ? 1 : 0);
        var instance = JsonNode.Parse(Synthetic.Generate(kind, 26, seed).ToJson());
        var spare = new Queue<JsonNode>(instance["jobs"].AsArray().Skip(10).Select(job => job.DeepClone()));
        var hasMatrix = instance["line"]["transitions"]?["matrix"] is not null;
        if (!hasMatrix)
            instance["jobs"] = new JsonArray([.. instance["jobs"].AsArray().Take(10).Select(job => job.DeepClone())]);
        if (seed % 2 == 1 && kind == "coil-coating")
            instance["line"]["crews"] = 2;
        if (seed % 2 == 1 && kind == "filling")
            (instance["line"]["cleaning"]["interruptsJobs"], instance["line"]["cleaning"]["interval"]) = (true, 900);
        var freeze = rng.Pick([0, 45, 200]);
        var line = new TestLine(instance.ToJsonString(), freeze, movePrice: seed % 2);
        var (live, now, pace) = (line.Result.Sequence.ToHashSet(), 0.0, (int)(line.Result.Makespan / line.Result.Sequence.Count));
        for (var step = 0; step < 12; step++)
        {
            now += step == 7 ? 1440 : rng.Between(0, 2 * pace);
            var before = line.Result.Sequence.Select(job => (Job: job, Start: line.StartOf(job), line.TaskOf(job).Tanks)).ToArray();
            var coming = before.Where(each => each.Start > now - pace).Select(each => each.Job).ToArray();
            LineEvent[] events = [.. Enumerable.Range(0, rng.Between(1, 3)).Select(_ => Next(coming)).OfType<LineEvent>()];
            line.WillSearch = step % 4 == 1;
            line.Send(events);
            foreach (var applied in events.Where(each => !line.SetAside.Any(refused => refused.Id == each.Id)))
            {
                if (applied.Type == LineEvent.Added)
                    live.Add(LineBook.IdOf(applied.Data.Value));
                if (applied.Type == LineEvent.Cancelled)
                    live.Remove(LineBook.IdOf(applied.Data.Value));
            }
            var quick = line.Result.Objective;
            live.ExceptWith(line.Plan.Changes.Folded);
            if (line.WillSearch)
                Assert.True(line.Search().Result.Objective <= quick + 1e-6);

            Assert.Equal(live.Order(), line.Result.Sequence.Order());
            var reports = events.Where(each => each.Type == LineEvent.Started && each.Time == TestLine.Start.AddMinutes(now));
            if (reports.LastOrDefault() is { } report && live.Contains(LineBook.IdOf(report.Data.Value)))
            {
                Assert.Equal(now, line.StartOf(LineBook.IdOf(report.Data.Value)), 0.02);
            }
            if (withReports || events.Length == 0)
                continue;
            Assert.DoesNotContain(line.Result.Warnings ?? [], warning => warning.Contains("restated"));
            foreach (var (job, start, tanks) in before.Where(each => each.Start < now + freeze && live.Contains(each.Job)))
            {
                Assert.Equal((start, string.Join(' ', tanks?.Values ?? [])),
                    (line.StartOf(job), string.Join(' ', line.TaskOf(job).Tanks?.Values ?? [])));
            }
            Assert.All(live.Except(before.Where(each => each.Start < now).Select(each => each.Job)), job =>
                Assert.True(line.StartOf(job) >= now));
        }
        Assert.NotEmpty(ScheduleFiles.Write(line.Instance, line.Result, "svg"));
        Assert.NotEmpty(ScheduleFiles.Write(line.Instance, line.Result, "csv"));

        LineEvent Next(string[] coming) => rng.Next(withReports ? 7 : 4) switch
        {
            < 3 when spare.TryDequeue(out var job) => line.Add(now, Dated(job).ToJsonString()),
            3 when coming.Length > 0 => line.Cancel(now, rng.Pick(coming)),
            4 => line.Delay(now - rng.Pick([0, 0, pace]), rng.Between(1, 3 * pace)),
            5 when coming.Length > 0 && rng.Chance(0.5) => line.Started(now - rng.Between(1, 3 * pace), rng.Pick([.. live])),
            > 4 when coming.Length > 0 => line.Started(now, rng.Chance(0.7) ? coming[0] : rng.Pick(coming)),
            _ => null,
        };

        JsonNode Dated(JsonNode job)
        {
            if (rng.Chance(0.4))
                job["due"] = now + rng.Between(0, 6 * pace);
            if (rng.Chance(0.2))
                job["release"] = TestLine.Start.AddMinutes(now + rng.Between(0, 4 * pace)).ToString("O");
            return job;
        }
    }
}
