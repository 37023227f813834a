using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.Labels;

/// <summary>
/// What the jobs that a label lacks, and the makespan, add to its cost at least. It is prepared once for each parent.
/// </summary>
internal sealed class CompletionBound
{
    private readonly ScaledObjective _objective;
    private readonly LineCalendar _calendar;
    private readonly JobTiming[] _jobs;
    private readonly JobTimeRelaxation? _relaxation;
    private readonly RestOfPath? _costs;
    private readonly Claim[] _bySmith, _open, _rest;
    private readonly double[] _certain;
    private readonly long _leastMakespan;
    private readonly double _perTickInTies;
    private int _openClaims;
    private long _duration;
    private double _certainLateness, _multipliers;

    /// <param name="shared">The line.</param>
    /// <param name="relaxation">If given, solved for the best multipliers.</param>
    public CompletionBound(SharedBounds shared, JobTimeRelaxation? relaxation)
    {
        (_objective, _calendar, _jobs, _relaxation) = (shared.Scaled, shared.Orders.Calendar, shared.Clock.Jobs, relaxation);
        var (arcs, relaxed) = (shared.Deductions.Arcs, shared.Relaxed);
        (Setups, _leastMakespan) = (new RestOfPath(arcs), relaxed.Least.Makespan);
        _costs = _objective.TransitionCosts is { } costs ? new RestOfPath(shared.Deductions.Restrict(costs)) : null;
        var claims = relaxed.Claims.Select(claim => claim with { Weight = _objective.Weights[claim.Job] });
        _bySmith = relaxation is null ? [.. claims.Where(claim => claim.Weight > 0)] : [];
        (_open, _rest) = (new Claim[_bySmith.Length], new Claim[_bySmith.Length]);
        _certain = [.. relaxed.EarliestEnds.Select((end, job) => _objective.Lateness(job, end))];
        var factors = _objective.Weights.Append(_objective.PerMakespan).Where(factor => factor > 0);
        _perTickInTies = 1e-3 * factors.DefaultIfEmpty(1).Min();
    }

    public RestOfPath Setups { get; }

    public void Prepare(ReadOnlySpan<ulong> done, ReadOnlySpan<int> open)
    {
        Setups.Prepare(open);
        _costs?.Prepare(open);
        (_duration, _certainLateness, _multipliers, _openClaims) = (0, 0, 0, 0);
        var multipliers = _relaxation?.Multipliers;
        foreach (var job in open)
        {
            _duration += _jobs[job].Duration;
            _certainLateness += _certain[job];
            _multipliers += multipliers is null ? 0 : multipliers[job];
        }
        foreach (var claim in _bySmith)
        {
            if (!done.Has(claim.Job))
                _open[_openClaims++] = claim;
        }
    }

    /// <summary>The bound after one of the open jobs, and a guide that also tells apart labels whose bounds are equal.</summary>
    public (double Bound, double Guide) After(int job, in Moment end)
    {
        var setups = Setups.LeastFrom(job);
        var work = _duration - _jobs[job].Duration + setups;
        var makespan = end.Now + work <= end.ClosesAt ? end.Now + work : _calendar.EndOf(end.Now, work);
        var others = (_objective.PerSetup * setups) + (_objective.PerCost * (_costs?.LeastFrom(job) ?? 0))
            + (_certainLateness - _certain[job]) + (_openClaims == 0 ? 0 : FurtherLateness(job, end.OpenTime));
        var relaxed = _relaxation is null ? 0
            : _multipliers - _relaxation.Multipliers[job] + _relaxation.LeastAfter(job, end.OpenTime);
        return (Math.Max(relaxed, others + (_objective.PerMakespan * Math.Max(makespan, _leastMakespan))),
            Math.Max(relaxed, others + (_objective.PerMakespan * makespan))
                + (_relaxation is null ? _perTickInTies * makespan : 0));
    }

    private double FurtherLateness(int job, long ready)
    {
        var count = 0;
        foreach (ref var claim in _open.AsSpan(0, _openClaims))
        {
            if (claim.Job != job)
                _rest[count++] = claim;
        }
        return RelaxedLine.QuickLateness(_rest.AsSpan(0, count), ready);
    }
}
