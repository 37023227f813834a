using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>One cooling run. Temperatures are shares of a typical non-zero gap between coils.</summary>
/// <param name="Moves">Moves drawn.</param>
/// <param name="Heat">The first temperature.</param>
/// <param name="Focus">The coils that moves begin from.</param>
/// <param name="TanksOnly">Whether the order must stay.</param>
internal readonly record struct Cooling(int Moves, double Heat, int[] Focus, bool TanksOnly = false);

/// <summary>Simulated annealing over order and tanks together. It allocates nothing while it runs.</summary>
internal sealed class Annealer
{
    private const int Stages = 32;
    private const double Cold = 0.04;
    private const double WorkPerMove = 2e-7;

    /// <summary>How much of a typical gap a move may still win back after its new arcs, and so is run on for.</summary>
    private const double Doubt = 0.8;

    /// <summary>The estimates can turn down a good move, and a plan this short is run in full about as quickly.</summary>
    private const int ShortPlan = 10;

    // Quantiles of the exponential distribution, in thousandths: the rise in cost that a move may bring.
    private static readonly int[] Allowances =
        [.. Enumerable.Range(0, 1024).Select(step => (int)(-1000 * Math.Log((step + 0.5) / 1024)))];

    private readonly MovePicker _picker;
    private readonly DatedClock? _clock;
    private readonly int[] _bestOrder;
    private readonly int[] _bestSwitches;
    private (long Forbidden, double Cost) _best;

    public Annealer(TankLanes lanes, ArcCosts arcs, bool followsFifo = false)
    {
        var orders = lanes.Line.Orders;
        Plan = new IncrementalEvaluator(lanes, arcs) { FollowsFifo = followsFifo };
        _clock = orders.Uses(Features.Dates) ? new DatedClock(orders, Plan, arcs) : null;
        (_bestOrder, _bestSwitches) = (new int[orders.Count], new int[orders.Count]);
        _picker = new MovePicker(Plan, lanes, arcs, dated: _clock is not null);
    }

    public IncrementalEvaluator Plan { get; }

    /// <summary>Moves priced, by the cheap estimate at least.</summary>
    public long Evaluations { get; private set; }

    /// <summary>Leaves the best plan that it met in <see cref="Plan"/>, also when the budget ends first.</summary>
    public void Cool(Cooling cooling, Rng rng, Budget budget)
    {
        _clock?.Load();
        _best = (long.MaxValue, 0);
        var gaps = Plan.Gaps.Where(gap => gap is > 0 and < ArcCosts.Penalty).ToArray();
        var typical = gaps.Length == 0 ? Ticks.PerMinute : gaps.Average();
        var moves = cooling.Moves / Stages;
        for (var stage = 1; stage <= Stages && !budget.IsOver && cooling.Focus.Length > 0; stage++)
        {
            var temperature = stage == Stages ? 0 : typical * (Cold + ((cooling.Heat - Cold) * (Stages - stage) / Stages));
            var began = budget.SecondsUsed;
            Hold(cooling, moves, temperature / 1000, (long)(typical * Doubt), rng);
            budget.Spend(moves * WorkPerMove * (cooling.TanksOnly || _clock is not null ? 3 : 1));

            // A cooling that is cut off while hot is wasted, so it hurries when the time will not last.
            var movesASecond = (moves + 1) / (budget.SecondsUsed - began + 1e-9);
            moves = (int)Math.Min(cooling.Moves / Stages, budget.SecondsLeft * movesASecond / (Stages - stage + 1));
        }
        if (_best.CompareTo(Standing()) < 0)
            Plan.Load(_bestOrder, _bestSwitches);
    }

    private (long Forbidden, double Cost) Standing() => (Plan.Cost / ArcCosts.Penalty, _clock?.Cost ?? (Plan.Cost % ArcCosts.Penalty));

    // The best plan is copied only when the search is about to leave it for a worse one.
    private void Commit(Move move, bool uphill)
    {
        if (uphill && Standing().CompareTo(_best) < 0)
        {
            _best = Standing();
            Plan.Order.CopyTo(_bestOrder, 0);
            Plan.Switches.CopyTo(_bestSwitches, 0);
        }
        Plan.Commit(move);
        _clock?.Follow(move);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Hold(Cooling cooling, int moves, double temperature, long doubt, Rng rng)
    {
        unchecked
        {
            var tick = _clock?.CostOfATick() ?? 1;
            var leeway = Plan.Order.Length <= ShortPlan ? ArcCosts.Penalty / 4 : 0;
            for (; moves > 0; moves--)
            {
                var place = Plan.PlaceOf[cooling.Focus[rng.Next(cooling.Focus.Length)]];
                if ((cooling.TanksOnly ? _picker.Retank(place, rng) : _picker.Around(place, rng)) is not { } move)
                    continue;
                Evaluations++;
                var (allowance, estimate) = ((long)(temperature * Allowances[rng.Next(Allowances.Length)]), Plan.EstimateDelta(move));
                if (_clock is not null)
                {
                    TryDated(_clock, move, estimate, allowance * tick, leeway, doubt);
                }
                else if (estimate <= allowance + leeway && Plan.Try(move, estimate, allowance + doubt + leeway) is { } change
                    && change <= allowance)
                {
                    Commit(move, uphill: change > 0);
                }
            }
        }
    }

    private void TryDated(DatedClock clock, Move move, long estimate, double allowance, long leeway, long doubt)
    {
        const long OnePair = ArcCosts.Penalty / 2;
        var spare = estimate > OnePair ? -1
            : estimate < -OnePair ? double.PositiveInfinity
            : allowance + leeway - clock.Change(move, Pricing.Hopeful);
        if (spare < 0 || Plan.Try(move, estimate, (long)Math.Min(OnePair, estimate + doubt + clock.TicksWorth(spare))) is not { } gaps)
            return;
        Plan.SwapTrialGaps();
        var change = clock.Change(move, Pricing.Tried);
        change = change > allowance ? change : clock.Change(move, Pricing.Exact);
        Plan.SwapTrialGaps();
        if (gaps < -OnePair || change <= allowance)
            Commit(move, uphill: change > 0);
    }
}
