using MemoryPack;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Fifo;

/// <summary>Dual values of the program.</summary>
/// <param name="Coils">For coating each coil once.</param>
/// <param name="Boundaries">For each slot and coil: for ending the slot with it, and for beginning the next after it.</param>
[MemoryPackable]
internal sealed partial record Duals(double[] Coils, double[][] Boundaries)
{
    public double ReducedCost(Subsequence column) => column.Ticks - column.Coils.Sum(coil => Coils[coil])
        - Boundaries[column.Slot][column.Coils[^1]] + (column.Slot == 0 ? 0 : Boundaries[column.Slot - 1][column.Before]);

    public Duals Towards(Duals other, double share)
    {
        return new Duals(Mix(Coils, other.Coils), [.. Boundaries.Zip(other.Boundaries, Mix)]);

        double[] Mix(double[] mine, double[] theirs) => [.. mine.Zip(theirs, (from, to) => from + (share * (to - from)))];
    }
}

/// <summary>Searches depth first for a slot's subsequence of least reduced cost (thesis §9.2.2).</summary>
internal sealed class SlotPricing
{
    private readonly Subsequences _model;
    private readonly Duals _duals;
    private readonly int _slot;
    private readonly long _mostNodes;
    private readonly int[] _coils;
    private readonly Tank[][] _tanks;

    // For each place and coil, the least reduced cost from that coil on, by local costs alone.
    private readonly double[][] _rest;
    private readonly (int Coil, double Cost)[] _boundaries;
    private double _cheapest = double.PositiveInfinity;
    private double _unexplored = double.PositiveInfinity;

    public SlotPricing(Subsequences model, Duals duals, bool[,] barred, int slot, long mostNodes)
    {
        (_model, _duals, _slot, _mostNodes) = (model, duals, slot, mostNodes);
        _coils = new int[model.LengthOf(slot)];
        _tanks = [.. Enumerable.Range(0, _coils.Length + 1).Select(_ => model.Relaxation.Unknown())];
        _rest = [.. _coils.Select(_ => new double[model.Coils])];
        var first = slot * model.Length;
        for (var place = _coils.Length - 1; place >= 0; place--)
        {
            for (var coil = 0; coil < model.Coils; coil++)
                _rest[place][coil] = barred[first + place, coil] ? double.PositiveInfinity : Onward(place, coil) - duals.Coils[coil];
        }
        _boundaries = [.. Enumerable.Range(0, model.Coils)
            .Select(coil => slot == 0 ? (model.Coils, model.Local[model.Coils, coil]) : BestBoundary(coil, barred))];
        Extend(0, 0, 0);
    }

    /// <summary>No subsequence of the slot has a smaller reduced cost, even if the search was cut short.</summary>
    public double Least => Math.Min(_cheapest, _unexplored);

    public bool IsExact => _cheapest <= _unexplored;

    public long Nodes { get; private set; }

    /// <summary>Each cheaper than the one before.</summary>
    public List<Subsequence> Found { get; } = [];

    private double Onward(int place, int coil)
    {
        if (place == _coils.Length - 1)
            return -_duals.Boundaries[_slot][coil];
        var least = double.PositiveInfinity;
        for (var next = 0; next < _model.Coils; next++)
            least = Math.Min(least, _model.Local[coil, next] + _rest[place + 1][next]);
        return least;
    }

    private (int Coil, double Cost) BestBoundary(int coil, bool[,] barred)
    {
        (int Coil, double Cost) best = (0, double.PositiveInfinity);
        for (var before = 0; before < _model.Coils; before++)
        {
            var cost = _model.Local[before, coil] + _duals.Boundaries[_slot - 1][before];
            if (cost < best.Cost && !barred[(_slot * _model.Length) - 1, before])
                best = (before, cost);
        }
        return best;
    }

    private void Extend(int place, double ticks, double reduced)
    {
        if (place == _coils.Length)
        {
            Record(ticks, reduced - _duals.Boundaries[_slot][_coils[^1]]);
            return;
        }
        Span<double> bounds = stackalloc double[_model.Coils];
        Span<int> candidates = stackalloc int[_model.Coils];
        var count = 0;
        for (var coil = 0; coil < _model.Coils; coil++)
        {
            var bound =
                reduced + (place == 0 ? _boundaries[coil].Cost : _model.Local[_coils[place - 1], coil]) + _rest[place][coil];
            if (bound < _cheapest && !_coils.AsSpan(0, place).Contains(coil))
                (bounds[count], candidates[count++]) = (bound, coil);
        }
        bounds[..count].Sort(candidates[..count]);
        for (var index = 0; index < count && bounds[index] < _cheapest; index++)
        {
            if (++Nodes > _mostNodes)
            {
                _unexplored = Math.Min(_unexplored, bounds[index]);
                return;
            }
            var coil = _coils[place] = candidates[index];
            _tanks[place].CopyTo(_tanks[place + 1], 0);
            var step = _model.Append(_tanks[place + 1], place == 0 ? null : _coils[place - 1], coil);
            var boundary = place == 0 ? _model.Local[_boundaries[coil].Coil, coil] : 0;
            Extend(place + 1, ticks + step + boundary,
                reduced + step + (place == 0 ? _boundaries[coil].Cost : 0) - _duals.Coils[coil]);
        }
    }

    private void Record(double ticks, double reduced)
    {
        if (reduced >= _cheapest)
            return;
        _cheapest = reduced;
        Found.Add(new Subsequence(_slot, _boundaries[_coils[0]].Coil, [.. _coils], ticks));
    }
}
