using System.Text.Json.Nodes;
using Lineup.Core.Files.Reports;
using Lineup.Core.Replanning;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Replanning;

/// <summary>What holds for every version, under seeded streams of events on synthetic lines of each kind.</summary>
public class RandomEventTests
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("LINEUP_SEEDS"), out var seeds)
        ? seeds
        : 2;

    public static TheoryData<string, string, bool> Cases { get; } = AllCases();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_version_is_valid_holds_each_live_order_and_without_a_report_keeps_the_past(
        string kind, string shape, bool withReports)
    {
        // Coils take the longest, so they get one seed in two.
        foreach (var seed in Enumerable.Range(0, Seeds).Where(seed => kind != "coil-coating" || (seed % 2 == 1) == withReports))
        {
            var day = new RandomDay(kind, shape, withReports, seed);
            try
            {
                day.Play();
            }
            catch (Exception failure)
            {
                Assert.Fail($"Seed {seed}: {failure}\n{day.Story}");
            }
        }
    }

    private static TheoryData<string, string, bool> AllCases()
    {
        TheoryData<string, string, bool> cases = [];
        foreach (var kind in new[] { "changeover", "coil-coating", "filling" })
        {
            foreach (var shape in new[] { "plain", "rules", "plant" })
            {
                cases.Add(kind, shape, false);
                cases.Add(kind, shape, true);
            }
        }
        return cases;
    }

    private sealed class RandomDay(string kind, string shape, bool withReports, int seed)
    {
        private readonly Rng _rng = Rng.For(seed, withReports ? 1 : 0, shape.Length);
        private Queue<JsonNode> _spare;
        private HashSet<string> _live;
        private TestLine _line;
        private double _now;
        private int _pace;

        public string Story { get; private set; }

        public void Play()
        {
            var freeze = _rng.Pick([0, 45, 200]);
            _line = new TestLine(Instance().ToJsonString(), freeze, movePrice: seed % 2 == 0 ? 0 : null, needsReports: withReports
                && seed % 3 == 1);
            (_live, _pace) = ([.. _line.Result.Sequence],
                (int)_line.Instance.Problem.Orders.Jobs.Average(job => job.Duration / 700));
            for (var step = 0; step < 12; step++)
            {
                _now += step == 7 ? 1440 : _rng.Between(0, 2 * _pace);
                var (before, jobs) = (Tasks(),
                    _line.Result.Sequence.Select(job => (Job: job, Start: _line.StartOf(job))).ToArray());
                string[] coming = [.. jobs.Where(each => each.Start > _now - _pace).Select(each => each.Job)];
                LineEvent[] events = [.. Enumerable.Range(0, _rng.Between(1, 3)).Select(_ => Next(coming)).OfType<LineEvent>()];
                Story = $"Step {step}, freeze {freeze}: {string.Join(", ", before)}\n"
                    + string.Join('\n',
                    events.Select(each => $"{(each.Time - TestLine.Start).TotalMinutes} {each.Type} {each.Force} {each.Data}"));
                _line.WillSearch = step % 4 == 1;
                var version = _line.Plan.Version;
                Account(events, version);
                var quick = _line.Result.Objective;
                if (_line.WillSearch)
                    Assert.True(_line.Search().Result.Objective <= quick + 1e-6 || _line.State.Softened.Length > 0);
                Assert.Equal(_live.Order(), _line.Result.Sequence.Concat(_line.State.History.Select(job => job.Job))
                    .Where(job => !job.Contains('#')).Order());
                if (!withReports && events.Length > 0)
                    CheckThePast(before, jobs, freeze, events.Any(each => each.Force || each.Type == LineEvent.DowntimeAdded));
            }
            foreach (var report in new[] { RecordReport.Of(_line.Plan), RecordReport.Of(_line.State, _line.State.History) })
            {
                Assert.All(["svg", "csv"],
                    format => Assert.NotEmpty(ScheduleFiles.Write(report.Instance, report.Result, format, report.Record)));
            }
        }

        private JsonNode Instance()
        {
            var instance = JsonNode.Parse(Synthetic.Generate(kind, 26, seed).ToJson());
            _spare = new(instance["jobs"].AsArray().Skip(10).Select(job => job.DeepClone()));
            instance["jobs"] = new JsonArray([.. instance["jobs"].AsArray().Take(10).Select(job => job.DeepClone())]);
            instance["jobs"][6]["release"] = 900;
            if (seed % 2 == 1 && kind == "coil-coating")
                instance["line"]["crews"] = 2;
            if (seed % 2 == 1 && kind == "filling")
                (instance["line"]["cleaning"]["interruptsJobs"], instance["line"]["cleaning"]["interval"]) = (true, 900);
            if (shape == "rules" || (shape == "plant" && seed % 2 == 1))
            {
                var shift = kind == "filling" ? """{ "from": "06:00", "to": "04:00" }"""
                    : """{ "from": "06:00", "to": "11:00" }, { "from": "11:30", "to": "22:00" }""";
                instance["line"]["calendar"] = JsonNode.Parse(
                    $$"""{ "shifts": [{{shift}}], "jobsPause": {{(seed % 3 == 2 ? "false" : "true")}} }""");
                instance["objective"] = new JsonObject { ["setupTime"] = 1 };
            }
            if (shape == "plant")
                instance["lines"] = JsonNode.Parse("""[{ "name": "east" }, { "name": "west", "speed": 1.25 }]""");
            if (shape == "plant" && kind == "changeover" && seed % 2 == 0)
                instance["setupCrews"] = 1;
            return instance;
        }

        private void Account(LineEvent[] events, int version)
        {
            _line.Send(events);
            foreach (var applied in events.Where(each => !_line.SetAside.Any(refused => refused.Id == each.Id)))
            {
                if (applied.Type == LineEvent.Added)
                    _live.Add(LineBook.IdOf(applied.Data.Value));
                if (applied.Type == LineEvent.Cancelled)
                    _live.Remove(LineBook.IdOf(applied.Data.Value));
            }
            Assert.DoesNotContain(_line.SetAside, each => each.Type == LineEvent.Added);
            Assert.InRange(_line.Plan.Version, version, version + 1);
            if (events is [{ Type: LineEvent.Started } report] && _line.SetAside.Length == 0
                && report.Time == TestLine.Start.AddMinutes(_now))
            {
                Assert.Equal(_now, _line.StartOf(LineBook.IdOf(report.Data.Value)), 0.02);
            }
        }

        private (string Line, string What, double Start, double End)[] Tasks() =>
        [
            .. _line.Result.Tasks.Select(task => (task.Line, $"{task.Job ?? task.Type}{string.Concat(task.Tanks?.Values ?? [])}",
                Math.Round(task.Start + (_line.State.Book.Offset / 1000.0), 3),
                    Math.Round(task.End + (_line.State.Book.Offset / 1000.0), 3))),
        ];

        // Work before now is the same as in the version before, and so are the times of frozen jobs.
        private void CheckThePast((string Line, string What, double Start, double End)[] before,
            (string Job, double Start)[] jobs, double freeze, bool isForced)
        {
            var from = _line.State.Lines.Max(line => line.Begin + _line.State.Book.Offset) / 1000.0;

            // A cleaning that a breakdown stops has cleaned nothing, and is done again.
            before = [.. before.Where(task => !(isForced && task.What == "cleaning" && task.End > _now && !Tasks().Contains(task)))];
            Assert.Equal(Past(before), Past(Tasks()));
            Assert.All(
                _line.Result.Warnings ?? [], warning =>
                Assert.Matches("hard rules|latestEnd|fixedStart|may not pause|cleaning|capacity|after",
                    isForced || shape != "plain" ? warning : ""));
            foreach (var (job, start) in jobs.Where(
                each => !isForced && each.Start < _now + freeze && _line.Result.Sequence.Contains(each.Job)))
            {
                Assert.Equal(start, _line.StartOf(job));
            }

            string[] Past((string Line, string What, double Start, double End)[] tasks) =>
            [
                .. tasks.Where(task => task.What is not ("wait" or "downtime") && task.Start < _now && task.Start >= from)
                    .Select(task => $"{task with { End = Math.Min(task.End, _now) }}"),
            ];
        }

        private LineEvent Next(string[] coming)
        {
            var on = shape == "plant" ? $", \"line\": \"{_rng.Pick(["east", "west"])}\"" : "";
            return _rng.Next(withReports ? 9 : 5) switch
            {
                < 3 when _spare.TryDequeue(out var job) => _line.Add(_now, Dated(job, coming).ToJsonString()),
                3 when coming.Length > 0 =>
                    _line.Cancel(_now, _rng.Pick(coming[..Math.Min(4, coming.Length)])) with { Force = _rng.Chance(0.3) },
                4 when shape != "plain" => _line.Breakdown(_now, _rng.Between(1, _pace), on),
                5 => _line.Event(LineEvent.Delayed, _now - _rng.Pick([0, 0, _pace]),
                    $$"""{ "minutes": {{_rng.Between(1, 3 * _pace)}}{{on}} }"""),
                6 when _rng.Chance(0.4) =>
                    _line.Started(_now - _rng.Between(1, 3 * _pace), _rng.Pick([.. _live])) with { Force = _rng.Chance(0.5) },
                7 when coming.Length > 0 => _line.Finished(_now, coming[0], _rng.Chance(0.3) ? """, "remainder": 10""" : ""),
                > 5 when coming.Length > 0 && _rng.Chance(0.2) =>
                    _line.Event(LineEvent.Started, _now, $$"""{ "id": "{{_rng.Pick(coming)}}"{{on}} }"""),
                > 5 when coming.Length > 0 => _line.Started(_now, coming[0]),
                _ => null,
            };
        }

        private JsonNode Dated(JsonNode job, string[] coming)
        {
            if (_rng.Chance(0.4))
                job["due"] = _now + _rng.Between(0, 6 * _pace);
            if (_rng.Chance(0.3))
                job["release"] = TestLine.Start.AddMinutes(_now + _rng.Between(0, 6 * _pace)).ToString("O");
            else if (shape != "plain" && _rng.Chance(0.3))
                job["latestEnd"] = _now + _rng.Between(2 * _pace, 9 * _pace);
            if (shape != "plain" && coming.Length > 0 && _rng.Chance(0.3))
                job["after"] = new JsonArray(new JsonObject { ["job"] = _rng.Pick(coming), ["minutes"] = _rng.Next(_pace) });
            return job;
        }
    }
}
