using Lineup.Core.Model;

namespace Lineup.Core.Solving.General;

/// <summary>Each line's order, which a search changes in place.</summary>
internal sealed class Sequences
{
    public Sequences(SearchSpace space)
    {
        Jobs = [.. space.Lines.Select(line => new int[line.Eligible.Length])];
        (Counts, LineOf, PlaceOf) = (new int[Jobs.Length], new int[space.Orders.Count], new int[space.Orders.Count]);
    }

    /// <summary>For each line its jobs, in the first <see cref="Counts"/> entries.</summary>
    public int[][] Jobs { get; }

    public int[] Counts { get; }

    public int[] LineOf { get; }

    public int[] PlaceOf { get; }

    /// <summary>The job before a place; at the start of a line, the number of jobs.</summary>
    public int Before(int line, int place) => place == 0 ? LineOf.Length : Jobs[line][unchecked(place - 1)];

    public void Load(int[][] orders)
    {
        for (var line = 0; line < orders.Length; line++)
            Replace(line, 0, orders[line]);
    }

    public int[][] Copy() => [.. Jobs.Select((jobs, line) => jobs[..Counts[line]])];

    /// <summary>Writes the order that a move makes, from its first place on, and gives its length.</summary>
    public int Write(Move move, Span<int> order)
    {
        var length = move.First;
        for (var index = 0; index < move.Count; length += move[index++].Length)
        {
            var (from, to, line, reversed) = move[index];
            Jobs[line].AsSpan(from..to).CopyTo(order[length..]);
            if (reversed)
                order.Slice(length, to - from).Reverse();
        }
        return length;
    }

    /// <summary>Gives a line another order, which is the same as its own before <paramref name="first"/>.</summary>
    public void Replace(int line, int first, ReadOnlySpan<int> order)
    {
        order[first..].CopyTo(Jobs[line].AsSpan(first));
        Counts[line] = order.Length;
        for (var place = first; place < order.Length; place++)
            (LineOf[order[place]], PlaceOf[order[place]]) = (line, place);
    }

    /// <summary>Whether every job on the move's line would still stand behind its predecessors there.</summary>
    public bool KeepsPrecedences(Move move, PrecedenceGraph precedences)
    {
        // A broken link has an end outside any one piece, so the longest need not be looked at. Nor need the line's own end.
        var (count, longest) = (move.Count, -1);
        count -= count > 0 && IsIntact(move[count - 1]) && move[count - 1].To == Counts[move.Line] ? 1 : 0;
        for (var index = 0; index < count; index++)
            longest = IsIntact(move[index]) && (longest < 0 || move[index].Length > move[longest].Length) ? index : longest;
        for (int index = 0, place = move.First; index < count; place += move[index++].Length)
        {
            for (var step = 0; index != longest && step < move[index].Length; step++)
            {
                var job = Jobs[move[index].Line][move[index].PlaceAt(step)];
                foreach (var earlier in precedences.Predecessors[job])
                {
                    if (PlaceAfter(move, earlier.Job) > place + step)
                        return false;
                }
                foreach (var later in precedences.Successors[job])
                {
                    if (PlaceAfter(move, later.Job) is var other and >= 0 && other < place + step)
                        return false;
                }
            }
        }
        return true;

        bool IsIntact(Piece piece) => piece.Line == move.Line && !piece.Reversed;
    }

    // -1 if the job will not be on the move's line.
    private int PlaceAfter(Move move, int job)
    {
        var (line, old) = (LineOf[job], PlaceOf[job]);
        if (line == move.Line && old < move.First)
            return old;
        for (int index = 0, place = move.First; index < move.Count; place += move[index++].Length)
        {
            if (move[index] is var piece && piece.Line == line && old >= piece.From && old < piece.To)
                return place + (piece.Reversed ? piece.To - 1 - old : old - piece.From);
        }
        return -1;
    }
}
