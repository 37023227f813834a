using Lineup.Core;

namespace Lineup.Benchmarks;

/// <summary>An instance's file and, if it comes from targets.csv, what is known of it.</summary>
internal sealed record Case(string Name, string Path)
{
    /// <summary>The best known objective.</summary>
    public double Best { get; init; } = double.NaN;

    public bool BestIsOptimal { get; init; }

    /// <summary>What the published algorithm reached.</summary>
    public double Classic { get; init; } = double.NaN;

    public Instance Instance => field ??= Instance.Parse(File.ReadAllBytes(Path));

    public string Folder => Name.Split('/')[0];

    public int Jobs => Instance.JobIds.Count;

    public bool IsReachedBy(double objective) => objective <= Best + (1e-9 * Math.Abs(Best));

    /// <summary>Reads the columns instance, best, standing and classic.</summary>
    public static IEnumerable<Case> Listed(string folder)
    {
        var list = System.IO.Path.Join(folder, "targets.csv");
        if (!File.Exists(list))
            throw new BenchmarkException($"{list} does not exist. Give --instances a folder with a targets.csv.");
        var rows = File.ReadLines(list).Where(line => line.Length > 0).Select(line => line.Split(',')).ToArray();
        return rows.Skip(1).Select(row =>
        {
            string Cell(string column) => row.ElementAtOrDefault(Array.IndexOf(rows[0], column)) ?? "";
            double Number(string column) => Cell(column) == "" ? double.NaN : double.Parse(Cell(column));
            return new Case(System.IO.Path.ChangeExtension(Cell("instance"), null), System.IO.Path.Join(folder, Cell("instance")))
            {
                Best = Number("best"),
                BestIsOptimal = Cell("standing").EndsWith("optimum", StringComparison.Ordinal),
                Classic = Number("classic"),
            };
        });
    }
}
