namespace Lineup.Core.Kinds.MinSum;

/// <summary>Neumaier's sum: its error does not grow with the number of terms, so near ties keep their order.</summary>
internal struct CompensatedSum
{
    private double _sum;
    private double _lost;

    public readonly double Value => double.IsFinite(_sum) ? _sum + _lost : _sum;

    public readonly bool IsBelow(CompensatedSum other) => _sum - other._sum < other._lost - _lost;

    public void Add(double term)
    {
        var next = _sum + term;
        _lost += Math.Abs(_sum) >= Math.Abs(term) ? _sum - next + term : term - next + _sum;
        _sum = next;
    }
}
