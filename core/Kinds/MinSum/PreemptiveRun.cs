namespace Lineup.Core.Kinds.MinSum;

/// <summary>A stretch in which one job runs. <paramref name="IsLast"/> says that it ends the job's work.</summary>
internal readonly record struct Piece(int Job, long Start, long End, bool IsLast);

/// <summary>Algorithm 1.1 of the thesis: at every release and completion, run the released job with the highest index.</summary>
internal static class PreemptiveRun
{
    /// <param name="problem">Durations and releases.</param>
    /// <param name="jobs">The jobs to run.</param>
    /// <param name="indexOf">A job's index, given the ticks that it still needs. Ties go to the first in the input.</param>
    /// <param name="now">When the machine becomes free.</param>
    public static List<Piece> Pieces(MinSumProblem problem, IEnumerable<int> jobs, Func<int, long, double> indexOf, long now = 0)
    {
        int[] arrivals = [.. jobs.OrderBy(job => problem.Releases[job])];
        long[] left = [.. problem.Durations];
        var ready = new PriorityQueue<int, (double, int)>();
        var pieces = new List<Piece>(arrivals.Length);
        for (var arrived = 0; arrived < arrivals.Length || ready.Count > 0;)
        {
            if (ready.Count == 0)
                now = Math.Max(now, problem.Releases[arrivals[arrived]]);
            for (; arrived < arrivals.Length && problem.Releases[arrivals[arrived]] <= now; arrived++)
                Offer(arrivals[arrived]);

            var job = ready.Dequeue();
            var end = Math.Min(now + left[job], arrived < arrivals.Length ? problem.Releases[arrivals[arrived]] : long.MaxValue);
            left[job] -= end - now;
            if (pieces.Count > 0 && pieces[^1].Job == job)
                pieces[^1] = pieces[^1] with { End = end, IsLast = left[job] == 0 };
            else
                pieces.Add(new Piece(job, now, end, left[job] == 0));
            if (left[job] > 0)
                Offer(job);
            now = end;
        }
        return pieces;

        void Offer(int job) => ready.Enqueue(job, (-indexOf(job, left[job]), job));
    }
}
