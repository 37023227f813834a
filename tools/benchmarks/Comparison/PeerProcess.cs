using System.Text.Json;
using Lineup.Benchmarks.Peers;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Comparison;

/// <summary>What a peer is asked: to search for the longest of the limits, or until it reaches a known optimum.</summary>
internal sealed record PeerRequest(string Peer, string Path, int Seed, int Threads, double[] Limits, double? Optimum);

/// <summary>The best schedule that a peer had at a limit, as JSON, and when it was found.</summary>
internal sealed record Held(double Limit, double Seconds, string Result);

/// <summary>Runs a peer in a process of its own: this program, started again with a request.</summary>
internal static class PeerProcess
{
    public const string Verb = "run-peer";

    /// <summary>Nothing for a limit at which it had no schedule, and so nothing at all if it was killed.</summary>
    public static Held[] Ask(PeerRequest request, Confinement within)
    {
        var program = Path.Join(AppContext.BaseDirectory, "Lineup.Benchmarks" + (OperatingSystem.IsWindows() ? ".exe" : ""));

        // This program is not compiled ahead as Lineup is, and on one core it would run unoptimised for over a second.
        within = within with { Variables = new() { ["DOTNET_TieredCompilation"] = "0" } };
        var child = Child.Run(program, [Verb, JsonSerializer.Serialize(request)], within: within);
        return child.WasKilled ? []
            : child.ExitCode == 0 ? JsonSerializer.Deserialize<Held[]>(child.Output)!
            : throw new BenchmarkException($"It ended with exit code {child.ExitCode}: {child.Error.Trim()}");
    }

    /// <summary>The child's side.</summary>
    public static int Serve(string json)
    {
        var request = JsonSerializer.Deserialize<PeerRequest>(json)!;
        var @case = new Case(request.Path, request.Path) { Best = request.Optimum ?? double.NaN };
        var peer = IPeer.All().Single(each => each.Name == request.Peer && each.Takes(@case.Instance));
        var stop = new CancellationTokenSource();
        var reached = new TaskCompletionSource();
        var attempt = new Attempt(new Budget(request.Limits.Max(), token: stop.Token), request.Threads, request.Seed)
        {
            Gained = objective => _ = @case.IsReachedBy(objective) && reached.TrySetResult(),
        };

        // What a solver finds after its time does not count, so one that is slow to stop is not waited for.
        var search = Task.Factory.StartNew(() => peer.Solve(@case.Instance, attempt), TaskCreationOptions.LongRunning);
        if (Task.WaitAny([search, reached.Task], TimeSpan.FromSeconds(attempt.Budget.SecondsLeft)) == 0)
            search.GetAwaiter().GetResult();
        stop.Cancel();
        Console.WriteLine(JsonSerializer.Serialize(HeldAt(request.Limits, attempt.Finds)));
        if (!search.IsCompleted)
            Child.EndThisProcess();
        return 0;
    }

    /// <summary>For each limit the best find up to it; of equal ones, the first.</summary>
    public static Held[] HeldAt(double[] limits, IEnumerable<Find> finds)
    {
        Find[] priced = [.. finds.Select(find => find with { Objective = find.Objective ?? find.Lay().Objective })];
        return
        [
            .. from limit in limits
               let best = priced.Where(find => find.Seconds <= limit).MinBy(find => find.Objective)
               where best is not null
               select new Held(limit, best.Seconds, best.Lay().ToJson()),
        ];
    }
}
