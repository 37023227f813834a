using System.Collections.Concurrent;

namespace Lineup.Benchmarks.Comparison;

/// <summary>The outcomes for one number of threads, kept in a CSV file if there is one, so that a benchmark can resume.</summary>
internal sealed class OutcomeLog
{
    private const string Header = "case,solver,seed,limit,objective,seconds,threads,trace";
    private readonly ConcurrentDictionary<(string, string, int, double), Outcome> _outcomes = [];
    private readonly string? _path;
    private readonly int _threads;

    public OutcomeLog(string? path, int threads)
    {
        (_path, _threads) = (path, threads);
        try
        {
            if (path is not null)
                Open(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BenchmarkException($"{failure.Message} Give --log a file that can be written.");
        }
    }

    public Outcome? Find(string @case, string solver, int seed, double limit) =>
        _outcomes.GetValueOrDefault((@case, solver, seed, limit));

    public void Add(Outcome outcome)
    {
        Keep(outcome);
        if (_path is null)
            return;
        var (@case, solver, seed, limit, objective, seconds) = outcome;
        var trace = string.Join(' ', outcome.Trace.Select(gain => $"{gain.Seconds:0.###}:{gain.Objective}"));
        lock (_outcomes)
            File.AppendAllLines(_path, [$"{@case},{solver},{seed},{limit},{objective},{seconds:0.###},{_threads},{trace}"]);
    }

    private static double? Optional(string cell) => cell == "" ? null : double.Parse(cell);

    private static (double, double) Gain(string text) => text.Split(':') is [var seconds, var objective]
        ? (double.Parse(seconds), double.Parse(objective))
        : throw new FormatException();

    private void Keep(Outcome outcome) => _outcomes[(outcome.Case, outcome.Solver, outcome.Seed, outcome.Limit)] = outcome;

    private void Open(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            File.WriteAllLines(path, [Header]);
        foreach (var (index, row) in File.ReadLines(path).Index().Where(row => row.Item is not ("" or Header)))
        {
            try
            {
                Read(row);
            }
            catch (FormatException)
            {
                throw new BenchmarkException($"Line {index + 1} of {path} is not a row of {Header}. Remove it, or change --log.");
            }
        }
    }

    private void Read(string row)
    {
        var cells = row.Split(',');
        if (cells is not [var @case, var solver, var seed, var limit, var objective, var seconds, var threads, var trace])
            throw new FormatException();
        if (int.Parse(threads) != _threads)
            return;
        Keep(new Outcome(@case, solver, int.Parse(seed), double.Parse(limit), Optional(objective), Optional(seconds))
        {
            Trace = [.. trace.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Gain)],
        });
    }
}
