using Lineup.Core;
using Lineup.Core.Kinds.MinSum;
using Lineup.Core.Kinds.MinSum.Bounds;
using Lineup.Core.Kinds.MinSum.Exact;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Suites;

/// <summary>Counts and ratios only, so it runs in this process and any machine gives the same figures.</summary>
internal sealed class MinSumThesis()
    : Suite("min-sum-thesis", "Tables 4.2 and 4.4 of the thesis and its comparison of bounds (90 s).")
{
    private const int Bands = 9;
    private const int FullSample = 100;
    private const int LeastSample = 2;
    private const double NodesPerCell = 600_000;
    private static readonly MemoryCap Cap = new(300);
    private readonly Dictionary<(int, int, int, int), MinSumProblem> _problems = [];

    public override void Run(Bench bench)
    {
        if (bench.Wants("pairs"))
        {
            Compare(bench, "Table 4.2 (a): comparable pairs, 25 jobs", 25, MinSumPrinted.ComparablePairs, 1.15,
                (problem, rule) => new OrderRules(problem.Free, rule).ComparablePairs);
        }
        (string Title, int Jobs, double[][] Printed, bool IsForward, string Bound)[] searches =
        [
            ("(b): nodes of the backward search with the basic bound, 20 jobs", 20, MinSumPrinted.BackwardBasic, false,
                NodeBounds.Basic),
            ("(c): nodes of the backward search with Townsend's bound, 25 jobs", 25, MinSumPrinted.BackwardTownsend, false,
                NodeBounds.Townsend),
            ("(d): nodes of the forward search with Townsend's bound, 25 jobs", 25, MinSumPrinted.ForwardTownsend, true,
                NodeBounds.Townsend),
        ];
        foreach (var (title, jobs, printed, isForward, bound) in searches.Where(_ => bench.Wants("nodes")))
        {
            Compare(bench, $"Table 4.2 {title}", jobs, printed, 1.5,
                (problem, rule) => Solve(problem, new GraphSearch(problem, isForward, rule, bound, Cap)).Nodes);
        }
        if (bench.Wants("smith"))
            CompareSmith(bench);
        if (bench.Wants("bounds"))
            CompareBounds(bench);
    }

    private static string BandName(int band) => $"{(band + 1) / 10.0:0.0} to {(band + 2) / 10.0:0.0}";

    private static BoundStep Solve(MinSumProblem problem, IBound method) =>
        method.Advance(null, problem.Price(problem.SmithOrder), Budget.Unlimited);

    private static double Optimum(MinSumProblem problem) => Solve(problem, new WindowSearch(problem, Cap)).Value!.Value;

    private static MinSumProblem Generate(int jobs, int seed, double spread, int exponent = 2) =>
        (MinSumProblem)Synthetic.Generate("min-sum", jobs, seed, ("spread", $"{spread}"), ("exponent", $"{exponent}")).Problem;

    private static void ExpectNear(Bench bench, string title, List<double> ratios, double factor)
    {
        var mean = Math.Exp(ratios.Average(Math.Log));
        bench.Expect(
            mean < factor && mean > 1 / factor, $"{title}: within a factor of {factor} of the print (geometric mean {mean:0.00})");
    }

    // Steps of the golden ratio cover a band evenly, however early the sample ends.
    private IEnumerable<MinSumProblem> Sample(int jobs, int band, int size, int exponent = 2) =>
        Enumerable.Range(0, size).Select(index =>
        _problems.GetValueOrDefault((jobs, band, index, exponent)) ?? (_problems[(jobs, band, index, exponent)] =
            Generate(jobs, (1000 * band) + index, (band + 1 + ((0.5 + (index * 0.618034)) % 1)) / 10, exponent)));

    private void Compare(
        Bench bench, string title, int jobs, double[][] printed, double factor, Func<MinSumProblem, string, double> measure)
    {
        var table = new Table(
            $"{title}. Ours / printed (instances, if fewer than {FullSample})", ["Spread", .. MinSumPrinted.Rules]);
        List<double> ratios = [];
        for (var band = 0; band < Bands; band++)
        {
            table.Row([BandName(band), .. printed[band].Zip(MinSumPrinted.Rules, (theirs, rule) =>
            {
                var size = (int)Math.Clamp(NodesPerCell / theirs, LeastSample, FullSample);
                var ours = Sample(jobs, band, size).Average(problem => measure(problem, rule));
                // One failure to decompose outweighs thousands of other runs, so a small sample says little there.
                if (theirs >= 10 && (rule != "decomposition" || printed == MinSumPrinted.ComparablePairs))
                    ratios.Add(ours / theirs);
                return $"{ours:N0} / {theirs:N0}" + (size < FullSample ? $" ({size})" : "");
            })]);
        }
        ExpectNear(
            bench, printed == MinSumPrinted.ComparablePairs ? title : $"{title}, all rules but decomposition", ratios, factor);
    }

    private void CompareSmith(Bench bench)
    {
        const string Title = "Table 4.4: Smith's rule over the optimum, 25 jobs";
        var table = new Table($"{Title}. Ours / printed", "Spread", "t^2", "t^3", "t^4", "t^5");
        List<double> ratios = [];
        for (var band = 0; band < Bands; band++)
        {
            table.Row([BandName(band), .. MinSumPrinted.SmithOverOptimum[band].Select((theirs, column) =>
            {
                var ours = Sample(25, band, FullSample, column + 2)
                    .Average(problem => problem.CostOf(problem.SmithOrder) / Optimum(problem));
                ratios.Add((ours - 1) / (theirs - 1));
                return $"{ours:0.00000} / {theirs:0.00000}";
            })]);
        }
        ExpectNear(bench, $"{Title}, its excess", ratios, 1.15);
    }

    private static void CompareBounds(Bench bench)
    {
        var table = new Table(
            $"§4.2.2: mean bound over the optimum, {FullSample} instances a row", ["Jobs", "Spread", .. NodeBounds.Names]);
        foreach (var (jobs, spread) in new[] { (5, 0.5), (10, 0.5), (15, 0.5), (25, 0.1), (25, 0.5), (25, 1), (35, 0.5) })
        {
            var sample = Enumerable.Range(0, FullSample).Select(seed => Generate(jobs, seed, spread))
                .Select(problem => (problem.Free, Best: Optimum(problem))).ToArray();
            double[] means = [.. NodeBounds.Names.Select(
                name => sample.Average(each => new NodeBounds(each.Free, name).Of([.. Enumerable.Range(0, jobs)], 0) / each.Best))];
            table.Row([jobs, spread, .. means.Select(mean => $"{mean:0.000}")]);
            if (jobs >= 25)
            {
                bench.Expect(means is [< 0.2, > 0.97, > 0.93 and < 0.97],
                    $"{jobs} jobs, spread {spread}: basic under 0.2, Townsend above 0.97, approximation near 0.95");
            }
        }
    }
}
