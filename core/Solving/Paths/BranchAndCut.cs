using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Paths;

/// <summary>One slice of the exact method: lowest bound first, with subtour cuts and arcs added as the branches need them.</summary>
internal sealed class BranchAndCut(ProductGraph products, PathProof proof, Budget budget) : IDisposable
{
    private const int MostOpen = 4000;
    private const int Candidates = 4;
    private const double Whole = 1e-4;
    private readonly DualPricing _pricing = new(products);
    private SubtourProgram _program = new(products, proof.Upper + 1, proof.Arcs, proof.Cuts);

    public long Nodes { get; private set; }

    /// <summary>The tour that last lowered the proof's upper end.</summary>
    public int[]? Found { get; private set; }

    public void Run()
    {
        while (!budget.IsOver && Next() is { } branch)
        {
            Explore(branch);
            if (_program.IsCluttered)
            {
                using var old = _program;
                _program = new SubtourProgram(products, proof.Upper + 1, old.LiveArcs, old.LiveCuts);
            }
        }
        (proof.Arcs, proof.Cuts) = ([.. _program.LiveArcs], [.. _program.LiveCuts]);
    }

    public void Dispose() => _program.Dispose();

    // Among equal bounds the newest goes first, which dives for a tour.
    private Branch? Next()
    {
        var open = proof.Open;
        if (open.Count > MostOpen)
            proof.Abandoned = Math.Min(proof.Abandoned, open.Max(branch => branch.Bound));
        open.RemoveAll(branch => branch.Bound >= Math.Min(proof.Upper, proof.Abandoned));
        if (open.Count == 0)
            return null;
        var least = open.Min(branch => branch.Bound);
        var index = open.FindLastIndex(branch => branch.Bound == least);
        var next = open[index];
        open.RemoveAt(index);
        return next;
    }

    private void Explore(Branch branch)
    {
        _program.Restrict(branch.Ranges);
        while (!budget.IsOver && _program.Solve(budget))
        {
            var (uses, duals) = (_program.Uses(), _program.Duals());
            var (bound, wanted) = _pricing.Price(duals, branch.Ranges, _program.Has);
            budget.Spend((products.Count * (products.Count + 300.0) * 1e-8)
                + (duals.Sets.Sum(set => Math.Pow(set.Products.Length, 2)) * 1e-9));
            branch = branch with { Bound = Math.Max(branch.Bound, bound) };
            if (branch.Bound >= proof.Upper)
                return;
            _program.Add(wanted);
            if (wanted.Count == 0 && !_program.Add(SubtourFinder.In(products.Count, uses)))
            {
                Split(branch, uses);
                return;
            }
        }
        if (_program.HasFailed && !budget.IsOver)
            Abandon(branch);
        else
            proof.Open.Add(branch);
    }

    private void Split(Branch branch, List<(Arc Arc, double Use)> uses)
    {
        var fractional = uses.Where(each => Fraction(each.Use) > Whole).ToList();
        if (fractional.Count > 0)
        {
            var value = _program.Value;
            Open(branch, fractional
                .OrderByDescending(each => Math.Round(Fraction(each.Use), 1))
                .ThenByDescending(each => products.Ticks(each.Arc.From, each.Arc.To))
                .Take(Candidates)
                .Select(each => Halves(branch, each.Arc, (int)each.Use))
                .MaxBy(halves => halves.Aggregate(1.0, (score, half) => score * Rise(half, value)))!);
            return;
        }

        var arcs = uses.SelectMany(each => Enumerable.Repeat(each.Arc, (int)Math.Round(each.Use))).ToArray();
        if (products.TourThrough(arcs) is not { } tour)
        {
            Abandon(branch);
            return;
        }
        if (products.Length(tour) is var length && length < proof.Upper)
            (proof.Upper, Found) = (length, tour);
        // Where rounding keeps the bound below this tour, fix its arcs one by one until the branch holds nothing else.
        var loose = arcs.CountBy(arc => arc).FirstOrDefault(used => RangeOf(branch, used.Key).Least < used.Value);
        if (branch.Bound < proof.Upper && loose.Value > 0)
            Open(branch, Halves(branch, loose.Key, loose.Value - 1));
    }

    private double Rise(ArcRange[] ranges, double from)
    {
        _program.Restrict(ranges);
        return Math.Max(1e-3, !budget.IsOver && _program.Solve(budget) ? Math.Min(_program.Value, proof.Upper) - from : 0);
    }

    private ArcRange[][] Halves(Branch branch, Arc arc, int most)
    {
        var range = RangeOf(branch, arc);
        return [[.. branch.Ranges, range with { Most = most }], [.. branch.Ranges, range with { Least = most + 1 }]];
    }

    private ArcRange RangeOf(Branch branch, Arc arc) =>
        branch.Ranges.LastOrDefault(range => range.Arc == arc, new ArcRange(arc, 0, products.Capacity(arc.From, arc.To)));

    private void Open(Branch parent, ArcRange[][] halves)
    {
        proof.Open.AddRange(halves.Select(ranges => parent with { Ranges = ranges }));
        Nodes += halves.Length;
    }

    // The LP solver failed here. The branch's bound still holds, so the proof can get no higher than that.
    private void Abandon(Branch branch) => proof.Abandoned = Math.Min(proof.Abandoned, branch.Bound);

    private static double Fraction(double use) => Math.Abs(use - Math.Round(use));
}
