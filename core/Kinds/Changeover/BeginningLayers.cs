using System.Runtime.InteropServices;
using MemoryPack;

namespace Lineup.Core.Kinds.Changeover;

/// <summary>The state of a <see cref="SubsetProgram"/>: the beginnings still to extend, and those one job longer.</summary>
internal sealed partial class BeginningLayers(Beginning[] current)
{
    private const double Outdone = double.PositiveInfinity;
    private readonly List<Beginning> _longer = [];
    private readonly List<int> _previousOfKey = [];
    private readonly Dictionary<long, int> _latestOfKey = [];

    public List<Beginning> Current { get; private set; } = [.. current];

    /// <summary>Jobs in each current beginning.</summary>
    public int Length { get; private set; }

    /// <summary>The cost of the best plan known.</summary>
    public double Upper { get; set; } = double.PositiveInfinity;

    /// <summary>The least bound among the beginnings that there was no room for.</summary>
    public double Abandoned { get; private set; } = double.PositiveInfinity;

    public static BeginningLayers Resume(Saved saved)
    {
        var layers = new BeginningLayers([]) { Current = saved.Current };
        (layers.Length, layers.Upper, layers.Abandoned) = (saved.Length, saved.Upper, saved.Abandoned);
        Array.ForEach(saved.Longer, layers.Append);
        return layers;
    }

    public Saved Save() => new(Length, Upper, Abandoned, Current, Living());

    public double Lower() => Current.Concat(_longer).Select(beginning => beginning.Bound).Append(Upper).Append(Abandoned).Min();

    public bool TryTake(out Beginning beginning)
    {
        beginning = Current.Count > 0 ? Current[^1] : default;
        if (Current.Count == 0)
            return false;
        Current.RemoveAt(Current.Count - 1);
        return true;
    }

    /// <summary>Keeps a longer beginning unless one with its key is no worse even after paying for ending later.</summary>
    /// <param name="beginning">The newcomer.</param>
    /// <param name="latenessWeight">The objective's factor.</param>
    /// <param name="delayWeight">The most that a tick's delay can cost the rest of the order.</param>
    public void Add(Beginning beginning, double latenessWeight, double delayWeight)
    {
        if (beginning.Bound >= Abandoned)
            return;
        var longer = CollectionsMarshal.AsSpan(_longer);
        for (var index = _latestOfKey.GetValueOrDefault(beginning.Key, -1); index >= 0; index = _previousOfKey[index])
        {
            if (longer[index].Bound == Outdone)
                continue;
            if (Outdoes(longer[index], beginning))
                return;
            if (Outdoes(beginning, longer[index]))
                longer[index] = longer[index] with { Bound = Outdone };
        }
        Append(beginning);

        bool Outdoes(in Beginning one, in Beginning other) =>
            (latenessWeight * (one.Lateness - other.Lateness)) + (delayWeight * Math.Max(0, one.End - other.End)) <= 0;
    }

    /// <summary>Limits the longer beginnings, and goes on to them once all current ones are extended.</summary>
    public void Tidy(int most)
    {
        if (Current.Count > 0 && _longer.Count < 2 * most)
            return;
        var living = Living();
        if (living.Length > most)
        {
            double[] bounds = [.. living.Select(beginning => beginning.Bound)];
            Array.Sort(bounds);
            Abandoned = Math.Min(Abandoned, bounds[most]);
            living = Living();
        }
        _longer.Clear();
        _previousOfKey.Clear();
        _latestOfKey.Clear();
        if (Current.Count == 0)
            (Current, Length) = ([.. living], Length + 1);
        else
            Array.ForEach(living, Append);
    }

    private Beginning[] Living() => [.. _longer.Where(beginning => beginning.Bound < Math.Min(Upper, Abandoned))];

    private void Append(Beginning beginning)
    {
        _previousOfKey.Add(_latestOfKey.GetValueOrDefault(beginning.Key, -1));
        _latestOfKey[beginning.Key] = _longer.Count;
        _longer.Add(beginning);
    }

    [MemoryPackable]
    internal sealed partial record Saved(int Length, double Upper, double Abandoned, List<Beginning> Current, Beginning[] Longer);
}
