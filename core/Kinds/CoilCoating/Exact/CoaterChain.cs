namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>
/// The coils of a fixed order that use one coater, called its <i>users</i> and counted from 0. The users −1 and −2 are the
/// initial contents of the first and second tank, and user <see cref="Count"/> is "never".
/// </summary>
internal sealed class CoaterChain
{
    private readonly CoilLine _line;
    private readonly int[] _places;
    private readonly int[] _contents;

    public CoaterChain(CoilLine line, int[] order, int coater)
    {
        (_line, Coater) = (line, coater);
        _places = [.. Enumerable.Range(0, order.Length).Where(place => line.Content(order[place], coater) != CoilLine.Nothing)];
        _contents =
            [line.Initial(coater, 1), line.Initial(coater, 0), .. _places.Select(place => line.Content(order[place], coater))];
    }

    public int Coater { get; }

    public int Count => _places.Length;

    public bool IsShuttle => _line.Coaters[Coater].IsShuttle;

    /// <summary>Whether one of its tanks can be idle before a coil that uses it.</summary>
    public bool HasWindows => Count > 0 && (IsShuttle || _places[^1] >= Count);

    /// <summary>Those of the coaters that some coil uses.</summary>
    public static CoaterChain[] All(CoilLine line, int[] order) =>
        [.. Enumerable.Range(0, line.Coaters.Length).Select(coater => new CoaterChain(line, order, coater))
            .Where(chain => chain.Count > 0)];

    public static int InitialOf(int tank) => -1 - tank;

    public int Place(int user) => _places[user];

    /// <summary>The place from which a user's tank is idle.</summary>
    public int IdleFrom(int user) => user < 0 ? 0 : _places[user] + 1;

    /// <summary>The work between two users that follow each other on a tank.</summary>
    public int Setup(int from, int to) => to == Count ? 0 : _line.Setup(Coater, _contents[from + 2], _contents[to + 2]);

    /// <summary>Each user with the one before it on its tank.</summary>
    public IEnumerable<(int From, int To)> Links(Allocation allocation)
    {
        int[] lastOn = [InitialOf(0), InitialOf(1)];
        for (var user = 0; user < Count; user++)
        {
            var tank = allocation.TankOf(_places[user], Coater);
            yield return (lastOn[tank], user);
            lastOn[tank] = user;
        }
    }

    /// <summary>The users that the tank which sits out user <paramref name="next"/> may serve next.</summary>
    public IEnumerable<int> Returns(int next) => IsShuttle ? Enumerable.Range(next + 1, Count - next) : [Count];
}
