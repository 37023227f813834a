using System.Runtime.CompilerServices;

namespace Lineup.Core.Solving.General;

/// <summary>
/// Consecutive places of a line's current order, from <paramref name="From"/> up to but not including <paramref name="To"/>.
/// </summary>
/// <param name="From">The first place.</param>
/// <param name="To">The place after the last.</param>
/// <param name="Line">The line that they are on now.</param>
/// <param name="Reversed">Whether they are to run backwards.</param>
internal readonly record struct Piece(int From, int To, int Line = 0, bool Reversed = false)
{
    public int Length => unchecked(To - From);

    /// <summary>The current place of the job that is to run after this many others of the piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceAt(int step) => unchecked(Reversed ? To - 1 - step : From + step);
}

/// <summary>
/// A change to one line: everything from place <see cref="First"/> on, as pieces of the current orders. Reused.
/// </summary>
internal sealed class Move
{
    public const int MostPieces = 4;
    private Pieces _pieces;

    public int Line { get; private set; }

    public int First { get; private set; }

    public int Count { get; private set; }

    public ref readonly Piece this[int index] => ref _pieces[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Move Begin(int first, int line = 0)
    {
        (First, Line, Count) = (first, line, 0);
        return this;
    }

    /// <summary>Adds places of the move's own line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Move Then(int from, int to) => Then(new Piece(from, to, Line));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Move Then(Piece piece)
    {
        if (piece.From < piece.To)
            _pieces[unchecked(Count++)] = piece;
        return this;
    }

    [InlineArray(MostPieces)]
    private struct Pieces
    {
        private Piece _first;
    }
}
