using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.General;

namespace Lineup.Core.Plants;

/// <summary>Reads an instance with <c>lines</c>: each line through its kind, with the jobs that it can run.</summary>
internal sealed class PlantReader
{
    /// <summary>Faults that only keep a job off one line.</summary>
    private static readonly string[] MisfitCodes = ["no-opening", "unknown-coater", "lot-too-long", "lot-too-large"];

    private readonly IKind _kind;
    private readonly Field _root;
    private readonly Field[] _jobs;
    private readonly OrderBook _orders;
    private readonly Dictionary<int, InputError> _misfits = [];

    private PlantReader(IKind kind, Field root, OrderBook orders) =>
        (_kind, _root, _jobs, _orders) = (kind, root, [.. root["jobs"].Items()], orders);

    public static Problem? Read(IKind kind, Field root, OrderBook orders)
    {
        // A fault in what the lines share is found once for each of them.
        var faults = new Faults();
        var problem = faults.Collect(() => new PlantReader(kind, root.Reporting(faults), orders).Read());
        foreach (var fault in faults.Listed.Except(root.Faults.Listed).ToArray())
            root.Faults.Add(fault.Code, fault.Path, fault.Message);
        return problem;
    }

    private PlantProblem? Read()
    {
        var crews = ReadCrews();
        var fields = ReadLineFields();
        string[] names = [.. fields.Select(line => line["name"].Label() ?? line.Path)];
        if (fields.Length == 0 || names.Distinct().Count() < names.Length)
            return null;
        var durations = EligibilityReader.Read(_jobs, _orders, names, [.. fields.Select(line => line["speed"])]);
        var pinned = ReadPinned(fields, names, durations);
        var reader = new LineReader(_kind, _root, _jobs);
        var ruled = fields.Select((field, line) =>
            reader.Read(field, _orders, "name", "speed", "pinned") with { Pinned = pinned[line] }).ToArray();
        var lines = fields.Select((field, line) => ReadLine(field, names[line], ruled[line], durations[line])).ToArray();
        foreach (var (job, misfit) in _misfits.Where(each => !lines.Any(line => line.Line.CanRun(each.Key))))
            _root.Faults.Add(misfit.Code, misfit.Path, $"No line can run {_orders.Jobs[job].Id}. {misfit.Message}");
        foreach (var (line, field) in lines.Select(each => each.Line).Zip(fields))
        {
            int[] own = [.. line.Jobs.Where(job => lines.Count(other => other.Line.CanRun(job)) == 1)];
            JobFit.CheckTogether(line.Orders.Subset([.. own.Select(job => line.LocalOf[job])]),
                [.. own.Select(job => _jobs[job])], field);
        }
        if (_root.Faults.Count > 0)
            return null;

        var plant = new Plant([.. lines.Select(line => line.Line)], crews);
        var orders = _orders.Subset([.. Enumerable.Range(0, _orders.Count)], (index, job) => job with
        {
            Duration = plant.Lines.Where(line => line.CanRun(index)).Min(line => line.Orders.Jobs[line.LocalOf[index]].Duration),
        });
        var problem = new PlantProblem(orders with { Plant = plant }, [.. lines.Select(line => line.Problem!)],
            (line, jobs, part) => _kind.Read(_root, fields[line], [.. jobs.Select(job => _jobs[job])], part)!);
        if (orders.Uses(Features.Precedence) && pinned.Any(jobs => jobs.Length > 0))
            RefuseBlockedPins(problem);
        return problem;
    }

    private int? ReadCrews()
    {
        var field = _root["setupCrews"];
        if (field.IsPresent && _kind is not Kinds.Changeover.ChangeoverKind)
            field.Fault("conflict", $"Found {field.Found}, but only changeover lines share setup crews. Remove it.");
        return field.Whole(1, 1000);
    }

    private Field[] ReadLineFields()
    {
        var (list, shared) = (_root["lines"], _root["line"]);
        var entries = list.Items(Limits.Lines);
        if (list.Value.ValueKind == System.Text.Json.JsonValueKind.Array && list.Value.GetArrayLength() == 0)
            list.Fault("empty", "Found no line. Give at least one, such as {\"name\": \"east\"}.");
        if (_orders.Pinned.Length > 0)
        {
            _root["pinned"].Fault("conflict",
                "Found \"pinned\" beside \"lines\". Give it in the entry of the line that starts with these jobs.");
        }
        shared.IsObject([.. LineReader.Fields, .. _kind.LineFields!, "speed"],
            " A name and pinned jobs belong to an entry of \"lines\".");
        HashSet<string> names = [];
        foreach (var entry in entries)
        {
            if (entry.NotNull().Required("name").Text() is { } name && !names.Add(name))
                entry["name"].Fault("duplicate", $"Found {Wording.Quote(name)} a second time. Give each line its own name.");
            if (entry.Over(shared)["closed"] is var closed && _kind.LineFields!.Contains("closed") && closed.Flag() == true)
                closed.Fault("conflict", "Found true, but none of several lines can be a wheel. Remove it.");
        }
        return [.. entries.Select(entry => entry.Over(shared))];
    }

    // A pinned job runs on its own line only.
    private int[][] ReadPinned(Field[] fields, string[] names, long?[][] durations)
    {
        int[][] pinned = [.. fields.Select(line => OrderBookReader.ReadIds(line["pinned"], _orders.IndexOf))];
        Dictionary<int, int> lineOf = [];
        foreach (var (line, job) in pinned.SelectMany((jobs, line) => jobs.Select(job => (line, job))))
        {
            var (id, field) = (Wording.Quote(_orders.Jobs[job].Id), fields[line]["pinned"]);
            if (!lineOf.TryAdd(job, line))
            {
                field.Fault("duplicate", $"Found {id}, which is pinned on {names[lineOf[job]]} too. Pin it on one line only.");
            }
            else if (durations[line][job] is null)
            {
                field.Fault("not-eligible",
                    $"Found {id}, which may not run on {names[line]}. Add that line to the job, or unpin it.");
            }
        }
        foreach (var (job, own) in lineOf)
        {
            foreach (var (line, times) in durations.Index())
                times[job] = line == own ? times[job] : null;
        }
        return pinned;
    }

    private (PlantLine Line, Problem? Problem) ReadLine(Field field, string name, OrderBook ruled, long?[] durations)
    {
        int[] jobs = [.. Enumerable.Range(0, durations.Length).Where(job => durations[job] is not null)];
        while (true)
        {
            var faults = new Faults();
            Field[] fields = [.. jobs.Select(job => _jobs[job].Reporting(faults))];
            var orders = ruled.Subset(jobs, (index, job) => job with { Duration = durations[index]!.Value });
            JobFit.CheckEach(orders, fields);
            var problem = _kind.Read(_root.Reporting(faults), field.Reporting(faults), fields, orders);
            HashSet<int> unfit = [];
            foreach (var fault in faults.Listed)
            {
                if (MisfitCodes.Contains(fault.Code) && JobAt(fault.Path) is { } job)
                {
                    unfit.Add(job);
                    _misfits.TryAdd(job, fault with { Message = $"On {name}: {fault.Message}" });
                }
                else
                {
                    _root.Faults.Add(fault.Code, fault.Path, fault.Message);
                }
            }
            if (unfit.Count == 0)
                return (new PlantLine(name, orders, jobs, durations.Length), problem);
            jobs = [.. jobs.Except(unfit)];
        }
    }

    private int? JobAt(string path) => $"{_root["jobs"].Path}[" is var start && path.StartsWith(start, StringComparison.Ordinal)
        ? int.Parse(path.AsSpan(start.Length..path.IndexOf(']', start.Length)), System.Globalization.CultureInfo.InvariantCulture)
        : null;

    private void RefuseBlockedPins(PlantProblem problem)
    {
        var space = problem.Space;
        var placed = ListScheduling.Build(space, [.. Enumerable.Range(0, _orders.Count)]).SelectMany(order => order).ToHashSet();
        foreach (var line in space.Lines.Where(line => !placed.IsSupersetOf(line.Pinned)))
        {
            var job = line.Pinned.First(job => !placed.Contains(job));
            string[] awaited =
                [.. _orders.Jobs[job].After.Where(link => !placed.Contains(link.Job)).Select(link => _orders.Jobs[link.Job].Id)];
            _jobs[job]["after"]
                .Fault("cycle", $"{_orders.Jobs[job].Id} is pinned and waits for {Wording.List(awaited)}, which no line "
                + "can run before its own pinned jobs. Pin that first, or remove the link.");
        }
    }
}
