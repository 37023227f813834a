namespace Lineup.Core.Model;

/// <summary>The jobs of an instance, and the rules that every kind of line shares. A job is known by its index here.</summary>
internal sealed record OrderBook
{
    private readonly Features _ofJobs;

    public OrderBook(IReadOnlyList<Job> jobs, IReadOnlyDictionary<string, int> indexOf)
    {
        (Jobs, IndexOf, Transitions) = (jobs, indexOf, TransitionModel.None(jobs.Count));
        foreach (var job in jobs)
        {
            TotalDuration += job.Duration;
            _ofJobs |= If(job.Release > 0, Features.Releases) | If(job.Due is not null && job.Weight > 0, Features.Lateness)
                | If(job.LatestEnd is not null, Features.LatestEnd) | If(job.FixedStart is not null, Features.FixedStart)
                | If(job.After.Length > 0, Features.Precedence);
        }
    }

    public IReadOnlyList<Job> Jobs { get; }

    public IReadOnlyDictionary<string, int> IndexOf { get; }

    public int Count => Jobs.Count;

    public long TotalDuration { get; }

    public string? Name { get; init; }

    public Clock? Clock { get; init; }

    /// <summary>The jobs that every sequence starts with.</summary>
    public int[] Pinned { get; init; } = [];

    public Objective Objective { get; init; } = new();

    public LineCalendar Calendar { get; init; } = LineCalendar.AlwaysOpen;

    public TransitionModel Transitions { get; init; }

    /// <summary>Thousandths of a cost in place of ticks; null without <c>transitionCosts</c>.</summary>
    public TransitionModel? TransitionCosts { get; init; }

    /// <summary>Whether a transition leads from the last job back to the first.</summary>
    public bool Closed { get; init; }

    /// <summary>
    /// The lines that share these jobs, each with its own calendar, transitions and pinned jobs; null for one line.
    /// </summary>
    public Plant? Plant { get; init; }

    public Features Features => (_ofJobs & ~If(Objective.Lateness == 0, Features.Lateness))
        | If(!Transitions.IsNone, Features.Transitions) | If(Calendar.Closes, Features.Calendar)
        | If(Objective.SetupTime > 0, Features.SetupTime)
        | If(TransitionCosts is not null && Objective.TransitionCost > 0, Features.TransitionCosts)
        | (Plant?.Features ?? Features.None);

    /// <summary>Whether any of these features is in use.</summary>
    public bool Uses(Features features) => (Features & features) != 0;

    public bool MayPause(int job) => Jobs[job].Pauses ?? Calendar.JobsPause;

    /// <summary>The pinned jobs, then the others in the order given.</summary>
    public int[] PinnedFirst(IEnumerable<int> order) => [.. Pinned, .. order.Except(Pinned)];

    /// <summary>Some of the jobs under the same rules, counted from 0 again. Links to the other jobs are dropped.</summary>
    /// <param name="jobs">Their indices here.</param>
    /// <param name="change">Gives the job to use in place of the one with this index.</param>
    public OrderBook Subset(int[] jobs, Func<int, Job, Job>? change = null)
    {
        var placeOf = new int[Count];
        Array.Fill(placeOf, -1);
        foreach (var (place, job) in jobs.Index())
            placeOf[job] = place;
        Job[] kept = [.. jobs.Select(index => Relinked(change?.Invoke(index, Jobs[index]) ?? Jobs[index]))];
        var indexOf = new Dictionary<string, int>(kept.Length, StringComparer.Ordinal);
        foreach (var (place, job) in kept.Index())
            indexOf.TryAdd(job.Id, place);
        return new OrderBook(kept, indexOf)
        {
            Name = Name,
            Clock = Clock,
            Pinned = [.. Pinned.Select(job => placeOf[job]).Where(place => place >= 0)],
            Objective = Objective,
            Calendar = Calendar,
            Transitions = Transitions.Subset(jobs),
            TransitionCosts = TransitionCosts?.Subset(jobs),
            Closed = Closed && jobs.Length > 1,
        };

        Job Relinked(Job job) => job.After.Length == 0 ? job : job with
        {
            After = [.. job.After.Select(link => link with { Job = placeOf[link.Job] }).Where(link => link.Job >= 0)],
        };
    }

    private static Features If(bool used, Features feature) => used ? feature : Features.None;
}
