namespace Lineup.Benchmarks.Comparison;

/// <summary>A case and a seed, with the limits at which the solvers are compared on them.</summary>
internal sealed record Heat(Case Case, int Seed, double[] Limits);

/// <summary>Which cases are run with which seeds and limits.</summary>
internal sealed class Grid
{
    private const string AnyFolder = "";
    private readonly double[] _limits;
    private readonly int[] _seeds;
    private readonly Dictionary<string, int> _samples = new() { [AnyFolder] = int.MaxValue };

    /// <param name="limits">Rising seconds, such as <c>1,10,60</c>.</param>
    /// <param name="seeds">How many: one number, or one for each limit.</param>
    /// <param name="sample">Cases a folder beyond the first limit, such as <c>1,coil=3,filling=all</c>; null for all.</param>
    public Grid(string limits, string seeds, string? sample)
    {
        _limits = [.. limits.Split(',').Select(text => double.TryParse(text, out var limit) ? limit : double.NaN)];
        if (!_limits.Prepend(0).Zip(_limits).All(pair => pair.First < pair.Second && double.IsFinite(pair.Second)))
            throw new BenchmarkException($"Found --limits {limits}. Give rising seconds above 0, such as 1,10,60.");

        _seeds = [.. seeds.Split(',').Select(Count)];
        _seeds = _seeds is [var each] ? [.. _limits.Select(_ => each)] : _seeds;
        if (_seeds.Length != _limits.Length || _seeds.Min() < 1)
            throw new BenchmarkException($"Found --seeds {seeds}. Give one count from 1, or one for each limit, such as 5,5,1.");

        foreach (var parts in (sample?.Split(',') ?? []).Select(entry => entry.Split('=', 2)))
            _samples[parts.Length == 2 ? parts[0] : AnyFolder] = parts[^1] == "all" ? int.MaxValue : Count(parts[^1]);
        if (_samples.Values.Min() < 0)
            throw new BenchmarkException($"Found --sample {sample}. Give counts of cases, such as 1,coil=3,filling=all.");
    }

    /// <summary>Seed by seed, so that a benchmark that is cut short has covered every case.</summary>
    public Heat[] Heats(IReadOnlyList<Case> cases)
    {
        var sampled = cases.GroupBy(each => each.Folder).SelectMany(Sample).Select(each => each.Name).ToHashSet();
        return
        [
            .. from seed in Enumerable.Range(1, _seeds.Max())
               from @case in cases
               let limits = _limits.Where((_, index) => seed <= _seeds[index] && (index == 0 || sampled.Contains(@case.Name)))
               where limits.Any()
               select new Heat(@case, seed, [.. limits]),
        ];
    }

    private static int Count(string text) => int.TryParse(text, out var count) ? count : -1;

    // The middle case of each of so many equal stretches by size.
    private IEnumerable<Case> Sample(IGrouping<string, Case> folder)
    {
        Case[] bySize = [.. folder.OrderBy(each => each.Jobs)];
        var count = Math.Min(bySize.Length, _samples.GetValueOrDefault(folder.Key, _samples[AnyFolder]));
        return Enumerable.Range(0, count).Select(part => bySize[((2 * part) + 1) * bySize.Length / (2 * count)]);
    }
}
