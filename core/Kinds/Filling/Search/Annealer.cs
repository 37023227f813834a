using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Simulated annealing over the order and the hints of a <see cref="IncrementalEvaluator"/>.</summary>
internal sealed class Annealer
{
    private const int NearPlaces = 24;
    private const int UsualPlaces = 40;
    private const int FarPlaces = 200;
    private readonly FillingLine _line;
    private readonly Lot[] _lots;
    private readonly int _pinned;
    private readonly bool _hasTable;
    private readonly long[] _families;
    private readonly int[][] _sameBase;
    private readonly int[][] _sameFlavor;
    private Rng _rng = null!;

    public Annealer(FillingLine line)
    {
        (_line, _lots, _pinned, Evaluator) = (line, line.Lots, line.Orders.Pinned.Length, new IncrementalEvaluator(line));
        (_hasTable, _families) = (line.Orders.Uses(Features.Transitions), FamiliesOf(line));
        (_sameBase, _sameFlavor) = (Alike(ProductCode.BaseShift), Alike(ProductCode.FlavorShift));

        int[][] Alike(int shift)
        {
            var classes = Enumerable.Range(0, line.Count)
                .GroupBy(lot => _families[lot] >> shift).ToDictionary(each => each.Key, each => each.ToArray());
            return Array.ConvertAll(_families, family => classes[family >> shift]);
        }
    }

    public IncrementalEvaluator Evaluator { get; }

    public long Moves { get; private set; }

    /// <summary>Goes on at one temperature, and returns the best decisions met on the way that beat a plan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Decisions? Run(int moves, double temperature, Plan toBeat, Rng rng, Budget budget)
    {
        _rng = rng;
        Decisions? best = null;
        var record = (toBeat.Violation, toBeat.Cost, toBeat.SetupTime);
        var counted = Evaluator.LotsRun;
        for (var move = 0; move < moves && _lots.Length > 0; move++)
        {
            if (move % 512 == 0 || Evaluator.LotsRun > counted + 20_000)
            {
                budget.Spend(((Evaluator.LotsRun - counted) * 2e-8) + 3e-5);
                counted = Evaluator.LotsRun;
                if (budget.IsOver)
                    break;
            }
            Moves++;

            // With many lots, records are too frequent and too long to copy each.
            if (Move(-temperature * Math.Log(1 - rng.NextDouble())) && _lots.Length <= FarPlaces
                && Evaluator.Rank.CompareTo(record) < 0)
            {
                (best, record) = (Evaluator.ToDecisions(), Evaluator.Rank);
            }
        }
        return Evaluator.Rank.CompareTo(record) < 0 ? Evaluator.ToDecisions() : best;
    }

    // Moves keep runs of a base or flavor together. Lots that a table treats alike count as a flavor, and without bases as a
    // base.
    private static long[] FamiliesOf(FillingLine line)
    {
        var products = Array.ConvertAll(line.Lots, lot => lot.Product);
        if ((line.Orders.Transitions.IsNone ? line.Orders.TransitionCosts : line.Orders.Transitions)?.Lookup is not { } table)
            return products;
        Dictionary<(long, int), int> numbers = [];
        var hasBases = Array.Exists(products, product => (product ^ products[0]) >> ProductCode.BaseShift != 0);
        return [.. products.Select((product, lot) =>
        {
            var key = (product >> ProductCode.FlavorShift, table.Columns[lot]);
            var number = numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key];
            return ProductCode.Of(hasBases ? (int)(product >> ProductCode.BaseShift) : number, number, 0);
        })];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Move(double tolerance)
    {
        var kind = _rng.Next(100);
        if (kind < 5 || _lots.Length - _pinned < 2)
            return ChangeHint(tolerance);
        var (first, next) = Block(Source());
        var target = Target(first, next);
        if (kind < 50)
        {
            var (reversed, cut) = (_rng.Next(2) == 0, CutNear(target));
            return cut < first ? Exchange(cut, cut, first, next, false, reversed, tolerance)
                : cut > next && Exchange(first, next, cut, cut, reversed, false, tolerance);
        }
        if (kind < 88)
        {
            var (start, end) = Block(target);
            var (one, other) = (_rng.Next(2) == 0, _rng.Next(2) == 0);
            return end <= first ? Exchange(start, end, first, next, one, other, tolerance)
                : start >= next && Exchange(first, next, start, end, one, other, tolerance);
        }

        // Built-in changeovers are the same in both directions, so a reversal changes only two of them.
        var far = CutNear(target);
        (first, next) = far <= first ? (far, _rng.Next(2) == 0 ? first : next) : (_rng.Next(2) == 0 ? first : next, far);
        return next - first > 1 && Exchange(first, next, next, next, true, false, tolerance);
    }

    // Prefers places where time is wasted.
    private int Source()
    {
        var place = _rng.Between(_pinned, _lots.Length - 1);
        for (var tries = _rng.Next(4) == 0 ? 8 : 0; tries > 0 && !Evaluator.WastesTimeAt(place); tries--)
            place = _rng.Between(_pinned, _lots.Length - 1);
        return place;
    }

    private int Target(int first, int next)
    {
        var kind = _rng.Next(10);
        if (kind < 6 && Relative(_rng.Next(2) == 0 ? first : next - 1, kind < 3) is var place && place >= _pinned
            && (place < first || place >= next))
        {
            return place;
        }
        return Around(first, next, kind == 9 ? LongReach() : kind == 8 ? 4 : NearPlaces);
    }

    // A trial's work grows with the distance, so far moves are few.
    private int LongReach() => _rng.Next(4) == 0 ? FarPlaces : UsualPlaces;

    private int Around(int first, int next, int reach) =>
        _rng.Between(Math.Max(_pinned, first - reach), Math.Min(_lots.Length, next + reach) - 1);

    // The place of a lot of the same flavor or base.
    private int Relative(int of, bool byFlavor)
    {
        var alike = (byFlavor ? _sameFlavor : _sameBase)[Evaluator.Order[of]];
        var place = Evaluator.PlaceOf(alike[_rng.Next(alike.Length)]);
        var reach = LongReach();
        if (Math.Abs(place - of) <= reach)
            return place;
        var shift = byFlavor ? ProductCode.FlavorShift : ProductCode.BaseShift;
        for (var tries = 0; tries < 16 && (tries == 0 || (FamilyAt(place) ^ FamilyAt(of)) >> shift != 0); tries++)
            place = Around(of, of + 1, Math.Min(reach, FarPlaces / 3));
        return place;
    }

    // A lot, a few lots, or the run of a flavor or base around a place.
    private (int First, int Next) Block(int place)
    {
        var kind = _rng.Next(10);
        if (kind < 6)
            return (place, Math.Min(_lots.Length, place + (kind < 4 ? 1 : kind < 5 ? 2 : 2 + _rng.Next(4))));
        var shift = kind < 8 ? ProductCode.FlavorShift : ProductCode.BaseShift;
        return (RunStart(place, shift), RunEnd(place, shift));
    }

    private int CutNear(int place) => _rng.Next(6) switch
    {
        < 2 => place,
        < 4 => place + 1,
        4 => RunStart(place, ProductCode.BaseShift),
        _ => RunEnd(place, ProductCode.BaseShift),
    };

    private int RunStart(int place, int shift)
    {
        while (place > _pinned && (FamilyAt(place - 1) ^ FamilyAt(place)) >> shift == 0)
            place--;
        return place;
    }

    private int RunEnd(int place, int shift)
    {
        while (place + 1 < _lots.Length && (FamilyAt(place + 1) ^ FamilyAt(place)) >> shift == 0)
            place++;
        return place + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long FamilyAt(int place) => _families[Evaluator.Order[place]];

    // From a lot to the one at a place; nothing past the last place.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SetupInto(int from, int place) => place < _lots.Length ? _line.LeastSetup(from, Evaluator.Order[place]) : 0;

    // Exchanges an early and a late block, of which one may be empty.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Exchange(int first, int middle, int late, int next, bool reverseEarly, bool reverseLate, double tolerance)
    {
        var order = Evaluator.Order;
        var (last, added) = (_line.LotBefore(order, first), 0L);
        Join(late, next, reverseLate);
        Join(middle, late, false);
        Join(first, middle, reverseEarly);
        added += SetupInto(last, next) - SetupInto(order[next - 1], next);

        // A change seldom saves a whole cleaning, so most must pay their way without it.
        if (!Evaluator.IsPromising(first, next, added + (_rng.Next(8) == 0 ? 0 : _line.CheapestCleaning), tolerance))
            return false;

        var at = first;
        Put(late, next, reverseLate);
        Put(middle, late, false);
        Put(first, middle, reverseEarly);
        return Evaluator.Try(first, next, added, tolerance);

        void Join(int start, int end, bool reversed)
        {
            if (start == end)
                return;
            added += SetupInto(last, reversed ? end - 1 : start) - SetupInto(_line.LotBefore(order, start), start);
            for (var place = start + 1; _hasTable && reversed && place < end; place++)
                added += SetupInto(order[place], place - 1) - SetupInto(order[place - 1], place);
            last = order[reversed ? start : end - 1];
        }

        void Put(int start, int end, bool reversed)
        {
            var block = Evaluator.Trial.AsSpan(at, end - start);
            Evaluator.Order.AsSpan(start, end - start).CopyTo(block);
            if (reversed)
                block.Reverse();
            at += block.Length;
        }
    }

    private bool ChangeHint(double tolerance)
    {
        var place = _rng.Next(_lots.Length);
        ref readonly var lot = ref _lots[Evaluator.Order[place]];
        var forGroup = lot.Capacities.Length > 0 && _rng.Next(3) == 0;
        ref var hint = ref forGroup
            ? ref Evaluator.GroupHints[lot.FirstSlot + _rng.Next(lot.Capacities.Length)]
            : ref Evaluator.CleaningHints[Evaluator.Order[place]];
        var old = hint;
        hint = old != Hint.None ? Hint.None : (forGroup ? _rng.Next(3) == 0 : Evaluator.CleansAt(place)) ? Hint.No : Hint.Yes;
        if (Evaluator.Try(place, Math.Min(_lots.Length, place + 4), 0, tolerance))
            return true;
        hint = old;
        return false;
    }
}
