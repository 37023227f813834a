using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Model;

namespace Lineup.Core.Tests.Kinds.CoilCoating.Bounds;

/// <summary>
/// The optimum by brute force, straight from the rules: every order, every tank, and in every unit of production time every
/// set of idle tanks that crews could work on. It shares no idea with the bounds or the allocator.
/// </summary>
internal sealed class TickByTick(CoilLine line, int unit = 1)
{
    private const int Bits = 10;
    private const int ContentMask = 31;
    private const int DoneShift = 5;
    private const int DoneMask = 7 << DoneShift;
    private const int Working = 1 << 8;
    private const int Abandoned = 1 << 9;
    private const int MomentBits = 20;

    // Each tank is a few bits: its content's place in this list, the units worked on it, and whether the stretch goes on.
    private readonly List<Coating> _coatings =
        [null, .. line.Coaters.SelectMany(each => each.Coatings.Concat(each.Initial)).OfType<Coating>().Distinct()];

    /// <summary>The only order allowed.</summary>
    public int[] Order { get; init; }

    /// <summary>Infinite if there is no schedule.</summary>
    /// <param name="atMost">The cost of some schedule, which only saves time.</param>
    public double Optimum(double atMost = double.PositiveInfinity) => Search(atMost, null);

    /// <summary>The best that crews can do when the tanks, a bit for each coater, are given along <see cref="Order"/>.</summary>
    public double OptimumWith(int[] tanks, double atMost) => Search(atMost, tanks);

    private static int Get(long tanks, int coater, int tank) =>
        (int)((tanks >> (((2 * coater) + tank) * Bits)) & ((1 << Bits) - 1));

    private static long Set(long tanks, int coater, int tank, int value) =>
        tanks ^ ((long)(Get(tanks, coater, tank) ^ value) << (((2 * coater) + tank) * Bits));

    private double Search(double atMost, int[] givenTanks)
    {
        var start = 0L;
        foreach (var (index, coater) in line.Coaters.Index())
        {
            foreach (var (tank, held) in coater.Initial.Index())
                start = Set(start, index, tank, _coatings.IndexOf(held));
        }
        var states = new Dictionary<State, double> { [new State(0, line.Count, 0, start, 0)] = 0 };
        for (var place = 0; place < line.Count; place++)
        {
            Dictionary<State, double> next = [];
            var forced = Order ?? line.Orders.Pinned;
            foreach (var coil in place < forced.Length ? [forced[place]] : Enumerable.Range(0, line.Count))
            {
                var choices = Enumerable.Range(0, 1 << line.Coaters.Length).Where(choice => IsChoice(choice, coil));
                foreach (var choice in givenTanks is null ? choices : [givenTanks[place]])
                {
                    foreach (var (state, charged) in Run(states, coil, choice, atMost))
                        Keep(next, state, charged);
                }
            }
            states = next;
        }
        return states.Select(each => Objective(each.Key.Time, each.Value)).DefaultIfEmpty(double.PositiveInfinity).Min();
    }

    private bool IsChoice(int choice, int coil) =>
        line.Coaters.Index()
            .All(each => ((choice >> each.Index) & 1) == 0 || (each.Item.IsShuttle && each.Item.Coatings[coil] is not null));

    private Dictionary<State, double> Run(Dictionary<State, double> states, int coil, int choice, double atMost)
    {
        var job = line.Orders.Jobs[coil];
        Dictionary<State, double> running = [];
        foreach (var (state, before) in states)
        {
            var transition = line.Transitions.Between(state.Last, coil);
            if (((state.Done >> coil) & 1) == 1 || transition == TransitionTable.Forbidden
                || job.After.Any(link => ((state.Done >> link.Job) & 1) == 0))
            {
                continue;
            }
            var (tanks, left) = SetUp(state.Tanks, coil, choice);
            var setup = transition + (long)Math.Ceiling(left / (decimal)line.Speedup);
            var ready = Math.Max(EndOf(state.Time, setup, pauses: true), Math.Max(job.Release, AwaitedBy(state.Awaited, coil)));
            var end = EndOf(job.FixedStart ?? ready, job.Duration, job.Pauses ?? line.Orders.Calendar.JobsPause);
            if (ready > job.FixedStart || end > job.LatestEnd)
                continue;
            var (done, factors) = (state.Done | (1 << coil), line.Orders.Objective);
            var charged =
                before + (factors.Lateness * job.Weight * Math.Max(0, end - (job.Due ?? end))) + (factors.SetupTime * setup)
                + (factors.TransitionCost * (line.Orders.TransitionCosts?.Between(state.Last, coil) ?? 0));
            var toRun = Enumerable.Range(0, line.Count).Sum(other => ((done >> other) & 1) == 0 ? line.Durations[other] : 0);
            if (Objective(end + toRun, charged) <= atMost + 1e-9)
                Keep(running, new State(done, coil, end, tanks, Awaited(state.Awaited, coil, end)), charged);
        }
        for (var ran = 0; ran < job.Duration; ran += unit)
        {
            Dictionary<State, double> later = [];
            foreach (var (state, charged) in running)
                Work(state.Tanks, 0, line.Crews, coil, choice, tanks => Keep(later, state with { Tanks = tanks }, charged));
            running = later;
        }
        return running;
    }

    private double Objective(long makespan, double charged) => ((line.Orders.Objective.Makespan * makespan) + charged) / 1000;

    /// <summary>The end of work that begins as soon as it can. Without pauses it must fit one opening.</summary>
    private long EndOf(long from, long ticks, bool pauses)
    {
        foreach (var opening in line.Orders.Calendar.Openings.Where(opening => opening.To >= from))
        {
            from = Math.Max(from, opening.From);
            if (from + ticks <= opening.To)
                return from + ticks;
            ticks -= pauses ? opening.To - from : 0;
        }
        throw new InvalidOperationException("The calendar ends.");
    }

    private UInt128 Awaited(UInt128 before, int coil, long end)
    {
        UInt128 after = 0;
        foreach (var (other, job) in line.Orders.Jobs.Index().Where(each => each.Index != coil))
        {
            var moment =
                job.After.Where(link => link.Job == coil).Select(link => end + link.Gap).Append(AwaitedBy(before, other)).Max();
            after |= (UInt128)(moment > end ? moment : 0) << (other * MomentBits);
        }
        return after;
    }

    private static long AwaitedBy(UInt128 moments, int coil) =>
        (long)((moments >> (coil * MomentBits)) & ((1 << MomentBits) - 1));

    private (long Tanks, long Left) SetUp(long tanks, int coil, int choice)
    {
        var left = 0L;
        foreach (var (index, coater) in line.Coaters.Index())
        {
            if (coater.Coatings[coil] is not { } needed)
                continue;
            var tank = Get(tanks, index, (choice >> index) & 1);
            if (_coatings[tank & ContentMask] is { } held)
            {
                var setup =
                    (held.Color == needed.Color ? 0 : coater.ColorChange) + (held.Width < needed.Width ? coater.RollerChange : 0);
                left += Math.Max(0, setup - (((tank & DoneMask) >> DoneShift) * unit));
            }
            tanks = Set(tanks, index, (choice >> index) & 1, _coatings.IndexOf(needed));
        }
        return (tanks, left);
    }

    private void Work(long tanks, int index, int crews, int coil, int choice, Action<long> reached)
    {
        if (index == line.Coaters.Length)
        {
            reached(tanks);
            return;
        }
        var (coater, resting) = (line.Coaters[index], tanks);
        foreach (var tank in Enumerable.Range(0, coater.Tanks).Where(tank => (Get(tanks, index, tank) & Working) != 0))
            resting = Set(resting, index, tank, Get(tanks, index, tank) ^ Working ^ Abandoned);
        Work(resting, index + 1, crews, coil, choice, reached);
        for (var tank = 0; tank < coater.Tanks && crews > 0; tank++)
        {
            var (bits, isRunning) =
                (Get(tanks, index, tank), coater.Coatings[coil] is not null && ((choice >> index) & 1) == tank);
            var done = ((bits & DoneMask) >> DoneShift) * unit;
            if (!isRunning && (bits & ContentMask) > 0 && (bits & Abandoned) == 0 && done < coater.ColorChange + coater.RollerChange)
                Work(Set(resting, index, tank, (bits + (1 << DoneShift)) | Working), index + 1, crews - 1, coil, choice, reached);
        }
    }

    private static void Keep(Dictionary<State, double> states, State state, double charged) =>
        states[state] = Math.Min(charged, states.GetValueOrDefault(state, double.PositiveInfinity));

    /// <summary>Awaited holds, for each coil, the moment before which its predecessors do not let it start.</summary>
    private readonly record struct State(int Done, int Last, long Time, long Tanks, UInt128 Awaited)
    {
        public override int GetHashCode() => HashCode.Combine(Done, Last, Time, Tanks >> 30, Tanks & ((1 << 30) - 1), Awaited);
    }
}
