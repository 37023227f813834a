using System.Text.Json;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Own;

/// <summary>A seeded furnace with every feature in every mix, and its costs worked out apart from Lineup and the rule.</summary>
internal sealed class FurnaceCase
{
    private readonly Charge[] _jobs;
    private readonly decimal?[][] _matrix;
    private readonly int[] _pinned;
    private readonly decimal _heating, _makespanWeight;
    private readonly int _steepestDrop, _every, _closedFrom;

    public FurnaceCase(int seed, int jobs, bool forbids = true)
    {
        var rng = Rng.For(seed, jobs);
        var (releases, dues, banned) = (rng.Chance(0.4), rng.Chance(0.6), forbids ? rng.Pick([0, 0, 0.2, 0.6]) : 0);
        _jobs = [.. Enumerable.Range(0, jobs).Select(job => new Charge($"J{job}", rng.Next(40) * 0.7m, 10 * rng.Between(50, 90),
            releases ? rng.Next(jobs * 15) : 0, dues && rng.Chance(0.8) ? rng.Next(jobs * 45) : null, rng.Next(4)))];
        _matrix = rng.Chance(0.5) ? null : [.. _jobs.Select(_ => _jobs.Select(_ => Transition()).ToArray())];
        _pinned = [.. Enumerable.Range(0, jobs).Reverse().Take(rng.Pick([0, 0, 1, 2]))];
        (_heating, _makespanWeight) = (rng.Pick([0, 0.013m, 0.1m]), rng.Pick([1, 1, 0.3m]));
        _steepestDrop = forbids ? rng.Pick([2000, 2000, 120]) : 2000;
        (_every, _closedFrom) = (rng.Between(2, 5), rng.Next(jobs * 30));
        var line = new
        {
            heating = _heating,
            steepestDrop = _steepestDrop,
            descaling = new { every = _every, minutes = 7 },
            closed = new[] { new { from = _closedFrom, to = _closedFrom + 45 } },
            transitions = _matrix is null ? null : new { matrix = _matrix },
        };
        var (objective, pinned) = (new { makespan = _makespanWeight }, _pinned.Select(job => _jobs[job].Id));
        Json = JsonSerializer.Serialize(
            new { format = 1, kind = "furnace", line, objective, pinned, jobs = _jobs }, JsonSerializerOptions.Web);

        decimal? Transition() => rng.Chance(banned) ? null : rng.Next(20);
    }

    public string Json { get; }

    public Instance Instance => field ??= Instance.Parse(Json, Furnace.Kind);

    /// <summary>Every order that starts with the pinned jobs.</summary>
    public IEnumerable<string[]> Orders() => From(_pinned).Select(order => order.Select(job => _jobs[job].Id).ToArray());

    /// <summary>Null for a forbidden order.</summary>
    public double? CostOf(IEnumerable<string> sequence)
    {
        var (now, lateness, degrees, previous) = (0m, 0m, 0, -1);
        foreach (var (place, index) in sequence.Select(id => Array.FindIndex(_jobs, job => job.Id == id)).Index())
        {
            var job = _jobs[index];
            if ((previous < 0 || _matrix is null ? 0 : _matrix[previous][index]) is not { } transition
                || degrees - job.Degrees > _steepestDrop)
            {
                return null;
            }

            now += transition + (place > 0 && place % _every == 0 ? 7 : 0);
            now += _heating * Math.Max(job.Degrees - degrees, 2 * (degrees - job.Degrees));
            now = Math.Max(now >= _closedFrom ? Math.Max(now, _closedFrom + 45) : now, job.Release) + job.Duration;
            (lateness, degrees, previous) = (lateness + (job.Weight * Math.Max(0, now - (job.Due ?? now))), job.Degrees, index);
        }
        return (double)((_makespanWeight * now) + lateness);
    }

    private IEnumerable<int[]> From(int[] start) => start.Length == _jobs.Length
        ? [start]
        : Enumerable.Range(0, _jobs.Length).Except(start).SelectMany(job => From([.. start, job]));

    private sealed record Charge(string Id, decimal Duration, int Degrees, int Release, int? Due, int Weight);
}
