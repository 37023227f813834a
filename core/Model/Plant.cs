namespace Lineup.Core.Model;

/// <summary>Several lines that share one order book.</summary>
/// <param name="Lines">In the order of the input.</param>
/// <param name="SetupCrews">The most transitions that run at any moment; null for no limit.</param>
internal sealed record Plant(IReadOnlyList<PlantLine> Lines, int? SetupCrews)
{
    /// <summary>What any of the lines uses.</summary>
    public Features Features { get; } = Lines.Aggregate(Features.None, (all, line) => all | line.Orders.Features);
}

/// <summary>One line of a plant.</summary>
internal sealed class PlantLine
{
    /// <param name="name">The line's name.</param>
    /// <param name="orders">The jobs that can run here, with their durations here, under this line's rules.</param>
    /// <param name="jobs">For each of those, its index in the plant's order book. Ascending.</param>
    /// <param name="plantJobs">The number of jobs in the plant.</param>
    public PlantLine(string name, OrderBook orders, int[] jobs, int plantJobs)
    {
        (Name, Orders, Jobs, LocalOf) = (name, orders, jobs, new int[plantJobs]);
        Array.Fill(LocalOf, -1);
        foreach (var (local, job) in jobs.Index())
            LocalOf[job] = local;
    }

    public string Name { get; }

    public OrderBook Orders { get; }

    public int[] Jobs { get; }

    /// <summary>For each job of the plant, its index in <see cref="Orders"/>; -1 if it cannot run here.</summary>
    public int[] LocalOf { get; }

    /// <summary>The pinned jobs, by their indices in the plant.</summary>
    public int[] Pinned => field ??= [.. Orders.Pinned.Select(local => Jobs[local])];

    public bool CanRun(int job) => LocalOf[job] >= 0;
}
