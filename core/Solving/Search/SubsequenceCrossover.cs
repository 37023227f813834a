namespace Lineup.Core.Solving.Search;

/// <summary>
/// The crossover of Mühlenbein et al. (thesis §6.3): copy a stretch of the donor, then follow the receiver's successors,
/// changing parent whenever the next job is taken.
/// </summary>
internal sealed class SubsequenceCrossover(int jobs, int pinned)
{
    private readonly int[][] _placeIn = [new int[jobs], new int[jobs]];
    private readonly bool[] _taken = new bool[jobs];

    public int[] Cross(int[] donor, int[] receiver, Rng rng)
    {
        var (one, other) = (rng.Between(pinned, jobs - 1), rng.Between(pinned, jobs - 1));
        return Cross(donor, receiver, Math.Min(one, other), Math.Max(one, other));
    }

    public int[] Cross(int[] donor, int[] receiver, int first, int last)
    {
        for (var place = 0; place < jobs; place++)
            _placeIn[0][receiver[place]] = _placeIn[1][donor[place]] = place;
        Array.Clear(_taken);
        var child = new int[jobs];
        var length = 0;
        for (var place = 0; place < pinned; place++)
            Take(donor[place]);
        for (var place = first; place <= last; place++)
            Take(donor[place]);

        var parent = 0;
        while (length < jobs)
        {
            var next = Successor(parent);
            if (next < 0)
                next = Successor(parent ^= 1);
            if (next < 0)
            {
                var place = _placeIn[parent = 0][child[length - 1]];
                while (_taken[receiver[place]])
                    place = place + 1 == jobs ? 0 : place + 1;
                next = receiver[place];
            }
            Take(next);
        }
        return child;

        void Take(int job) => _taken[child[length++] = job] = true;

        int Successor(int of)
        {
            var (order, place) = (of == 0 ? receiver : donor, _placeIn[of][child[length - 1]] + 1);
            return place < jobs && !_taken[order[place]] ? order[place] : -1;
        }
    }
}
