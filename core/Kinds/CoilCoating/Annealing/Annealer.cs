using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>One cooling run. Temperatures are shares of a typical non-zero gap between coils.</summary>
/// <param name="Moves">Moves drawn.</param>
/// <param name="Heat">The first temperature.</param>
/// <param name="Focus">The coils that moves begin from.</param>
/// <param name="TanksOnly">Whether the order must stay.</param>
/// <param name="Relaxes">
/// Whether all coils may pause in the hot stages. Otherwise a saved minute is lost in the wait at the end of its opening, and
/// one more minute can push a coil out of each later opening, which hides the good moves.
/// </param>
internal readonly record struct Cooling(int Moves, double Heat, int[] Focus, bool TanksOnly = false, bool Relaxes = false);

/// <summary>Simulated annealing over order and tanks together. It allocates nothing while it runs.</summary>
internal sealed class Annealer
{
    private const int Stages = 32;
    private const int RelaxedStages = 24;
    private const double Cold = 0.04;
    private const double WorkPerMove = 2e-7;
    private const int MovesBetweenLooks = 1024;

    // What a tick of violation costs, in ticks of delay. It rises while the plan misses a hard rule, and falls while it does not.
    private const double FirstPenalty = 4, LeastPenalty = 1, MostPenalty = 1e5;

    // What a tick of setup costs beyond the objective, in ticks of delay. A setup that falls into a wait is otherwise free,
    // and nothing would lead the search to plans with fewer. In the last stage it only decides between plans of one objective.
    private const double SurchargeUnderWaits = 0.1, LeastSurcharge = 0.02, TieBreak = 1e-5;

    /// <summary>How much of a typical gap a move may still win back after its new arcs, and so is priced on for.</summary>
    private const double Doubt = 0.8;

    /// <summary>The estimates can turn down a good move, and a plan this short is run in full about as quickly.</summary>
    private const int ShortPlan = 10;

    // Quantiles of the exponential distribution, in thousandths: the rise in cost that a move may bring.
    private static readonly int[] Allowances =
        [.. Enumerable.Range(0, 1024).Select(step => (int)(-1000 * Math.Log((step + 0.5) / 1024)))];

    private readonly CoilLine _line;
    private readonly MovePicker _picker;
    private readonly TimedEvaluator? _timed;
    private readonly double _surcharge;
    private readonly int[] _bestOrder;
    private readonly int[] _bestSwitches;
    private (long Violation, double Cost, long SetupTime) _best;

    public Annealer(TankLanes lanes, ArcCosts arcs, bool followsFifo = false)
    {
        (_line, Plan) = (lanes.Line, new IncrementalEvaluator(lanes, arcs) { FollowsFifo = followsFifo });
        _timed = _line.CostsOnlySetupTime ? null : new TimedEvaluator(_line, Plan, arcs);
        _surcharge = _line.Orders.Uses(Features.Calendar | Features.FixedStart) ? SurchargeUnderWaits : LeastSurcharge;
        (_bestOrder, _bestSwitches) = (new int[_line.Count], new int[_line.Count]);
        _picker = new MovePicker(Plan, lanes, arcs, timed: _timed is not null);
    }

    public IncrementalEvaluator Plan { get; }

    /// <summary>Moves priced, by the cheap estimate at least.</summary>
    public long Evaluations { get; private set; }

    /// <summary>Leaves the best plan that it met in <see cref="Plan"/>, also when the budget ends first.</summary>
    public void Cool(Cooling cooling, Rng rng, Budget budget)
    {
        _timed?.Load(penalty: 1, surcharge: 0);
        _best = (long.MaxValue, 0, 0);
        if (cooling.Relaxes)
            KeepIfBest();
        var gaps = Plan.Gaps.Where(gap => gap is > 0 and < ArcCosts.Penalty).ToArray();
        var typical = gaps.Length == 0 ? Ticks.PerMinute : gaps.Average();
        var (moves, penalty) = (cooling.Moves / Stages, FirstPenalty);
        var workPerMove = WorkPerMove * (cooling.TanksOnly || _timed is not null ? 3 : 1);
        for (var stage = 1; stage <= Stages && !budget.IsOver && cooling.Focus.Length > 0; stage++)
        {
            var left = (double)(Stages - stage) / Stages;
            var temperature = stage == Stages ? 0 : typical * (Cold + ((cooling.Heat - Cold) * left));
            if (_timed is not null)
            {
                penalty =
                    _timed.Totals.Violation > 0 ? Math.Min(penalty * 1.5, MostPenalty) : Math.Max(penalty * 0.8, LeastPenalty);
                _timed.IsRelaxed = cooling.Relaxes && stage <= RelaxedStages;
                temperature *= Reweigh(_timed, typical, penalty, stage == Stages ? TieBreak : _surcharge);
            }
            var began = budget.SecondsUsed;
            for (var drawn = 0; drawn < moves && !budget.IsOver; drawn += MovesBetweenLooks)
            {
                var batch = Math.Min(MovesBetweenLooks, moves - drawn);
                Hold(cooling, batch, temperature / 1000, (long)(typical * Doubt), rng);
                budget.Spend(batch * workPerMove);
            }

            // A cooling that is cut off while hot is wasted, so it hurries when the time or the work will not last.
            var movesASecond = (moves + 1) / (budget.SecondsUsed - began + 1e-9);
            var affordable = Math.Min(budget.SecondsLeft * movesASecond, budget.WorkLeft / workPerMove);
            moves = (int)Math.Min(cooling.Moves / Stages, affordable / (Stages - stage + 1));
        }
        if (_timed is { IsRelaxed: true })
        {
            _timed.IsRelaxed = false;
            _timed.Load(penalty, surcharge: 0);
        }
        if (_best.CompareTo(Standing()) < 0)
            Plan.Load(_bestOrder, _bestSwitches);
    }

    /// <summary>Sets the penalty and the surcharge, both in ticks of delay, and gives what a tick of setup then costs.</summary>
    private double Reweigh(TimedEvaluator timed, double typicalGap, double penalty, double surcharge)
    {
        var (objective, totals) = (_line.Orders.Objective, timed.Totals);
        var costs = objective.Of(0, 0, 0, totals.TransitionCost) * Ticks.PerMinute / Math.Max(typicalGap, totals.SetupTime);
        var tick = timed.CostOfATick() + costs is > 0 and var cost ? cost : 1;
        timed.Load(penalty * tick, surcharge * tick);
        return tick * (1 + surcharge);
    }

    private (long Violation, double Cost, long SetupTime) Standing() => _timed?.Totals is { } totals
        ? (totals.Violation, _line.Orders.Objective.Of(totals), totals.SetupTime)
        : (Plan.Cost / ArcCosts.Penalty, 0, Plan.Cost % ArcCosts.Penalty);

    // The best plan is copied only when the search may be about to leave it for a worse one.
    private void Commit(Move move, bool mayBeWorse)
    {
        if (mayBeWorse && _timed is not { IsRelaxed: true })
            KeepIfBest();
        Plan.Commit(move);
        _timed?.Follow(move);
    }

    private void KeepIfBest()
    {
        if (Standing().CompareTo(_best) >= 0)
            return;
        _best = Standing();
        Plan.Order.CopyTo(_bestOrder, 0);
        Plan.Switches.CopyTo(_bestSwitches, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Hold(Cooling cooling, int moves, double temperature, long doubt, Rng rng)
    {
        unchecked
        {
            var leeway = Plan.Order.Length <= ShortPlan ? ArcCosts.Penalty / 4 : 0;
            for (; moves > 0; moves--)
            {
                var place = Plan.PlaceOf[cooling.Focus[rng.Next(cooling.Focus.Length)]];
                if ((cooling.TanksOnly ? _picker.Retank(place, rng) : _picker.Around(place, rng)) is not { } move)
                    continue;
                Evaluations++;
                var (allowance, estimate) = (temperature * Allowances[rng.Next(Allowances.Length)], Plan.EstimateDelta(move));
                if (_timed is not null)
                {
                    TryTimed(_timed, move, estimate, allowance, leeway, doubt);
                }
                else if (estimate <= (long)allowance + leeway
                    && Plan.Try(move, _picker.Retanking, estimate, (long)allowance + doubt + leeway) is { } change
                    && change <= (long)allowance)
                {
                    Commit(move, mayBeWorse: change > 0);
                }
            }
        }
    }

    // A move that mends a forbidden pair is always made, and one that adds such a pair never.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryTimed(TimedEvaluator timed, Move move, long estimate, double allowance, long leeway, long doubt)
    {
        const long OnePair = ArcCosts.Penalty / 2;
        if (estimate > OnePair)
            return;
        var spare = estimate < -OnePair ? double.PositiveInfinity : allowance + leeway - timed.EstimateDelta(move);
        if (spare < 0 || !timed.KeepsPrecedences(move))
            return;
        var limit = (long)Math.Min(OnePair, estimate + doubt + timed.TicksWorth(spare, move.First));
        if (Plan.Try(move, _picker.Retanking, estimate, limit) is not { } gaps)
            return;
        Plan.SwapTrialGaps();
        var accepts = gaps < -OnePair || (timed.TriedDelta(move) <= allowance + leeway && timed.ExactDelta(move) <= allowance);
        Plan.SwapTrialGaps();
        if (accepts)
            Commit(move, mayBeWorse: true);
    }
}
