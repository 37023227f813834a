using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>
/// Finds the tanks and stretches that leave least work to stoppages. It is the sweep of Theorem 8.8, with one open tool
/// interval for each coater, but it makes setup intervals only as crews come free, and lets a skipped coil open a window too.
/// Some best allocation begins each stretch where a coil begins or another stretch ends, and cuts none short before its coil.
/// </summary>
/// <param name="order">The coaters, and the multipliers that bound each state's future.</param>
/// <param name="limit">Only allocations with at most this much work are wanted.</param>
/// <param name="width">The most states kept at a time.</param>
/// <param name="budget">The time.</param>
internal sealed class AllocationSweep(CrewRelaxation order, long limit, int width, Budget budget)
{
    private const double WorkPerState = 5e-7;
    private const int MostReturns = 256;

    private readonly CoaterChain[] _chains = order.Chains;
    private readonly long[] _starts = order.Multipliers.Starts;
    private readonly int[] _next = new int[order.Chains.Length];
    private readonly Dictionary<(int Closes, int Setup), double> _gains = [];
    private readonly double _limit = limit + 0.01 + (1e-9 * limit);
    private List<(PartialAllocation State, double Least)> _offers = [];
    private long _tried;

    // The states stand before the coil at this place.
    private int _place;

    /// <summary>Whether states were dropped for want of room or time, so that a better allocation may exist.</summary>
    public bool WasCut { get; private set; }

    /// <returns>The best allocation found within the limit, if any.</returns>
    public PartialAllocation? Run()
    {
        var states = Open();
        for (var place = 0; place < _starts.Length - 1 && states.Count > 0; place++)
        {
            _place = place + 1;
            _gains.Clear();
            states = Step(states, state => Staff(state, _starts[place], 0, place));
            for (var chain = 0; chain < _chains.Length; chain++)
            {
                if (IsDue(chain, place))
                    states = Pass(states, chain);
            }
        }
        return states.MinBy(state => state.Work);
    }

    private bool IsDue(int chain, int place) => _next[chain] < _chains[chain].Count && _chains[chain].Place(_next[chain]) == place;

    private List<PartialAllocation> Open()
    {
        List<PartialAllocation> states = [new(new CoaterState[_chains.Length], 0, null)];
        foreach (var (index, chain) in _chains.Index())
        {
            var returns = Enumerable.Range(0, chain.IsShuttle ? 2 : 1)
                .Select(tank => Returns(index, CoaterChain.InitialOf(1 - tank), 0)).ToArray();
            states = Step(states, state =>
            {
                for (var tank = 0; tank < returns.Length; tank++)
                {
                    var first = chain.Setup(CoaterChain.InitialOf(tank), 0);
                    var opened = state.With(
                        index, new CoaterState(0, first, 0, 0), first, tank == 0 ? state.Last : new Decision(state.Last, index, 0));
                    OfferReturns(opened, index, returns[tank]);
                }
            });
        }
        return states;
    }

    /// <summary>Moves a coater past the user that has just run, whose tank serves the next one or sits it out.</summary>
    private List<PartialAllocation> Pass(List<PartialAllocation> states, int index)
    {
        var (chain, next) = (_chains[index], ++_next[index]);
        var staying = chain.Setup(next - 1, next);
        (int, int)[]? returns = null;
        return Step(states, state =>
        {
            var coater = state.Coaters[index];
            if (coater.Back > next || next == chain.Count)
            {
                Offer(state.With(index, coater with { NextSetup = staying }, staying, state.Last));
                return;
            }
            var switched = state.With(index, coater with { NextSetup = coater.BackSetup }, 0, new Decision(state.Last, index, next));
            OfferReturns(switched, index, returns ??= Returns(index, next - 1, next));
        });
    }

    /// <summary>The users that an idle tank may wait for, with their setups, lowest bound first.</summary>
    private (int Back, int Setup)[] Returns(int index, int from, int next)
    {
        var (chain, relaxed) = (_chains[index], order.Subproblems[index]);
        var worst = relaxed.Cost + _limit - order.Bound;
        int[] open = [.. chain.Returns(next).Where(back => relaxed.Rest(next, back) <= worst).Take(MostReturns + 1)];
        WasCut |= open.Length > MostReturns;
        budget.Spend(open.Length * (1 + (open.Length / 50.0)) * WorkPerState / 5);
        var ranked = open.OrderBy(back => relaxed.Rest(next, back) + relaxed.Link(from, back));
        return [.. ranked.Select(back => (back, chain.Setup(from, back)))];
    }

    private void OfferReturns(PartialAllocation state, int index, (int Back, int Setup)[] returns)
    {
        foreach (var (rank, (back, setup)) in returns.Index())
        {
            WasCut |= rank == width;
            var waiting = state.Coaters[index] with { Back = back, BackSetup = setup };
            if (rank == width || !Offer(state.With(index, waiting, setup, state.Last)))
                return;
        }
    }

    /// <summary>Tries each way to begin stretches from a moment of a coil on. Those that begin together go by chain.</summary>
    private void Staff(PartialAllocation state, long now, int firstChain, int place)
    {
        var (busy, wakes, end) = (0, _starts[place + 1], _starts[place + 1]);
        foreach (var coater in state.Coaters)
            (busy, wakes) = coater.BusyUntil > now ? (busy + 1, Math.Min(wakes, coater.BusyUntil)) : (busy, wakes);
        var mayRest = true;
        for (var index = firstChain; index < _chains.Length && busy < order.Crews && now < end; index++)
        {
            var coater = state.Coaters[index];
            if (coater.BusyUntil > now)
                continue;
            if (coater.NextSetup > 0 && !IsDue(index, place))
                Begin(index, _next[index], coater.NextSetup, coater with { NextSetup = 0 });
            if (coater.BackSetup > 0)
                Begin(index, coater.Back, coater.BackSetup, coater with { BackSetup = 0 });
        }
        if (mayRest && wakes < end)
            Staff(state, wakes, 0, place);
        else if (mayRest)
            Offer(state);

        void Begin(int index, int user, int setup, CoaterState coater)
        {
            var until = Math.Min(now + setup, _starts[_chains[index].Place(user)]);

            // A lone crew gains nothing by resting while it could do all that can be done of a setup.
            mayRest &= order.Crews > 1 || until > end;
            var begun = state.With(
                index, coater with { BusyUntil = until }, now - until, new Decision(state.Last, index, user, now, until));
            if (!IsCrowded())
                Staff(begun, now, index + 1, place);
        }
    }

    // Many crews on many coaters can begin work in very many ways.
    private bool IsCrowded()
    {
        var crowded = _offers.Count > 40 * width || _tried > 400 * width;
        WasCut |= crowded;
        return crowded;
    }

    private List<PartialAllocation> Step(List<PartialAllocation> states, Action<PartialAllocation> expand)
    {
        (_offers, _tried) = ([], 0);
        foreach (var state in states)
        {
            if (budget.IsOver)
            {
                WasCut = true;
                return [];
            }
            if (IsCrowded())
                break;
            expand(state);
        }
        var rivals = new Dictionary<PartialAllocation, List<PartialAllocation>>(PartialAllocation.SameTanks);
        List<PartialAllocation> kept = [];
        foreach (var (state, _) in _offers.OrderBy(offer => offer.Least))
        {
            var alike = rivals.TryGetValue(state, out var known) ? known : rivals[state] = [];
            if (alike.Exists(other => other.Dominates(state, _starts[_place], order.Crews == 1)))
                continue;
            WasCut |= kept.Count == width;
            if (kept.Count == width)
                break;
            alike.Add(state);
            kept.Add(state);
        }
        return kept;
    }

    /// <returns>Whether the state can still keep within the limit.</returns>
    private bool Offer(PartialAllocation state)
    {
        var least = state.Work - (order.Crews * order.Multipliers.From(_place));
        for (var index = 0; index < _chains.Length; index++)
        {
            var (coater, next) = (state.Coaters[index], _next[index]);
            least += coater.Back == 0
                ? order.Subproblems[index].Cost
                : order.Subproblems[index].Rest(next, coater.Back) + order.Multipliers.Until(_place, coater.BusyUntil)
                    - Gain(index, next, coater.NextSetup) - Gain(index, coater.Back, coater.BackSetup);
        }
        _tried++;
        budget.Spend(WorkPerState);
        if (least <= _limit)
            _offers.Add((state, least));
        return least <= _limit;
    }

    private double Gain(int index, int user, int setup)
    {
        if (setup == 0 || _chains[index].Place(user) is var closes && closes <= _place)
            return 0;
        if (!_gains.TryGetValue((closes, setup), out var gain))
            _gains[(closes, setup)] = gain = order.Multipliers.BestStretch(_place, closes, setup).Gain;
        return gain;
    }
}
