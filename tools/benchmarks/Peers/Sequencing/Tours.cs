using Google.OrTools.Sat;

namespace Lineup.Benchmarks.Peers.Sequencing;

/// <summary>The order alone, as a shortest circuit through blocks of jobs. An allocation rule must complete it.</summary>
/// <param name="search">Solves the models.</param>
/// <param name="cost">Ticks lost between two blocks; the first is null at the start.</param>
internal sealed class Tours(NeighbourhoodSearch search, Func<int[]?, int[], long> cost)
{
    private const int ArcsEach = 8;
    private const int MostCuts = 8;
    private const double WorkOfAll = 0.3;
    private const double WorkOfAStep = 0.02;
    private const string Light = "cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0";

    /// <summary>Finer costs would only slow the proof down.</summary>
    private const int TicksPerCost = 500;

    /// <summary>Orders all blocks, over each one's cheapest arcs.</summary>
    public int[] Shortest(int[][] blocks)
    {
        var model = new HintedModel();
        var circuit = new Circuit(model, blocks.Length, Cheapest(blocks));
        return Solve(model, circuit, blocks, (from, to) => cost(blocks.ElementAtOrDefault(from), blocks[to]), WorkOfAll);
    }

    /// <summary>Cuts the order in a few places, and joins the pieces in the cheapest other way.</summary>
    /// <param name="blocks">In their present order.</param>
    /// <param name="noise">Up to this many ticks are added to each arc, since its cost is only an estimate.</param>
    public int[] Rejoin(int[][] blocks, int noise)
    {
        var cuts = Cuts.Draw(blocks.Length, search.Rng.Between(3, MostCuts), search.Rng);
        int[] firsts = [.. Enumerable.Range(0, blocks.Length).Where(node => node == 0 || cuts.Before(node)), blocks.Length];
        var pieces = firsts.Zip(firsts.Skip(1), (first, next) => blocks[first..next]).ToArray();
        var model = new HintedModel();
        var circuit = new Circuit(model, pieces.Length, (_, _) => true);
        if (pieces.Length > 1)
            model.AddBoolOr(circuit.HintedArcs.Select(arc => arc.Taken.Not()));
        model.ClearHints();
        return Solve(model, circuit, [.. pieces.Select(Flat)],
            (from, to) => cost(pieces.ElementAtOrDefault(from)?[^1], pieces[to][0]) + search.Rng.Next(noise), WorkOfAStep);
    }

    private static int[] Flat(IEnumerable<int[]> blocks) => [.. blocks.SelectMany(block => block)];

    private int[] Solve(CpModel model, Circuit circuit, int[][] nodes, Func<int, int, long> ticks, double work)
    {
        var costs = nodes.Select((_, to) => circuit.ByPredecessor(to, from => ticks(from, to) / TicksPerCost));
        model.Minimize(LinearExpr.Sum(costs));
        return search.Solve(model, work, Light).Solution is { } solution
            ? Flat(circuit.Order(solution).Select(node => nodes[node]))
            : Flat(nodes);
    }

    // Ties go by lot, so that they do not all lead to the same blocks.
    private Func<int, int, bool> Cheapest(int[][] blocks)
    {
        var kept = new bool[blocks.Length, blocks.Length];
        var others = Enumerable.Range(0, blocks.Length).ToArray();
        for (var node = 0; node < blocks.Length; node++)
        {
            search.Rng.Shuffle(others.AsSpan());
            var rest = others.Where(other => other != node).ToList();
            foreach (var to in rest.OrderBy(to => cost(blocks[node], blocks[to])).Take(ArcsEach))
                kept[node, to] = true;
            foreach (var from in rest.OrderBy(from => cost(blocks[from], blocks[node])).Take(ArcsEach))
                kept[from, node] = true;
        }
        return (from, to) => from == blocks.Length || to == blocks.Length || kept[from, to];
    }
}
