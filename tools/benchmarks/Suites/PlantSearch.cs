using System.Text.Json.Nodes;
using Lineup.Core;

namespace Lineup.Benchmarks.Suites;

internal sealed class PlantSearch() : Suite("plants", "Several lines: the best known, separate solves, and 2,000 jobs (7 min).")
{
    private const int SecondsALine = 5;

    public override void Run(Bench bench)
    {
        if (bench.HasInstances)
        {
            Parallel(bench);
            KnownValues.ExpectNoneAbove(bench, "plant", seconds: 20);
        }
        if (bench.Wants("separate"))
            Separate(bench);
        if (bench.Wants("large"))
            Large(bench);
    }

    private static void Parallel(Bench bench)
    {
        var runs = KnownValues.Measure(bench, "parallel", KnownValues.OneThread(30));
        if (runs.Length == 0)
            return;
        var mean = runs.Average(each => each.Above);
        bench.Expect(mean <= 0.02, $"parallel: on average within 2% of the best known in 30 s ({Table.Percent(mean)})");
        bench.Expect(runs.All(each => each.Case.Jobs > 12 || each.Run.IsProven), "parallel: the 12-job instances are optimal");
    }

    private static void Separate(Bench bench)
    {
        JsonNode[] lines =
            [.. Enumerable.Range(1, 3).Select(seed => JsonNode.Parse(Synthetic.Generate("coil-coating", 50, seed).ToJson())!)];
        var plant =
            new JsonObject { ["format"] = 1, ["kind"] = "coil-coating", ["lines"] = new JsonArray(), ["jobs"] = new JsonArray() };
        foreach (var (index, line) in lines.Index())
        {
            (line["objective"], plant["objective"]) = (LeastSetupTime(), LeastSetupTime());
            plant["lines"]!.AsArray().Add(line["line"]!.DeepClone());
            plant["lines"]![index]!["name"] = $"L{index}";
            foreach (var job in line["jobs"]!.AsArray().Select(job => job!.DeepClone()))
            {
                (job["id"], job["lines"]) = ($"L{index}-{job["id"]}", new JsonArray($"L{index}"));
                plant["jobs"]!.AsArray().Add(job);
            }
        }
        var (apart, together) = (lines.Sum(line => Solve(line, SecondsALine)), Solve(plant, SecondsALine * lines.Length));
        new Table($"Three synthetic lines of 50 coils that share no order: {SecondsALine} s a line, one thread, no bounds",
            "Setup time apart", "As one plant", "Difference").Row(apart, together, Table.Percent((together / apart) - 1));
        bench.Expect(together <= apart * 1.005,
            $"coil lines as one plant end within 0.5% of separate solves ({Table.Percent((together / apart) - 1)})");

        static JsonObject LeastSetupTime() => new() { ["makespan"] = 0, ["setupTime"] = 1 };

        double Solve(JsonNode json, int seconds) =>
            bench.Solve(bench.Save("coils", Instance.Parse(json.ToJsonString())),
                $"{KnownValues.OneThread(seconds)} --no-bounds").Objective;
    }

    private static void Large(Bench bench)
    {
        const string Flags = "--seconds 3 --threads 1 --progress";
        var table =
            new Table($"2,000 synthetic jobs on 20 lines with shifts and due times: `{Flags}`", "Kind", "First schedule at (s)",
            "Process ended at (s)", "Peak MB");
        foreach (var kind in new[] { "changeover", "coil-coating", "filling" })
        {
            var plant = Synthetic.Generate(kind, 2000, seed: 1, ("lines", "20"), ("shifts", "3"), ("due-share", "0.5"));
            var run = bench.Solve(bench.Save($"large-{kind}", plant), Flags);
            var first = run.Process.Lines.Where(line => Bench.ObjectiveIn(line.Text) is not null).Select(line => line.Seconds)
                .Append(run.Seconds).Min();
            table.Row(kind, Table.Seconds(first), Table.Seconds(run.Seconds), Math.Round(run.Megabytes));
            bench.Expect(first <= 3 && run.Megabytes < 1000,
                $"{kind}: a first schedule within 3 s, under 1 GB ({first:0.00} s, {run.Megabytes:0} MB)");
        }
    }
}
