using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Own;

/// <summary>
/// Simulated annealing over orders. Nothing is known of the scale of a rule's costs, so the temperature is steered by
/// the share of worse orders that it lets through, and that share falls along the way.
/// </summary>
internal sealed class OrderAnnealer(OwnLine line, Likeness likeness)
{
    private const double Cooling = 30;
    private const double Gain = 0.1;
    private readonly OrderMoves _moves = new(line, likeness);

    public long Evaluations { get; private set; }

    /// <summary>The best order met in that many steps, of which at first a share <paramref name="heat"/> may go uphill.</summary>
    public Plan Improve(int[] start, int steps, double heat, Rng rng, Budget budget)
    {
        using var pricer = line.Borrow();
        int[] order = [.. start], trial = [.. start], leader = [.. start];
        var price = pricer.Price(order);
        var (best, temperature, share, decay) = (price, 0.0, heat, Math.Pow(Cooling, -1.0 / steps));
        var canMove = order.Length - line.Orders.Pinned.Length > 1;
        for (var step = 0; canMove && step < steps && !budget.IsOver; step++, share *= decay)
        {
            order.CopyTo(trial, 0);
            _moves.Change(trial, rng);
            var tried = pricer.Price(trial);
            Evaluations++;
            budget.Spend(pricer.Work);
            // While no order is allowed, costs must not keep the search from wandering to one that is.
            var wanders = best.Violation > 0 && step > steps / 4;
            if (tried.Violation > price.Violation
                || (tried.Violation == price.Violation && !wanders && !Lets(tried.Cost - price.Cost)))
            {
                continue;
            }

            (order, trial, price) = (trial, order, tried);
            if (price.Beats(best))
            {
                best = price;
                order.CopyTo(leader, 0);
            }
        }
        return best.PlanOf(leader);

        bool Lets(double rise)
        {
            if (rise <= price.Cost * 1e-12)
                return true;
            if (temperature == 0)
                temperature = rise * share;
            var lets = rise < temperature * 20 && rng.NextDouble() < Math.Exp(-rise / temperature);
            temperature *= lets ? 1 - Gain : 1 + (Gain * share);
            return lets;
        }
    }
}
