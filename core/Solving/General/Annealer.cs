using System.Runtime.CompilerServices;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.General;

/// <summary>One cooling run.</summary>
/// <param name="Moves">Moves drawn.</param>
/// <param name="Heat">The first temperature, as a share of what a typical setup costs.</param>
/// <param name="Focus">The jobs that moves begin from.</param>
internal readonly record struct Cooling(long Moves, double Heat, int[] Focus);

/// <summary>
/// Simulated annealing over the orders of one line or several, for any kind and any rule. Missed hard rules cost a penalty,
/// which rises while the plan misses any and falls while it does not.
/// </summary>
internal sealed class Annealer
{
    private const int Stages = 40;
    private const int MovesBetweenLooks = 2048;
    private const double WorkPerMove = 2e-7;
    private const double WorkPerStep = 1e-8;

    /// <summary>The least, the first and the highest cost of a tick of violation, in ticks of delay on all lines.</summary>
    private const double LeastPenalty = 1, FirstPenalty = 4, HighestPenalty = 1e4;

    /// <summary>A guide so small that it only breaks ties.</summary>
    private const double TieBreak = 1e-4;

    // Quantiles of the exponential distribution: the rise in cost that a move may bring at a temperature of 1.
    private static readonly double[] Allowances = [.. Enumerable.Range(0, 4096).Select(step => -Math.Log((step + 0.5) / 4096))];

    private readonly SearchSpace _space;
    private readonly GeneralSettings _settings;
    private readonly MoveEvaluator _evaluator;
    private readonly MoveProposer _proposer;
    private readonly Sequences _best;
    private (long Violation, double Cost, long SetupTime) _bestScore;

    public Annealer(SearchSpace space, GeneralSettings settings)
    {
        (_space, _settings, _evaluator, _best) = (space, settings, new(space), new(space));
        _proposer = new(space, _evaluator);
    }

    public long Evaluations { get; private set; }

    /// <summary>The best orders met, also when the budget ends first. The start must keep the precedences.</summary>
    public int[][] Cool(int[][] start, Cooling cooling, Rng rng, Budget budget)
    {
        _evaluator.Load(start, new(1, 0, 1, 0));
        _bestScore = (long.MaxValue, 0, 0);
        KeepIfBest();
        var scale = CostScale.Of(_space, _evaluator);

        // The longer a line, the more its end must be free to vary, for whole jobs to move in and out.
        var softness = Math.Clamp(1.3 * _space.Orders.Count / _space.Lines.Length, 6, 30);
        var (moves, penalty) = (cooling.Moves / Stages, FirstPenalty);
        for (var stage = 1; stage <= Stages && !budget.IsOver && cooling.Focus.Length > 0; stage++)
        {
            scale = CostScale.Of(_space, _evaluator).AtMost(scale);
            var heat = cooling.Heat * Math.Pow(_settings.Cold, (stage - 1.0) / (Stages - 2));
            var isLast = stage == Stages;
            if (isLast)
                _evaluator.Plan.Load(_best.Copy());
            penalty = _evaluator.Totals.Violation > 0 ? Math.Min(penalty * 1.5, HighestPenalty)
                : Math.Max(penalty * 0.8, LeastPenalty);

            // The last stage descends from the best plan on the true objective, with setup time as the tie-break.
            _evaluator.Reweigh(new(scale.Tick * _space.Lines.Length * (isLast ? HighestPenalty : penalty),
                scale.Tick * (isLast ? TieBreak : _settings.SetupGuide),
                isLast ? 1 : Math.Max(1, softness * heat * scale.SetupTicks), scale.Setup));
            var began = budget.SecondsUsed;
            var done = Hold(cooling.Focus, moves, isLast ? 0 : heat * scale.Setup, rng, budget);

            // A cooling that is cut off while hot is wasted, so it hurries when the time or the work will not last.
            var left = Math.Min(budget.SecondsLeft / (budget.SecondsUsed - began + 1e-9), budget.WorkLeft / (done + 1e-12));
            moves = (long)Math.Min(cooling.Moves / Stages, (moves + 1) * left / (Stages - stage + 0.5));
        }
        return _best.Copy();
    }

    private double Hold(int[] focus, long moves, double temperature, Rng rng, Budget budget)
    {
        var (work, batch) = (0.0, _space.BlackBox is null ? MovesBetweenLooks : 16);
        for (; moves > 0 && !budget.IsOver; moves -= batch)
        {
            var (steps, count) = (_evaluator.Steps, (int)Math.Min(moves, batch));
            Draw(focus, count, temperature, rng);
            var spent = (count * WorkPerMove)
                + ((_evaluator.Steps - steps) * WorkPerStep * (_evaluator.Lines[0].Allocator is null ? 1 : 8));
            budget.Spend(spent);
            work += spent;
        }
        return work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(int[] focus, int moves, double temperature, Rng rng)
    {
        unchecked
        {
            for (; moves > 0; moves--)
            {
                var allowance = temperature * Allowances[rng.Next(Allowances.Length)];
                if (!_proposer.Propose(focus[rng.Next(focus.Length)], allowance, rng))
                    continue;
                Evaluations++;
                if (_evaluator.Accepts(_proposer.One, _proposer.Other, allowance))
                {
                    _evaluator.Commit(_proposer.One, _proposer.Other);
                    KeepIfBest();
                }
            }
        }
    }

    private void KeepIfBest()
    {
        var totals = _evaluator.Totals;
        var score = (totals.Violation, _space.Orders.Objective.Of(totals), totals.SetupTime);
        if (score.CompareTo(_bestScore) >= 0)
            return;
        _bestScore = score;
        for (var line = 0; line < _best.Jobs.Length; line++)
            _evaluator.Plan.Jobs[line].AsSpan(0, _best.Counts[line] = _evaluator.Plan.Counts[line]).CopyTo(_best.Jobs[line]);
    }
}
