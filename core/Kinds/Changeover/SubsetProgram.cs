using System.Numerics;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Lateness;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>
/// Proves short lists with dates optimal. It extends all beginnings of an order by one job at a time, and drops those that
/// another with the same jobs outdoes, or that cannot beat the best plan. Each optimal order is matched by one that is left.
/// </summary>
[Supports(Exact = Features.Transitions | Features.Dates, Excluded = Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class SubsetProgram(ChangeoverLine line) : IBound
{
    private const double Noise = 1e-12;
    private RelaxedLine? _relaxed;

    public string Name => "subsets";

    public double Share => 2;

    /// <summary>The beginnings kept of each length. Past that, the least promising are given up, and with them the proof.</summary>
    public int MostKept { get; init; } = 100_000;

    public static bool Fits(ChangeoverLine line) => line.Orders.Count - line.Orders.Pinned.Length is > 0 and <= Beginning.MostJobs;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        var claims = (_relaxed ??= new Solving.Bounds.SharedBounds(line.Orders, () => line.Table).Relaxed).Claims;
        var layers = BoundState.Read<BeginningLayers.Saved>(state) is { } saved ? BeginningLayers.Resume(saved) : new(Root());
        layers.Upper = incumbent.Violation == 0 ? Math.Min(layers.Upper, incumbent.Cost) : layers.Upper;
        var (trees, nodes) = (new SpanningTrees(line.Table, [.. claims.Select(claim => claim.Job)]), 0L);
        while (layers.Length < claims.Length && !budget.IsOver)
        {
            for (var batch = 0; batch < 100 && layers.TryTake(out var beginning); batch++, nodes++)
                Extend(beginning, claims, trees, layers);
            layers.Tidy(MostKept);
            budget.Spend(1e-6 * (claims.Length - layers.Length) * claims.Length);
        }
        if (layers.Length < claims.Length)
        {
            var paused = BoundState.Write(layers.Save());
            return StepAt(layers.Lower() * (1 - Noise), finished: false) with { State = paused, Nodes = nodes };
        }

        var found = layers.Current
            .Select(whole => line.Price([.. line.Orders.Pinned, .. whole.Picks(claims.Length).Select(pick => claims[pick].Job)]))
            .Min(Plan.BestFirst);
        var least = Math.Min(Math.Min(layers.Upper, layers.Abandoned * (1 - Noise)), found?.Cost ?? double.PositiveInfinity);
        return StepAt(least, finished: true) with { Found = found, Infeasible = !double.IsFinite(least), Nodes = nodes };
    }

    private static BoundStep StepAt(double value, bool finished) => new(double.IsFinite(value) ? value : null, finished);

    private Beginning[] Root()
    {
        var (pinned, table) = (line.Orders.Pinned, line.Table);
        var allowed = pinned.Prepend(table.Start).Zip(pinned)
            .All(pair => table[pair.First, pair.Second] != TransitionTable.Forbidden);
        var end = pinned.Length == 0 ? 0 : _relaxed!.Origin;
        return allowed ? [new Beginning { End = end, Lateness = _relaxed!.CertainLateness }] : [];
    }

    private void Extend(Beginning beginning, Claim[] claims, SpanningTrees trees, BeginningLayers layers)
    {
        var (orders, table, length) = (line.Orders, line.Table, layers.Length);
        var previous = length > 0 ? claims[beginning.Last].Job : orders.Pinned.LastOrDefault(table.Start);
        Span<Claim> rest = stackalloc Claim[claims.Length];
        for (var pick = 0; pick < claims.Length && beginning.Bound < layers.Upper; pick++)
        {
            var job = claims[pick].Job;
            if (beginning.Holds(pick) || table[previous, job] == TransitionTable.Forbidden)
                continue;
            var end = Math.Max(beginning.End + table[previous, job], line.Releases[job]) + line.Durations[job];
            var next =
                beginning.Then(pick, end, claims[pick].LatenessAt(end), line.Closed && orders.Pinned.Length == 0 && length == 0);
            var unplanned = ~next.Jobs & ((1u << claims.Length) - 1);
            var (left, claimed, spanned, released, weight) = (0, end, end + trees.LeastTicks(job, unplanned), 0L, 0.0);
            for (var open = unplanned; open != 0; open &= open - 1)
            {
                var claim = rest[left++] = claims[BitOperations.TrailingZeroCount(open)];
                (claimed, spanned) = (claimed + claim.Length, spanned + line.Durations[claim.Job]);
                (released, weight) = (Math.Max(released, claim.EarliestEnd), weight + claim.Weight);
            }
            var closing = line.Closed && left == 0 ? table[job, orders.Pinned.FirstOrDefault(claims[next.WheelStart].Job)] : 0;
            var makespan = Math.Max(Math.Max(claimed, spanned), released) + closing;
            var bound = orders.Objective.Of(makespan, next.Lateness + RelaxedLine.QuickLateness(rest[..left], end));
            if (closing != TransitionTable.Forbidden && bound < layers.Upper)
            {
                layers.Add(next with { Bound = Math.Max(bound, beginning.Bound) }, orders.Objective.Lateness,
                    orders.Objective.Makespan + (orders.Objective.Lateness * weight));
            }
        }
    }
}
