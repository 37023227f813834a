using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Fifo;

/// <summary>
/// The published bound for FIFO schedules (thesis §9.2), by branch and price: the order is a chain of short subsequences,
/// each priced as if every tank were fresh at its start. The bound of a node is Lagrangian, so it holds for any duals,
/// whatever the LP solver's accuracy and wherever the work is cut short.
/// </summary>
/// <param name="line">The line.</param>
/// <param name="objectiveOf">A bound on the objective from one on the non-productive ticks.</param>
[Supports(Exact = Features.Transitions | Features.SetupTime,
    Valid = Features.Dates | Features.Calendar | Features.HardRules | Features.TransitionCosts)]
internal sealed partial class FifoBound(CoilLine line, Func<long, double> objectiveOf) : IBound
{
    private const int MostCoils = 64;
    private const int MostColumnsKept = 3000;
    private const long FewestNodes = 2000;
    private const long MostNodes = 500_000;
    private const double WorkPerNode = 4e-7;

    public string Name => "subsequences";

    public string HoldsFor => "fifo";

    public double Share => 1.5;

    /// <summary>Coils in a subsequence.</summary>
    public int Length { get; init; } = line.Count <= 48 ? 6 : 4;

    public static bool Suits(CoilLine line) => line.Count is > 0 and <= MostCoils;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget)
    {
        // This bound never narrows the gap, so a very short run does without it.
        if (state is null && budget.IsBrief)
            return new BoundStep(null, Finished: false) { State = [] };
        var model = new Subsequences(line, Length);
        var (open, columns) = BoundState.Read<Tree>(state)
            ?? new Tree([new Node([], 0, FirstDuals(model))], [.. model.Of(incumbent.Order)]);
        using var program = new MasterProgram(model);
        columns.ForEach(program.Add);
        var nodes = 0;
        for (; !budget.IsOver && open.MinBy(each => each.Ticks) is { IsSolved: false } node; nodes++)
        {
            open.Remove(node);
            open.AddRange(Explore(node, model, program, budget));
        }
        var lowest = open.MinBy(each => each.Ticks);
        if (lowest is null)
            return new BoundStep(null, Finished: true);
        var tree = new Tree(open, [.. program.Columns.OrderBy(SlackAt(lowest.Duals, program)).Take(MostColumnsKept)]);
        return new BoundStep(objectiveOf((long)Math.Ceiling((lowest.Ticks * (1 - 1e-9)) - 0.01)), lowest.IsSolved)
        {
            State = BoundState.Write(tree),
            Nodes = nodes,
        };
    }

    private static Func<Subsequence, double> SlackAt(Duals duals, MasterProgram program)
    {
        var least =
            program.Columns.GroupBy(column => column.Slot).ToDictionary(slot => slot.Key, slot => slot.Min(duals.ReducedCost));
        return column => duals.ReducedCost(column) - least[column.Slot];
    }

    private static Duals FirstDuals(Subsequences model) =>
        new(new double[model.Coils], [.. Enumerable.Range(0, model.Slots).Select(_ => new double[model.Coils])]);

    /// <summary>
    /// Generates columns until the node is solved or the budget is over, and returns the nodes that replace it.
    /// </summary>
    private static Node[] Explore(Node node, Subsequences model, MasterProgram program, Budget budget)
    {
        var barred = model.Barred(node.Decisions);
        program.Restrict(barred);
        var (mostNodes, reach, best) = (FewestNodes, 0.2, double.NegativeInfinity);
        for (var duals = node.Duals; !budget.IsOver && program.Solve(budget) is var (ticks, latest, helpsBelow);)
        {
            // The LP's duals swing wildly, so pricing happens on the way to them from the best so far.
            duals = double.IsFinite(best) ? node.Duals.Towards(latest, reach) : duals;
            var slots = new List<SlotPricing>();
            while (slots.Count < model.Slots && !budget.IsOver)
            {
                slots.Add(new SlotPricing(model, duals, barred, slots.Count, mostNodes));
                budget.Spend((slots[^1].Nodes + (model.Coils * model.Coils / 20)) * WorkPerNode);
            }
            if (slots.Count < model.Slots)
                break;
            var bound = duals.Coils.Sum() + slots.Sum(slot => slot.Least);
            if (double.IsPositiveInfinity(bound))
                return [];
            var reached =
                duals.Coils.Sum() + slots.Sum(slot => slot.Found is [.., var last] ? duals.ReducedCost(last) : slot.Least);
            node = node with { Ticks = Math.Max(node.Ticks, bound), Duals = reached > best ? duals : node.Duals };
            best = Math.Max(best, reached);

            Subsequence[] helpful =
                [.. slots.SelectMany(slot => slot.Found.TakeLast(4))
                    .Where(column => latest.ReducedCost(column) < helpsBelow[column.Slot] - 0.1)];
            var isExact = slots.TrueForAll(slot => slot.IsExact);
            if (node.Ticks > ticks - 1 || (helpful.Length == 0 && reach >= 1 && (isExact || mostNodes >= MostNodes)))
                return Branch(node, program.MostFractional());
            Array.ForEach(helpful, program.Add);
            if (!isExact && (reached - bound > ticks - reached || (helpful.Length == 0 && reach >= 1)))
                (mostNodes, best) = (Math.Min(MostNodes, mostNodes * 2), bound);
            reach = helpful.Length == 0 ? Math.Min(1, reach + 0.4) : 0.2;
        }

        // With time left, it was the LP solver that gave up. The node's bound still holds.
        return [node with { IsSolved = budget.SecondsLeft > 0.01 && !budget.IsOver }];
    }

    private static Node[] Branch(Node node, Placement? at) => at is null
        ? [node with { IsSolved = true }]
        : [node with { Decisions = [.. node.Decisions, at] },
            node with { Decisions = [.. node.Decisions, at with { Holds = false }] }];

    [MemoryPackable]
    internal sealed partial record Node(Placement[] Decisions, double Ticks, Duals Duals, bool IsSolved = false);

    [MemoryPackable]
    internal sealed partial record Tree(List<Node> Open, List<Subsequence> Columns);
}
