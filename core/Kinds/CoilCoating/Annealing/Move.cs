using System.Runtime.CompilerServices;

namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>
/// Consecutive places of the current order, from <paramref name="From"/> up to but not including <paramref name="To"/>.
/// </summary>
/// <param name="From">The first place.</param>
/// <param name="To">The place after the last.</param>
/// <param name="Flip">Switches of the first coil to invert.</param>
internal readonly record struct Piece(int From, int To, int Flip = 0);

/// <summary>A change to a plan: everything from place <see cref="First"/> on, as pieces of the current order. Reused.</summary>
internal sealed class Move
{
    public const int MostPieces = 4;
    private Pieces _pieces;

    public int First { get; private set; }

    public int Count { get; private set; }

    /// <summary>For how many runs of like coils after each new arc the tanks are chosen anew.</summary>
    public int Rechoose { get; private set; }

    public ref readonly Piece this[int index] => ref _pieces[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Move Begin(int first, int rechoose)
    {
        (First, Count, Rechoose) = (first, 0, rechoose);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Move Then(int from, int to, int flip = 0)
    {
        if (from < to)
            _pieces[Count++] = new Piece(from, to, flip);
        return this;
    }

    [InlineArray(MostPieces)]
    private struct Pieces
    {
        private Piece _first;
    }
}
