using Lineup.Core.Files.Json;
using Lineup.Core.Kinds.MinSum.Bounds;
using Lineup.Core.Kinds.MinSum.Exact;
using Lineup.Core.Kinds.MinSum.Heuristics;
using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum;

/// <summary>What each value of <c>--method</c> does for a min-sum instance.</summary>
internal static class MinSumMethods
{
    public const string Smith = "smith";
    public const string Exponential = "exponential";
    public const string SearchForward = "search-forward";
    public const string SearchBackward = "search-backward";
    public const string Qip = "qip";
    private const string Auto = OptionReader.DefaultMethod;
    private const string Classic = "classic";
    private const string Rule = "rule";
    private const string NodeBound = "node-bound";
    private const string Memory = "memory";
    private const double ReportSecondsPerJob = 6e-6;
    private const int MostJobsForSubsets = 22;
    private const int MostJobsWithoutWindows = 60;

    public static IReadOnlyList<string> Names { get; } = [Auto, Classic, Smith, Exponential, SearchForward, SearchBackward, Qip];

    public static IReadOnlyList<Setting> Settings { get; } =
    [
        new(Rule,
            "min-sum: the order rule of a graph search or qip: none, basic, weight, gap, decomposition or combined (default)."),
        new(NodeBound, "min-sum: the bound of a graph search: basic, townsend (default for quadratic cost) or approximation."),
        new(Memory, $"min-sum: megabytes that exact searches may hold. Default: {MemoryCap.DefaultMegabytes}."),
    ];

    public static Strategy StrategyFor(MinSumProblem problem, Approach approach)
    {
        var (method, settings) = (approach.Method, approach.Settings);
        var cap = new MemoryCap(settings.Whole(Memory, 1, 2000) ?? MemoryCap.DefaultMegabytes);
        var rule = settings.Choice(Rule, OrderRules.Names) ?? OrderRules.Combined;
        var nodeBound = settings.Choice(NodeBound, NodeBounds.Names)
            ?? (problem.Curve.IsQuadratic ? NodeBounds.Townsend : NodeBounds.Basic);
        var isGraphSearch = method is Classic or SearchForward or SearchBackward;
        RefuseUnused(approach, Rule, isGraphSearch || method == Qip);
        RefuseUnused(approach, NodeBound, isGraphSearch);
        if (Objection(problem, method) is { } objection)
            settings.Faults.Add("conflict", "method", $"The method {method} {objection}. Use {Auto}.");
        else if (isGraphSearch && NodeBounds.Objection(problem.Free, nodeBound) is { } misfit)
            settings.Faults.Add("conflict", NodeBound, $"The bound {nodeBound} {misfit}. Use {NodeBounds.Basic}.");

        var smith = new Strategy { Opening = (_, _) => problem.Price(problem.SmithOrder), Bounds = InstantBounds(problem) };
        var byIndex = smith with { Opening = (_, _) => problem.Price(IndexRules.BestOrder(problem)) };
        IBound[] indexProof =
            [new InstantBound("index-rule", () => InstantBound.Proof(problem.Price(IndexRules.BestOrder(problem))))];
        return method switch
        {
            Smith when problem.Curve.GrowthRate is not null => smith,
            Auto or Smith or Exponential when IndexRules.AreOptimal(problem) =>
                byIndex with { ExactMethods = indexProof, Bounds = [] },
            Smith or Exponential => byIndex,
            Auto => Automatic(problem, cap),
            Qip => smith with { ExactMethods = [new QuadraticProgram(problem, rule)] },
            _ => smith with { ExactMethods = [new GraphSearch(problem, method == SearchForward, rule, nodeBound, cap)] },
        };
    }

    private static Strategy Automatic(MinSumProblem problem, MemoryCap cap)
    {
        var open = problem.Orders.Count - problem.Orders.Pinned.Length;
        var hasWindows = problem.Curve.Exponents is not null && !problem.Orders.Uses(Features.Releases);
        var strategy = new Strategy
        {
            Opening = (_, budget) => new MinSumBreeder(problem).Opening(budget.Part(0.25)),
            Evolution = () => new MemeticEvolution(new MinSumBreeder(problem), MinSumBreeder.Settings),
            GenerationsPerRound = 2,
            ReportSeconds = problem.Orders.Count * ReportSecondsPerJob,
            Bounds = InstantBounds(problem),
        };
        if (!hasWindows && AllSubsets.Fits(open, cap) && (open <= MostJobsForSubsets || problem.Orders.Uses(Features.Releases)))
            return strategy with { Evolution = null, ExactMethods = [new AllSubsets(problem)] };
        if (problem.Orders.Uses(Features.Releases))
            return strategy with { ExactMethods = problem.Orders.Pinned.Length == 0 ? [new BusyPeriods(problem, cap)] : [] };
        cap = cap with { SharedBy = 2 };
        return strategy with
        {
            ExactMethods = hasWindows || open <= MostJobsWithoutWindows ? [new WindowSearch(problem, cap)] : [],
            Bounds = [.. strategy.Bounds, new TimeIndexedBound(problem, cap)],
        };
    }

    private static IBound[] InstantBounds(MinSumProblem problem) =>
    [
        InstantBound.Of("basic", () => new Relaxations(problem).Basic()),
        InstantBound.Of("fluid", () => new Relaxations(problem).Fluid()),
    ];

    private static string? Objection(MinSumProblem problem, string method)
    {
        var mostJobs = method == Qip ? QuadraticProgram.MostJobs : GraphSearch.MostJobs;
        return method switch
        {
            Auto or Smith => null,
            Exponential => problem.Curve.GrowthRate is null ? "needs exponential cost at a steady speed" : null,
            _ when problem.Orders.Uses(Features.Releases) => "does not handle release times",
            Qip when !problem.Curve.IsQuadratic => "needs quadratic cost at a steady speed",
            _ => problem.Free.Count > mostJobs ? $"orders up to {mostJobs} jobs, and found {problem.Free.Count}" : null,
        };
    }

    private static void RefuseUnused(Approach approach, string setting, bool isUsed)
    {
        if (!isUsed && approach.Settings.Text(setting) is not null)
        {
            approach.Settings.Faults.Add(
                "conflict", setting, $"The method {approach.Method} takes no {setting}. Remove it, or use {SearchForward}.");
        }
    }
}
