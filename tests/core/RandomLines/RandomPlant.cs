using System.Text.Json;
using System.Text.Json.Serialization;

namespace Lineup.Core.Tests.RandomLines;

/// <summary>
/// A small synthetic changeover instance in whole minutes that mixes every rule, on one line or several. It has jobs of no
/// duration, and transitions that break the triangle inequality. Some have no schedule, and some are refused as input.
/// </summary>
internal sealed class RandomPlant
{
    private static readonly JsonSerializerOptions Plain = new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };
    private readonly Random _random;

    /// <param name="seed">Each gives another instance.</param>
    /// <param name="jobs">The number of jobs.</param>
    /// <param name="lines">0 for an instance with <c>line</c> alone.</param>
    public RandomPlant(int seed, int jobs, int lines = 0)
    {
        (_random, IsPlant) = (new(seed), lines > 0);
        var span = 20 + (jobs * 22 / Math.Max(1, lines));
        Crews = lines > 1 && Chance(0.3) ? _random.Next(1, lines) : null;
        IsWheel = lines == 0 && Chance(0.15);
        var (dates, deadlines, links, costs, calendar) = (Chance(0.6), Chance(0.4), Chance(0.4), Chance(0.35), Chance(0.55));
        var shared = Closed(calendar, span);
        Lines = [.. Enumerable.Range(0, Math.Max(1, lines)).Select(_ => new Line(
            Matrix(jobs, () => Chance(0.04) ? null : Chance(0.3) ? 0 : _random.Next(20)),
            costs ? Matrix(jobs, () => Chance(0.5) ? 0 : _random.Next(30)) : null,
            Crews is not null || Chance(0.5) ? shared : Closed(calendar, span),
            JobsPause: Chance(0.6),
            Pinned: []))];
        SharesTransitions = lines > 1 && seed % 5 < 2;
        Lines = [.. Lines.Select(line => SharesTransitions ? line with { Minutes = Lines[0].Minutes } : line)];
        var ranks = Enumerable.Range(0, jobs).OrderBy(_ => _random.Next()).ToArray();
        Jobs = [.. Enumerable.Range(0, jobs).Select(job => new Job(
            Durations(),
            Release: dates && Chance(0.3) ? _random.Next(span / 2) : 0,
            Due: dates && Chance(0.7) ? _random.Next(span) : null,
            Weight: Chance(0.2) ? 0.5 : _random.Next(4),
            LatestEnd: deadlines && Chance(0.3) ? _random.Next(span / 2, span * 2) : null,
            FixedStart: deadlines && Chance(0.12) ? _random.Next(span) : null,
            Pauses: Chance(0.3) ? Chance(0.5) : null,
            After: [.. Enumerable.Range(0, jobs).Where(other => links && ranks[other] < ranks[job] && Chance(1.0 / jobs))
                .Select(other => (other, Chance(0.5) ? 0 : _random.Next(25)))]))];
        if (jobs > 0 && Chance(0.2) && _random.Next(jobs) is var pinned && Jobs[pinned].After.Length == 0)
            Lines[Array.FindIndex(Jobs[pinned].Durations, each => each is not null)].Pinned.Add(pinned);
        Factors = (Chance(0.2) ? 0 : 1, Chance(0.1) ? 0 : 1, Chance(0.3) ? _random.Next(1, 3) : 0, Chance(0.3) ? 0.5 : 1);
    }

    public bool IsPlant { get; }

    public bool IsWheel { get; }

    public bool SharesTransitions { get; }

    public int? Crews { get; }

    public Line[] Lines { get; }

    public Job[] Jobs { get; }

    public (double Makespan, double Lateness, double SetupTime, double Cost) Factors { get; }

    /// <summary>Null if it is refused, such as for a fixed start in closed time.</summary>
    public Instance Read()
    {
        try
        {
            return Instance.Parse(Json());
        }
        catch (InputException refused) when (refused.Errors.All(error => error.Code is "no-opening" or "conflict"))
        {
            return null;
        }
    }

    public string Json() => JsonSerializer.Serialize(new
    {
        format = 1,
        kind = "changeover",
        objective =
            new { makespan = Factors.Makespan, lateness = Factors.Lateness, setupTime = Factors.SetupTime, transitionCost = Factors.Cost },
        setupCrews = Crews,
        pinned = IsPlant ? null : Lines[0].Pinned.Select(IdOf),
        line = SharesTransitions ? new { transitions = Transitions(Lines[0].Minutes) } : IsPlant ? null : Describe(Lines[0], 0),
        lines = IsPlant ? Lines.Select(Describe) : null,
        jobs = Jobs.Select((job, index) => new
        {
            id = IdOf(index),
            duration = IsPlant ? null : job.Durations[0],
            durations = IsPlant ? job.Durations.Index().Where(each => each.Item is not null)
                .ToDictionary(each => $"L{each.Index}", each => each.Item) : null,
            release = job.Release,
            due = job.Due,
            weight = job.Weight,
            latestEnd = job.LatestEnd,
            fixedStart = job.FixedStart,
            pauses = job.Pauses,
            after = job.After.Select(link => new { job = IdOf(link.Job), minutes = link.Gap }),
        }),
    }, Plain);

    public static string IdOf(int job) => $"J{job}";

    private object Describe(Line line, int index) => new
    {
        name = IsPlant ? $"L{index}" : null,
        pinned = IsPlant ? line.Pinned.Select(IdOf) : null,
        closed = IsWheel ? true : (bool?)null,
        transitions = SharesTransitions ? null : Transitions(line.Minutes),
        transitionCosts = line.Costs is null ? null : Transitions(line.Costs),
        calendar =
            new { downtime = line.Closed.Select(span => new { from = span.From, to = span.To }), jobsPause = line.JobsPause },
    };

    private static object Transitions(int?[][] rows) => new { matrix = rows[..^1], fromStart = rows[^1] };

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private static int?[][] Matrix(int jobs, Func<int?> draw) =>
        [.. Enumerable.Range(0, jobs + 1).Select(_ => Enumerable.Range(0, jobs).Select(_ => draw()).ToArray())];

    private (int From, int To)[] Closed(bool any, int span) =>
        [.. Enumerable.Range(0, any ? _random.Next(1, 5) : 0).Select(_ => _random.Next(-5, span))
            .Select(from => (from, from + _random.Next(1, 30)))];

    private int?[] Durations()
    {
        var sure = _random.Next(Lines.Length);
        return [.. Lines.Select((_, line) => line != sure && Chance(0.25) ? (int?)null : Chance(0.15) ? 0 : _random.Next(1, 25))];
    }

    /// <summary>The last row of a matrix is the start.</summary>
    internal sealed record Line(int?[][] Minutes, int?[][] Costs, (int From, int To)[] Closed, bool JobsPause, List<int> Pinned);

    internal sealed record Job(int?[] Durations, int Release, int? Due, double Weight, int? LatestEnd, int? FixedStart,
        bool? Pauses,
        (int Job, int Gap)[] After);
}
