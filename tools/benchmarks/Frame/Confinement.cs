using System.Diagnostics;

namespace Lineup.Benchmarks;

/// <summary>The cores that a process may use (any, if none are named), and the limits past which it is killed.</summary>
internal sealed record Confinement(int[] Cores)
{
    private static readonly string? Taskset = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Join(folder, "taskset")).FirstOrDefault(File.Exists);

    public static bool CanPin => Taskset is not null;

    public double Seconds { get; init; } = double.PositiveInfinity;

    public double Megabytes { get; init; } = double.PositiveInfinity;

    /// <summary>Variables to add to its environment.</summary>
    public Dictionary<string, string> Variables { get; init; } = [];

    /// <summary>Disjoint sets of this program's own cores.</summary>
    public static Confinement[] Lanes(int lanes, int coresEach)
    {
        using var self = Process.GetCurrentProcess();
        var allowed = OperatingSystem.IsLinux() ? self.ProcessorAffinity : -1L;
        int[] cores = [.. Enumerable.Range(0, 64).Where(core => ((allowed >> core) & 1) == 1).Take(Environment.ProcessorCount)];
        return lanes * coresEach <= cores.Length
            ? [.. cores.Chunk(coresEach).Take(lanes).Select(lane => new Confinement(lane))]
            : throw new BenchmarkException(
                $"{lanes} lanes of {coresEach} threads do not fit on {cores.Length} cores. Lower --lanes or --threads.");
    }

    /// <summary>Taskset replaces itself with the program, which is so pinned from its start and keeps the process id.</summary>
    public ProcessStartInfo Command(string program, IEnumerable<string> arguments)
    {
        ProcessStartInfo start = Taskset is null || Cores.Length == 0
            ? new(program, arguments)
            : new(Taskset, ["-c", string.Join(',', Cores), program, .. arguments]);
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return start;
    }
}
