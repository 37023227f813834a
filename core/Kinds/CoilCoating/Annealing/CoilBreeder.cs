using Lineup.Core.Kinds.CoilCoating.Allocators;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>Makes coil plans for the island search: a greedy order or a crossover, then a short annealing.</summary>
/// <param name="lanes">The line.</param>
/// <param name="arcs">Its pairs.</param>
/// <param name="rules">Published tank rules that every plan must follow; null when the tanks are free.</param>
[Supports(Exact = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class CoilBreeder(TankLanes lanes, ArcCosts arcs, IReadOnlyList<double?>? rules) : IBreeder
{
    private const int MovesPerCoilOfFounder = 1500;
    private const int MovesPerCoilOfChild = 300;
    private const double FounderHeat = 0.4;
    private const double ChildHeat = 0.22;
    private const double CrossoverShare = 0.8;
    private const double RelaxedShare = 0.7;

    /// <summary>A child is warmed only around its graft, so that a long plan keeps what is good elsewhere.</summary>
    private const int Window = 80;

    private readonly CoilLine _line = lanes.Line;
    private readonly bool _packs = lanes.Line.Orders.Calendar.Closes && lanes.Line.Clock.Jobs.Any(job => !job.Pauses);
    private readonly Annealer _annealer = new(lanes, arcs, followsFifo: rules is [null]);
    private readonly PublishedAllocator? _published = rules is null ? null : new(lanes.Line, rules);
    private readonly EarliestDeadlineCrews _deadlineCrews = new(lanes.Line);
    private readonly int[] _switches = new int[lanes.Line.Count];
    private readonly int[] _donorSwitches = new int[lanes.Line.Count];

    public long Evaluations => _annealer.Evaluations;

    /// <summary>Long plans get small populations, since each founder takes long.</summary>
    public static MemeticSettings Settings(CoilLine line) =>
        new(Size: Math.Clamp(1200 / (line.Count + 1) / Effort(line), 2, 12), Children: 4, Spacing: Math.Min(line.Count, Window) / 10,
            Patience: 30 + line.Count, line.ClassOf);

    public Plan Found(int number, Rng rng, Budget budget)
    {
        var order = GreedyOrder.Of(_line, arcs, rng, byDate: number % 2 == 1);
        Array.Fill(_switches, LineSimulator.Greedy);
        // A few start far hotter, for lines on which one setup dwarfs the typical gap.
        var heat = FounderHeat * (number % 4 == 3 ? 1 + (60 * rng.NextDouble() / Math.Max(4, order.Length)) : 1);
        var moves = MovesPerCoilOfFounder * Effort(_line) * order.Length;
        var cooling = new Cooling(moves, heat, order, Relaxes: _packs && number % 4 != 2);
        return Improve(order, cooling, rng, budget);
    }

    public Plan Breed(Plan mother, Plan father, Rng rng, Budget budget)
    {
        lanes.ToSwitches(Allocation.Of(mother), _switches);
        var (order, centre) = mother != father && rng.Chance(CrossoverShare)
            ? Graft(mother, father, rng)
            : (mother.Order, rng.Next(_line.Count));
        var width = Math.Min(Window, order.Length);
        var focus = order.AsSpan(Math.Clamp(centre - (width / 2), 0, order.Length - width), width).ToArray();
        var cooling = new Cooling(MovesPerCoilOfChild * width, ChildHeat, focus, Relaxes: _packs && rng.Chance(RelaxedShare));
        return Improve(order, cooling, rng, budget);
    }

    /// <summary>Better tanks for a plan's order.</summary>
    public Plan Retank(Plan plan, Rng rng, Budget budget)
    {
        lanes.ToSwitches(Allocation.Of(plan), _switches);
        var cooling = new Cooling(MovesPerCoilOfChild * plan.Order.Length, ChildHeat, plan.Order, TanksOnly: true);
        var retanked = Improve(plan.Order, cooling, rng, budget);
        return retanked.Beats(plan) ? retanked : plan;
    }

    /// <summary>A plan that is no worse, and has as little setup time as a short search finds for its objective.</summary>
    public Plan BreakTies(Plan plan, Rng rng, Budget budget)
    {
        lanes.ToSwitches(Allocation.Of(plan), _switches);
        var other =
            Improve(plan.Order, new Cooling(MovesPerCoilOfFounder * plan.Order.Length, ChildHeat, plan.Order), rng, budget);
        return other.Beats(plan) ? other : plan;
    }

    /// <summary>
    /// The mother's order with a stretch of the father's, and its tanks. It goes where its first coil stood, or under dates
    /// often keeps its own places, so that it runs at about the same time.
    /// </summary>
    private (int[] Order, int Centre) Graft(Plan mother, Plan father, Rng rng)
    {
        var pinned = _line.Orders.Pinned.Length;
        var free = _line.Count - pinned;
        if (free < 2)
            return (mother.Order, 0);
        var length = rng.Between(2, Math.Max(2, Math.Min(free, Window) / 2));
        var from = rng.Between(pinned, _line.Count - length);
        var stretch = father.Order.AsSpan(from, length).ToArray();
        lanes.ToSwitches(Allocation.Of(father), _donorSwitches);
        foreach (var coil in stretch)
            _switches[coil] = _donorSwitches[coil];
        int[] others = [.. mother.Order.Except(stretch)];
        var place = _line.Orders.Uses(Features.Dates | Features.HardRules) && rng.Chance(0.5)
            ? from
            : mother.Order.TakeWhile(coil => coil != stretch[0]).Except(stretch).Count();
        int[] order = [.. others[..place], .. stretch, .. others[place..]];
        order = _line.Clock.Precedences.IsEmpty ? order : _line.Allowed(order);
        return (order, Array.IndexOf(order, stretch[length / 2]));
    }

    // Closed time and deadlines make costs jump, so fewer founders get longer coolings.
    private static int Effort(CoilLine line) => line.Orders.Uses(Features.Calendar | Features.HardRules) ? 3 : 1;

    private Plan Improve(int[] start, Cooling cooling, Rng rng, Budget budget)
    {
        _annealer.Plan.Load(start, _switches);
        _annealer.Cool(cooling, rng, budget);
        int[] order = [.. _annealer.Plan.Order];
        if (_published is not null)
            return _published.Allocate(order);
        var tanks = lanes.ToTanks(order, _annealer.Plan.Switches);
        var (byGaps, byDeadline) =
            (GapFillingCrews.Staff(lanes, order, tanks).ToPlan(_line), _deadlineCrews.Staff(order, tanks).ToPlan(_line));
        return byDeadline.Beats(byGaps) ? byDeadline : byGaps;
    }
}
