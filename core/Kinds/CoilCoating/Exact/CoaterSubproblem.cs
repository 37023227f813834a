namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>
/// One coater's best tool intervals when crew time costs its multiplier and has no limit: a shortest path over its switches.
/// </summary>
internal sealed class CoaterSubproblem
{
    private readonly CoaterChain _chain;
    private readonly CrewMultipliers _multipliers;
    private readonly double[] _staying;
    private readonly (double Cost, int Return)[] _switching;
    private readonly (double Cost, int Return, int Tank) _first = (double.PositiveInfinity, 0, 0);

    public CoaterSubproblem(CoaterChain chain, CrewMultipliers multipliers)
    {
        (_chain, _multipliers) = (chain, multipliers);
        _staying = new double[chain.Count];
        _switching = new (double, int)[chain.Count + 1];
        for (var user = 1; user < chain.Count; user++)
            _staying[user] = _staying[user - 1] + Link(user - 1, user);
        for (var user = chain.Count - 1; user > 0 && chain.IsShuttle; user--)
            _switching[user] = BestReturn(user - 1, user);
        for (var tank = 0; tank < (chain.IsShuttle ? 2 : 1); tank++)
        {
            var (cost, back) = BestReturn(CoaterChain.InitialOf(1 - tank), 0);
            cost += Link(CoaterChain.InitialOf(tank), 0);
            _first = cost < _first.Cost ? (cost, back, tank) : _first;
        }
    }

    public double Cost => _first.Cost;

    /// <summary>
    /// The least cost of the links still to be chosen, when <paramref name="next"/> is due and the other tank waits for
    /// <paramref name="back"/>.
    /// </summary>
    public double Rest(int next, int back) =>
        next == _chain.Count ? 0 : _staying[back - 1] - _staying[next] + _switching[back].Cost;

    /// <summary>The work between two users of a tank, less what its best stretch gains.</summary>
    public double Link(int from, int to) => _chain.Setup(from, to) is > 0 and var setup
        ? setup - _multipliers.BestStretch(_chain.IdleFrom(from), _chain.Place(to), setup).Gain
        : 0;

    /// <summary>Adds the crew time that the best solution takes during each coil.</summary>
    public void AddDemand(double[] demand)
    {
        Add(CoaterChain.InitialOf(_first.Tank), 0);
        Add(CoaterChain.InitialOf(1 - _first.Tank), _first.Return);
        for (int user = 1, back = _first.Return; user < _chain.Count; user++)
            Add(user - 1, user == back ? back = _switching[user].Return : user);

        void Add(int from, int to)
        {
            if (_chain.Setup(from, to) is not (> 0 and var setup))
                return;
            var (starts, start) =
                (_multipliers.Starts, _multipliers.BestStretch(_chain.IdleFrom(from), _chain.Place(to), setup).Start);
            for (var place = _chain.IdleFrom(from); place < _chain.Place(to); place++)
                demand[place] += Math.Max(0, Math.Min(starts[place + 1], start + setup) - Math.Max(starts[place], start));
        }
    }

    /// <summary>
    /// The pairs of users that follow each other on a tank in some solution that costs at most so much more than the best.
    /// </summary>
    public (int From, int To)[] LinksWithin(double slack)
    {
        HashSet<(int From, int To)> links = [];
        var arriving = Enumerable.Repeat(double.PositiveInfinity, _chain.Count + 1).ToArray();
        for (var tank = 0; tank < (_chain.IsShuttle ? 2 : 1); tank++)
        {
            if (Leave(CoaterChain.InitialOf(1 - tank), 0, Link(CoaterChain.InitialOf(tank), 0)))
                links.Add((CoaterChain.InitialOf(tank), 0));
        }
        for (var user = 1; user < _chain.Count; user++)
            Leave(user - 1, user, arriving[user]);
        return [.. links.Where(link => link.To < _chain.Count).Order()];

        bool Leave(int from, int next, double cost)
        {
            var furthest = next;
            foreach (var back in _chain.Returns(next))
            {
                var linked = cost + Link(from, back);
                if (linked + Rest(next, back) > Cost + slack)
                    continue;
                arriving[back] = Math.Min(arriving[back], linked + _staying[back - 1] - _staying[next]);
                links.Add((from, furthest = back));
            }
            links.UnionWith(Enumerable.Range(next, furthest - next).Skip(1).Select(user => (user - 1, user)));
            return furthest > next;
        }
    }

    private (double Cost, int Return) BestReturn(int from, int next)
    {
        var best = (Cost: Rest(next, _chain.Count), Return: _chain.Count);
        for (var back = next + 1;
            back < _chain.Count && _chain.IsShuttle && _staying[back - 1] - _staying[next] < best.Cost; back++)
        {
            if (Rest(next, back) is var rest && rest < best.Cost && rest + Link(from, back) is var cost && cost < best.Cost)
                best = (cost, back);
        }
        return best;
    }
}
