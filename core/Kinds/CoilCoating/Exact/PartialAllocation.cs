namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>What the future needs to know of one coater.</summary>
/// <param name="Back">The user for which the tank waits that does not serve the next user.</param>
/// <param name="NextSetup">The next user's setup, if no crew has begun it.</param>
/// <param name="BackSetup">The waiting tank's setup, if no crew has begun it.</param>
/// <param name="BusyUntil">When the stretch on this coater ends; 0 if there is none.</param>
internal readonly record struct CoaterState(int Back, int NextSetup, int BackSetup, long BusyUntil);

/// <summary>A switch of tanks before a user, or a stretch of work for it. The decisions of an allocation form a chain.</summary>
internal sealed class Decision(Decision? earlier, int chain, int user, long start = 0, long end = 0)
{
    public Decision? Earlier => earlier;

    public int Chain => chain;

    public int User => user;

    public long Start => start;

    public long End => end;

    public bool IsSwitch => start == end;
}

/// <summary>A state of <see cref="AllocationSweep"/>.</summary>
/// <param name="Coaters">For each chain.</param>
/// <param name="Work">The setups chosen so far, less the stretches begun.</param>
/// <param name="Last">How it came about.</param>
internal sealed record PartialAllocation(CoaterState[] Coaters, long Work, Decision? Last)
{
    /// <summary>Compares the tank decisions alone.</summary>
    public static IEqualityComparer<PartialAllocation> SameTanks { get; } = EqualityComparer<PartialAllocation>.Create(
        (one, other) => one!.HasTanksOf(other!),
        state => state.Coaters.Aggregate(0, (hash, coater) => HashCode.Combine(hash, coater.Back)));

    public PartialAllocation With(int chain, CoaterState coater, long work, Decision? last)
    {
        CoaterState[] coaters = [.. Coaters];
        coaters[chain] = coater;
        return new PartialAllocation(coaters, Work + work, last);
    }

    /// <summary>
    /// Whether it could copy any future of a state with the same tanks, cutting work short or leaving it out, and lose
    /// nothing.
    /// </summary>
    public bool Dominates(PartialAllocation other, long now, bool oneCrew)
    {
        var (work, longer, mine, theirs) = (Work, 0L, now, now);
        for (var chain = 0; chain < Coaters.Length && work <= other.Work; chain++)
        {
            var (one, rival) = (Coaters[chain], other.Coaters[chain]);
            work += Math.Max(0L, rival.NextSetup - one.NextSetup) + Math.Max(0L, rival.BackSetup - one.BackSetup);
            longer += Math.Max(0, one.BusyUntil - Math.Max(now, rival.BusyUntil));
            (mine, theirs) = (Math.Max(mine, one.BusyUntil), Math.Max(theirs, rival.BusyUntil));
        }
        return work + (oneCrew ? Math.Max(0, mine - theirs) : longer) <= other.Work;
    }

    public Allocation ToAllocation(int[] order, CoaterChain[] chains)
    {
        List<Decision> decisions = [];
        for (var decision = Last; decision is not null; decision = decision.Earlier)
            decisions.Add(decision);
        var tanks = new int[order.Length];
        foreach (var (index, chain) in chains.Index())
        {
            var switches = decisions.Where(each => each.IsSwitch && each.Chain == index).Select(each => each.User).ToHashSet();
            for (int user = 0, tank = 0; user < chain.Count; user++)
                tanks[chain.Place(user)] |= (tank ^= switches.Contains(user) ? 1 : 0) << chain.Coater;
        }
        var work = decisions.Where(each => !each.IsSwitch)
            .Select(each => new Stretch(chains[each.Chain].Place(each.User), chains[each.Chain].Coater, 0, each.Start, each.End));
        return new Allocation(order, tanks, CrewRoster.Assign(work));
    }

    private bool HasTanksOf(PartialAllocation other)
    {
        var chain = 0;
        while (chain < Coaters.Length && Coaters[chain].Back == other.Coaters[chain].Back)
            chain++;
        return chain == Coaters.Length;
    }
}
