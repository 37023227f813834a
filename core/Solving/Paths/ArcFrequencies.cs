namespace Lineup.Core.Solving.Paths;

/// <summary>How many tours of a population use each arc, to judge what replacing one does to its diversity.</summary>
internal sealed class ArcFrequencies
{
    private readonly int _tours;
    private readonly int[] _successors;
    private readonly double[] _entropyOf;

    /// <param name="tours">Arrays of successors.</param>
    public ArcFrequencies(int[][] tours)
    {
        (_tours, _successors) = (tours.Length, new int[tours.Length * tours[0].Length]);
        _entropyOf =
            [0, .. Enumerable.Range(1, _tours + 1).Select(uses => (double)uses / _tours).Select(share => -share * Math.Log(share))];
        foreach (var (index, tour) in tours.Index())
            Set(index, tour);
    }

    public void Set(int index, int[] tour)
    {
        for (var node = 0; node < tour.Length; node++)
            _successors[(node * _tours) + index] = tour[node];
    }

    /// <summary>The entropy of arcs that the population loses if a member gives way to its child; negative if it gains.</summary>
    public double Loss(int[] member, int[] child)
    {
        var loss = 0.0;
        for (var node = 0; node < child.Length; node++)
        {
            if (member[node] == child[node])
                continue;
            var all = _successors.AsSpan(node * _tours, _tours);
            var (dropped, taken) = (all.Count(member[node]), all.Count(child[node]));
            loss += _entropyOf[dropped] - _entropyOf[dropped - 1] + _entropyOf[taken] - _entropyOf[taken + 1];
        }
        return loss;
    }
}
