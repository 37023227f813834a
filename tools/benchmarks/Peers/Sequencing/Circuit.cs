using Google.OrTools.Sat;

namespace Lineup.Benchmarks.Peers.Sequencing;

internal readonly record struct Arc(int From, int To, BoolVar Taken);

/// <summary>
/// An order as a circuit through a depot, which is numbered last. The nodes are numbered in the order that is the hint.
/// </summary>
internal sealed class Circuit
{
    private readonly List<Arc>[] _into;

    /// <param name="model">Gets the arcs and their constraint.</param>
    /// <param name="nodes">At least one, without the depot.</param>
    /// <param name="keeps">Which arcs exist beside the hint's.</param>
    public Circuit(HintedModel model, int nodes, Func<int, int, bool> keeps)
    {
        _into = [.. Enumerable.Range(0, nodes + 1).Select(_ => new List<Arc>())];
        var circuit = model.AddCircuit();
        for (var from = 0; from <= nodes; from++)
        {
            for (var to = 0; to <= nodes; to++)
            {
                var hinted = to == (from + 1) % (nodes + 1);
                if (from == to || !(hinted || keeps(from, to)))
                    continue;
                _into[to].Add(new Arc(from, to, model.Flag(hinted)));
                circuit.AddArc(from, to, _into[to][^1].Taken);
            }
        }
    }

    public int Depot => _into.Length - 1;

    public IEnumerable<Arc> HintedArcs => _into.Select(arcs => arcs.First(arc => arc.From == Before(arc.To)));

    public IReadOnlyList<Arc> Into(int node) => _into[node];

    /// <summary>The node before this one in the hint.</summary>
    public int Before(int node) => node == 0 ? Depot : node - 1;

    /// <summary>A number that depends only on which node comes before this one.</summary>
    public LinearExpr ByPredecessor(int node, Func<int, long> value) =>
        LinearExpr.WeightedSum(_into[node].Select(arc => arc.Taken), _into[node].Select(arc => value(arc.From)));

    public int[] Order(Func<IntVar, long> solution)
    {
        var order = new int[Depot];
        for (int place = Depot - 1, node = Depot; place >= 0; place--)
            order[place] = node = _into[node].First(arc => solution(arc.Taken) == 1).From;
        return order;
    }
}
