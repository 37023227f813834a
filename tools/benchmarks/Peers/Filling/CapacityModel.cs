using Google.OrTools.Sat;
using Lineup.Benchmarks.Peers.Sequencing;
using Lineup.Core.Kinds.Filling;

namespace Lineup.Benchmarks.Peers.Filling;

/// <summary>
/// One capacity's groups. Handed on along the arcs are the open group's size, the gap that it has earned, and how much of that
/// gap is still to pass.
/// </summary>
internal sealed class CapacityModel
{
    private readonly LineModel _whole;
    private readonly HintedModel _model;
    private readonly Capacity _capacity;

    /// <summary>By node; null for a lot that does not count against this capacity.</summary>
    private readonly (BoolVar Flag, int Slot)?[] _opens;

    public CapacityModel(LineModel whole, int index)
    {
        (_whole, _model, _capacity) = (whole, whole.Model, whole.Line.Capacities[index]);
        _opens = [.. whole.Lots.Select((lot, node) => Array.IndexOf(lot.Capacities, index) is >= 0 and var slot
            ? (_model.Choice(whole.Hint.Opens[lot.FirstSlot + slot], whole.Cuts.Touch(node)), lot.FirstSlot + slot)
            : ((BoolVar, int)?)null)];
        if (_capacity.ByVolume)
            Total(node => whole.Lots[node].Volume, _capacity.Limit);
        else
            LimitElapsed();
        KeepGaps();
    }

    private IEnumerable<int> Members => Enumerable.Range(0, _opens.Length).Where(node => _opens[node] is not null);

    public void Read(Func<IntVar, long> solution, Decisions decisions)
    {
        foreach (var (flag, slot) in _opens.OfType<(BoolVar, int)>())
            decisions.Opens[slot] = solution(flag) == 1;
    }

    private bool OpensInHint(int node) => _whole.Hint.Opens[_opens[node]!.Value.Slot];

    /// <summary>By node, the open group's total after it. It starts past the limit, so the first lot opens one.</summary>
    private Hinted[] Total(Func<int, long> amount, long limit)
    {
        var (received, left) = (new Hinted[_opens.Length], new Hinted[_opens.Length]);
        for (var node = 0; node < _opens.Length; node++)
        {
            left[node] = received[node] = _model.Whole(0, limit + 1, node == 0 ? limit + 1 : left[node - 1].Hint);
            if (_opens[node] is not { } opens)
                continue;
            left[node] = _model.Whole(amount(node), limit, amount(node) + (OpensInHint(node) ? 0 : received[node].Hint));
            _model.Add(left[node].Value >= received[node].Value + amount(node)).OnlyEnforceIf(opens.Flag.Not());
        }
        _whole.HandOn(received, left, limit + 1);

        // Redundant: the fewest groups that hold it all.
        _model.Add(limit * LinearExpr.Sum(Members.Select(node => _opens[node]!.Value.Flag)) >= Members.Sum(amount));
        return left;
    }

    private void LimitElapsed()
    {
        var limit = _capacity.Limit / _whole.Unit;
        var (received, left, most) = (new Hinted[_opens.Length], new Hinted[_opens.Length], limit + 1 + _whole.Horizon);
        for (var node = 0; node < _opens.Length; node++)
        {
            received[node] = _model.Whole(0, most, node == 0 ? limit + 1 : left[node - 1].Hint);
            var (pause, member) = (_whole.Pauses[node], _opens[node] is not null);
            var hint = _whole.HintedSpan(node) + (member && OpensInHint(node) ? 0 : received[node].Hint + pause.Hint);
            left[node] = _model.Whole(0, member ? limit : most, hint);
            _model.Add(left[node].Value >= _whole.Span(node));
            var goesOn = _model.Add(left[node].Value >= received[node].Value + pause.Value + _whole.Span(node));
            if (_opens[node] is { } opens)
                goesOn.OnlyEnforceIf(opens.Flag.Not());
        }
        _whole.HandOn(received, left, limit + 1);
    }

    private void KeepGaps()
    {
        var gap = _capacity.Gap / _whole.Unit;
        var mostEarned = Members.Sum(Earns);
        var earned = mostEarned == 0 ? new Hinted[_opens.Length] : Total(Earns, mostEarned);
        var (received, left) = (new Hinted[_opens.Length], new Hinted[_opens.Length]);
        for (var node = 0; node < _opens.Length; node++)
        {
            var pause = _whole.Pauses[node];
            received[node] = _model.Whole(0, gap + mostEarned, node == 0 ? 0 : left[node - 1].Hint);
            if (_opens[node] is { } opens)
            {
                left[node] = _model.Whole(gap, gap + mostEarned, gap + earned[node].Hint);
                _model.Add(left[node].Value == gap + earned[node].Value);
                _model.Add(pause.Value >= received[node].Value).OnlyEnforceIf(opens.Flag);
                continue;
            }
            var hint = Math.Max(0, received[node].Hint - pause.Hint - _whole.HintedSpan(node));
            left[node] = _model.Whole(0, gap + mostEarned, hint);
            _model.Add(left[node].Value >= received[node].Value - pause.Value - _whole.Span(node));
        }
        _whole.HandOn(received, left, 0);

        long Earns(int node) => (_capacity.GapAfter(_whole.Lots[node].Volume) - _capacity.Gap) / _whole.Unit;
    }
}
