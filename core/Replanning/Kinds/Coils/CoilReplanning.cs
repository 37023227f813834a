using System.Text.Json.Nodes;
using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Model;
using Lineup.Core.Solving;

namespace Lineup.Core.Replanning;

/// <summary>
/// A coating line remembers what its tanks hold, and what crews have done or can still do while the frozen coils run.
/// </summary>
internal sealed class CoilReplanning : IReplanning
{
    /// <summary>The bounds that count no setup.</summary>
    private static readonly string[] BlindToCrews = ["duration", "transitions"];

    public int EstimateCost => 20;

    public void KeepState(JsonObject before, JsonObject line)
    {
        foreach (var (index, coater) in line["coaters"]!.AsArray().Index())
        {
            if (before["coaters"]!.AsArray()
                .FirstOrDefault(old => JsonNode.DeepEquals(old!["name"], coater!["name"])) is not { } known)
            {
                continue;
            }
            if (!JsonNode.DeepEquals(known["tanks"], coater!["tanks"]))
            {
                throw new InputException("conflict", $"line.coaters[{index}].tanks",
                    $"Found {coater["tanks"]}, but the coater has {known["tanks"]}. To change its tanks, register the "
                        + "line again.");
            }
            coater["initial"] = known["initial"]?.DeepClone();
        }
        line["coaters"]!.AsArray().Select(coater => coater!.AsObject()).Where(coater => coater["initial"] is null).ToList()
            .ForEach(coater => coater.Remove("initial"));
    }

    public void CarryOver(Problem whole, Past past, JsonObject line)
    {
        var coils = LineOf(whole);
        var history = new CoilHistory(coils, past.Slots);
        foreach (var (tank, use) in history.Last)
            Fill(coils, line, tank, coils.Coaters[tank.Coater].Coatings[use.Coil]!);
        foreach (var (tank, coating) in Prepared(coils, history, past))
            Fill(coils, line, tank, coating);
    }

    // Swapping a coater's tanks for all that follows changes only their first setups, and those are what the past can help with.
    public Slot[] Join(Problem whole, Past past, Slot[] following, Placement placement)
    {
        if (past.Slots.Length == 0 || following.Length == 0)
            return following;
        var line = LineOf(whole);
        var best = new CrewHandover(line, past, following, placement).Run();
        foreach (var coater in line.Coaters.Where(coater => coater.IsShuttle))
        {
            var swapped = Array.ConvertAll(following, slot => slot with
            {
                Tanks = slot.Tanks?.ToDictionary(tank => tank.Key, tank => tank.Key == coater.Name ? 3 - tank.Value : tank.Value),
            });
            if (new CrewHandover(line, past, swapped, placement).Run() is var joined && IsBetter(joined, best))
                (following, best) = (swapped, joined);
        }
        return best;

        // No coil may end later, since it may have a hard rule to keep.
        static bool IsBetter(Slot[] one, Slot[] other) =>
            one.Zip(other).All(pair => pair.First.End <= pair.Second.End)
                && one.Sum(slot => slot.End) < other.Sum(slot => slot.End);
    }

    // Take a schedule that keeps the past, and drop the crew work that it has there. That lengthens only the first setup
    // on each tank: by no more than the tank's idle production time, or by the whole setup if the tank counts as prepared.
    public long HeadStart(Problem whole, Past past, string bound)
    {
        var line = LineOf(whole);
        if (BlindToCrews.Contains(bound) || line.Crews == 0)
            return 0;
        var history = new CoilHistory(line, past.Slots);
        var (prepared, end) = (Prepared(line, history, past).ToDictionary(), history.ProducedBefore[^1]);
        var begun = CrewHandover.Begun(history, past).ToDictionary(each => each.Tank, each => history.Span(each.Piece).From);
        var (whollyLost, partlyLost, longest, tanks) = (0L, 0L, 0L, 0);
        foreach (var (index, coater) in line.Coaters.Index())
        {
            foreach (var tank in Enumerable.Range(0, coater.Tanks).Select(tank => new TankId(index, tank))
                .Where(tank => history.ContentOf(tank) != CoilLine.Nothing))
            {
                var idle = end - Math.Max(history.IdleFrom(tank),
                    Math.Min(history.Produced(past.Now), begun.GetValueOrDefault(tank, end)));
                var setup = (long)coater.ColorChange + coater.RollerChange;
                if (prepared.ContainsKey(tank))
                    (whollyLost, tanks) = (whollyLost + setup, tanks + 1);
                else if (idle > 0)
                    (partlyLost, longest, tanks) = (partlyLost + Math.Min(idle, setup), Math.Max(longest, idle), tanks + 1);
            }
        }
        // Each stoppage is rounded up by itself.
        return line.Stoppage(whollyLost + Math.Min(partlyLost, line.Crews * longest)) + tanks;
    }

    // No field shortens one stoppage. So a tank whose setup did not fit is said to have held that coating from the start.
    public Slot[] Restate(Problem whole, Slot[] slots, LineRestating restating)
    {
        var line = LineOf(whole);
        TransitionRestating.Restate(line.Orders, line.Transitions, slots, restating);
        var history = new CoilHistory(line, slots);
        Dictionary<TankId, TankUse> excused = [];
        foreach (var uses in history.Uses.GroupBy(use => use.Place))
        {
            var (slot, left) = (slots[uses.Key], new Queue<TankUse>(uses.OrderByDescending(Left)));
            while (line.Stoppage(left.Sum(Left)) - slot.TimeIn(TaskTypes.Stoppage) is > 0 and var lacking)
            {
                var use = left.Dequeue();
                var (coater, tank) = (line.Coaters[use.Tank.Coater].Name, use.Tank.Tank + 1);
                excused[use.Tank] = use;
                restating.Restate(new(slot.Job, $"setup {coater}", lacking > Breach.Drift,
                    $"{slot.Job} started {Wording.Minutes(lacking)} minutes before its setup on tank {tank} of {coater} can have "
                        + "been over."));
            }
        }

        Slot[] restated = [.. slots];
        foreach (var use in history.Uses)
        {
            var (coater, last) = (line.Coaters[use.Tank.Coater], excused.GetValueOrDefault(use.Tank));
            if (history.WorkFor(use) is { } piece)
            {
                var fitted = Fitted(use, piece, isExcused: use.Place <= last?.Place);
                var work = restated[use.Place].Work.Select(each => each == piece ? fitted : each).OfType<CrewWork>();
                restated[use.Place] = restated[use.Place] with { Work = [.. work] };
            }
            if (use == last)
                restating.Edit(() => Fill(line, restating.Line(), use.Tank, coater.Coatings[use.Coil]!));
            else if (use.Place < last?.Place)
                restating.Edit(() => restating.Job(slots[use.Place].Job)["colors"]!.AsObject().Remove(coater.Name));
        }
        return restated;

        // The coils that a crew worked through may have run longer than planned, or its setup have become needless.
        (long From, long To) Useful(TankUse use, CrewWork piece) =>
            history.Span(piece) is var (from, to) && from >= use.IdleFrom ? (from, Math.Min(to, from + use.Setup)) : (0, 0);

        CrewWork? Fitted(TankUse use, CrewWork piece, bool isExcused) => Useful(use, piece) is var (from, to)
            && (isExcused || to <= from)
            ? null
            : to == history.Span(piece).To ? piece : piece with { End = Ticks.ToMinutes(history.MomentOf(to - 1) + 1) };

        long Left(TankUse use) =>
            use.Setup - (history.WorkFor(use) is { } piece && Useful(use, piece) is var (from, to) ? to - from : 0);
    }

    public IOrderPricer PricerFor(Problem rest, Approach approach, Slot[] upcoming) =>
        new CoilPricer((CoilProblem)rest, approach, upcoming);

    private static CoilLine LineOf(Problem problem) => ((CoilProblem)problem).Line;

    /// <summary>The tanks that crews refill within the past, and what they then hold.</summary>
    private static IEnumerable<(TankId Tank, Coating Coating)> Prepared(CoilLine line, CoilHistory history, Past past)
    {
        foreach (var (tank, piece, place) in CrewHandover.Begun(history, past))
        {
            var (coater, coil) = (line.Coaters[tank.Coater], line.Orders.IndexOf[piece.Job]);
            var held = history.Last.TryGetValue(tank, out var use) ? coater.Coatings[use.Coil] : coater.Initial[tank.Tank];
            var ((from, to), wanted) = (history.Span(piece), coater.Coatings[coil]!);
            var setup = line.Setup(tank.Coater, history.ContentOf(tank), line.Content(coil, tank.Coater));
            if (place < past.Certain)
                yield return (tank, wanted);
            else if (held is not null && to - from >= setup)
                yield return (tank, wanted with { Width = Math.Max(wanted.Width, held.Width) });
            else if (held is not null && held.Color != wanted.Color && to - from >= coater.ColorChange)
                yield return (tank, wanted with { Width = held.Width });
        }
    }

    private static void Fill(CoilLine coils, JsonNode line, TankId tank, Coating coating)
    {
        var coater = line["coaters"]![tank.Coater]!;
        if (coater["initial"] is not JsonArray { Count: > 0 })
            coater["initial"] = new JsonArray(new JsonNode?[coils.Coaters[tank.Coater].Tanks]);
        coater["initial"]![tank.Tank] = new JsonObject { ["color"] = coating.Color, ["width"] = coating.Width };
    }
}
