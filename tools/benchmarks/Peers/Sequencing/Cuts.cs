using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers.Sequencing;

/// <summary>A neighbourhood: the order is cut before some nodes, and the pieces may be joined in any way.</summary>
internal sealed class Cuts
{
    private const int Reach = 2;

    /// <summary>By node, the depot last.</summary>
    private readonly bool[] _before;

    private Cuts(int nodes) => _before = new bool[nodes + 1];

    public bool AreEverywhere => !_before.Contains(false);

    /// <summary>Runs of cuts in random places, from single cuts to one long run.</summary>
    public static Cuts Draw(int nodes, int count, Rng rng)
    {
        count = Math.Min(count, nodes + 1);
        var cuts = new Cuts(nodes);
        var run = rng.Pick([1, 2, 2, 3, (count + 1) / 2, count]);
        for (var made = 0; made < count;)
        {
            for (int node = rng.Next(nodes + 1), left = run; left > 0 && made < count; node = (node + 1) % (nodes + 1), left--)
            {
                made += cuts._before[node] ? 0 : 1;
                cuts._before[node] = true;
            }
        }
        return cuts;
    }

    public bool Before(int node) => _before[node];

    public bool Allow(int from, int to) => _before[(from + 1) % _before.Length] && _before[to];

    /// <summary>Whether a node is so close to a cut that its own decisions are worth making again.</summary>
    public bool Touch(int node) =>
        _before.AsSpan(Math.Max(0, node - Reach + 1)..Math.Min(_before.Length, node + Reach + 1)).Contains(true);
}
