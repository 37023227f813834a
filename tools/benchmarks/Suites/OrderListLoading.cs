using System.Text.Json.Nodes;
using Lineup.Core;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Files.Reports;

namespace Lineup.Benchmarks.Suites;

internal sealed class OrderListLoading() : Suite("order-lists", "A 5,000-row workbook, refusals, and two public lists (10 s).")
{
    public override void Run(Bench bench)
    {
        var table = new Table("Order lists, the whole process", "Run", "Exit code", "Seconds", "CPU seconds", "Peak MB");
        if (bench.Wants("workbook"))
            Workbooks(bench, table);
        // The lists lie beside the instances. Their lines' rules are made up: only the loading is of interest.
        Public(bench, table, "hot-rolling-slabs.csv", 100, """
            "columns": {"id": "No.", "duration": {"header": "加工时间pi (s)", "unit": "seconds"}, "width": "宽度(mm)", "thickness": "厚度(mm)"},
            "line": {"transitions": {"rules": [{"attribute": "width", "steps": [{"above": 0, "minutes": 2}]},
                                               {"attribute": "thickness", "steps": [{"above": 0.5, "minutes": 1}]}]}}
            """);
        Public(bench, table, "paint-shop-vehicles.txt", 1274, """
            "columns": {"id": "Ident", "duration": 1, "color": "Paint Color"},
            "line": {"transitions": {"rules": [{"attribute": "color", "minutes": 2}]}}
            """);
    }

    private static void Workbooks(Bench bench, Table table)
    {
        var coils = Synthetic.Generate("coil-coating", 5000, seed: 1);
        var line = JsonNode.Parse(coils.ToJson())!.AsObject();
        line.Remove("jobs");
        var plan = Solver.Evaluate(coils, options: new() { Allocator = "fifo" });
        var (listPath, linePath, planPath) = (bench.Scratch("coils.xlsx"), bench.Scratch("line.json"), bench.Scratch("plan.json"));
        File.WriteAllText(linePath, line.ToJsonString());
        File.WriteAllBytes(planPath, plan.ToUtf8());
        var bytes = WorkbookReport.Write([new SequenceTable(new(coils, plan), isWorkbook: true).Build()]);

        var load = Load("5,000 coils", bytes);
        bench.Expect(
            load is { ExitCode: 0, Seconds: <= 2, Megabytes: <= 300 },
            $"a 5,000-row workbook loads within 2 s and 300 MB ({load.Seconds:0.00} s, {load.Megabytes:0} MB)");
        Load("their whole export, with crew work", ScheduleFiles.Write(coils, plan, "xlsx"));
        Child[] refusals = [Load("cut short", bytes[..(bytes.Length / 2)]), Load("past 32 MB", [.. bytes, .. new byte[32 << 20]])];
        bench.Expect(refusals.All(each => each is { ExitCode: 2, Seconds: <= 1 }), "bad workbooks are refused within 1 s");

        // Checking the known plan against the workbook shows that every row was read, and starts no search.
        Child Load(string name, byte[] workbook)
        {
            File.WriteAllBytes(listPath, workbook);
            return Show(table, $"`check` {name}", Bench.Lineup("check", listPath, planPath, "--line", linePath));
        }
    }

    private static void Public(Bench bench, Table table, string name, int orders, string fields)
    {
        if (!bench.Wants(name))
            return;
        var (list, line) = (Path.Join(bench.Instances, "..", "order-lists", name), bench.Scratch("public.line.json"));
        File.WriteAllText(line, $$"""{"format": 1, "kind": "changeover", {{fields}}}""");
        var load = Show(table, $"`evaluate` {name}", Bench.Lineup("evaluate", list, "--line", line));
        var result = load.ExitCode == 0 ? Result.Parse(load.Output) : null;
        if (result is not null)
        {
            bench.Check(bench.Save(name,
                OrderList.Read(new(name, File.ReadAllBytes(list)), new(line, File.ReadAllBytes(line))).Instance), result);
        }
        bench.Expect(result?.Sequence.Count == orders, $"{name} loads with a column map, with all {orders} orders");
    }

    private static Child Show(Table table, string name, Child load)
    {
        table.Row(name, load.ExitCode, Table.Seconds(load.Seconds), Table.Seconds(load.CpuSeconds), Math.Round(load.Megabytes));
        return load;
    }
}
