using Google.OrTools.Sat;

namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>The tanks and stretches of <see cref="AllocationModel"/>, with a hint for each from a known allocation.</summary>
internal sealed class SetupVariables(CpModel model, CoilLine line, Allocation known)
{
    private readonly long[] _starts = ProductionTime.Starts(line, known.Order);
    private readonly List<(CoaterChain Chain, int From, int To, BoolVar Holds)> _links = [];
    private readonly List<Work> _stretches = [];
    private readonly List<(int Place, int Coater, IntVar Ticks)> _pieces = [];

    /// <summary>For each place, the work left for its stoppage.</summary>
    public LinearExprBuilder[] Left { get; } = [.. known.Order.Select(_ => LinearExpr.NewBuilder())];

    public void Add(TankLinks[] links)
    {
        foreach (var (chain, allowed) in links)
            AddCoater(chain, allowed);
        foreach (var during in _pieces.GroupBy(piece => piece.Place))
        {
            var duration = _starts[during.Key + 1] - _starts[during.Key];
            model.Add(LinearExpr.Sum(during.Select(piece => piece.Ticks)) <= line.Crews * duration);
            foreach (var onCoater in during.GroupBy(piece => piece.Coater).Where(_ => line.Crews > 1))
                model.Add(LinearExpr.Sum(onCoater.Select(piece => piece.Ticks)) <= duration);
        }
    }

    public Allocation Read(CpSolver solver)
    {
        var tanks = new int[known.Order.Length];
        foreach (var (chain, from, to, _) in _links.Where(link => solver.BooleanValue(link.Holds)))
            tanks[chain.Place(to)] |= (from < 0 ? -1 - from : (tanks[chain.Place(from)] >> chain.Coater) & 1) << chain.Coater;
        var work = _stretches.Where(each => solver.Value(each.Length) > 0)
            .Select(
                each => new Stretch(each.Place, each.Coater, 0, solver.Value(each.Start), solver.Value(each.Start + each.Length)));
        return new Allocation(known.Order, tanks, CrewRoster.Assign(work));
    }

    // Each user follows exactly one earlier user, or initial content, on its tank, and is followed by at most one.
    private void AddCoater(CoaterChain chain, (int From, int To)[] allowed)
    {
        var hinted = chain.Links(known).ToArray();
        for (var user = 0; user < chain.Count; user++)
        {
            (int From, BoolVar Holds)[] links =
                [.. allowed.Where(link => link.To == user).Select(link => (link.From, model.NewBoolVar("")))];
            model.AddExactlyOne(links.Select(link => link.Holds));
            foreach (var (from, holds) in links)
            {
                _links.Add((chain, from, user, holds));
                model.AddHint(holds, from == hinted[user].From);
            }
            AddSetup(chain, user, links);
        }
        foreach (var followers in _links.Where(link => link.Chain == chain).GroupBy(link => link.From, link => link.Holds))
            model.AddAtMostOne(followers);
    }

    private void AddSetup(CoaterChain chain, int user, (int From, BoolVar Holds)[] links)
    {
        var (place, closes) = (chain.Place(user), _starts[chain.Place(user)]);
        Left[place].Add(Sum(from => chain.Setup(from, user)));
        int[] useful = [.. links.Select(link => link.From).Where(from => Hideable(from) > 0)];
        if (useful.Length == 0 || line.Crews == 0)
            return;
        var (firstPlace, longest) = (useful.Min(chain.IdleFrom), useful.Max(Hideable));
        BoolVar[] crews = [.. Enumerable.Range(0, Math.Min(line.Crews, line.Coaters.Length)).Select(_ => model.NewBoolVar(""))];
        var opens = _starts[firstPlace];
        var work = new Work(place, chain.Coater, opens, model.NewIntVar(opens, closes, ""), model.NewIntVar(0, longest, ""), crews);
        model.Add(work.Start >= Sum(from => Math.Max(work.Opens, _starts[chain.IdleFrom(from)])));
        model.Add(work.Start + work.Length <= closes);
        model.Add(work.Length <= Sum(Hideable));
        model.Add(work.Length <= longest * LinearExpr.Sum(work.Crews));
        model.AddAtMostOne(work.Crews);
        Left[place].AddTerm(work.Length, -1);
        foreach (var other in _stretches.Where(other => other.Opens < closes && work.Opens < _starts[other.Place]))
            KeepApart(work, other);
        _stretches.Add(work);
        var stretch = known.Work.FirstOrDefault(
            each => (each.Place, each.Coater) == (place, chain.Coater), new Stretch(0, 0, 0, closes, closes));
        model.AddHint(work.Start, stretch.Start);
        model.AddHint(work.Length, stretch.End - stretch.Start);

        // Implied, but it shows the linear relaxation that crew time is scarce coil by coil.
        var firstPiece = _pieces.Count;
        for (var earlier = firstPlace; earlier < place; earlier++)
        {
            var duration = _starts[earlier + 1] - _starts[earlier];
            _pieces.Add((earlier, chain.Coater, model.NewIntVar(0, Math.Min(longest, duration), "")));
            model.Add(_pieces[^1].Ticks <= Sum(from => chain.IdleFrom(from) <= earlier ? Math.Min(Hideable(from), duration) : 0));
        }
        model.Add(LinearExpr.Sum(_pieces.Skip(firstPiece).Select(piece => piece.Ticks)) == work.Length);

        long Hideable(int from) => Math.Min(chain.Setup(from, user), closes - _starts[chain.IdleFrom(from)]);

        LinearExpr Sum(Func<int, long> weight) =>
            LinearExpr.WeightedSum(links.Select(link => link.Holds), links.Select(link => weight(link.From)));
    }

    // An explicit order for each pair leaves the linear solver to set the times. Interval constraints would try them tick by tick.
    private void KeepApart(Work one, Work other)
    {
        var (before, after) = (model.NewBoolVar(""), model.NewBoolVar(""));
        model.Add(one.Start + one.Length <= other.Start).OnlyEnforceIf(before);
        model.Add(other.Start + other.Length <= one.Start).OnlyEnforceIf(after);
        model.AddAtMostOne([before, after]);
        var clashes = one.Coater == other.Coater
            ? one.Crews.SelectMany(crew => other.Crews.Select(rival => (crew, rival)))
            : one.Crews.Zip(other.Crews);
        foreach (var (crew, rival) in clashes)
            model.AddBoolOr([crew.Not(), rival.Not(), before, after]);
    }

    private sealed record Work(int Place, int Coater, long Opens, IntVar Start, IntVar Length, BoolVar[] Crews);
}
