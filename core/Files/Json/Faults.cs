namespace Lineup.Core.Files.Json;

/// <summary>Collects an input's faults, so that the user can mend them all in one go.</summary>
internal sealed class Faults
{
    private const int MostListed = 1000;
    private readonly List<InputError> _errors = [];

    public int Count { get; private set; }

    public IReadOnlyList<InputError> Listed => _errors;

    public void Add(string code, string path, string message)
    {
        if (++Count <= MostListed)
            _errors.Add(new(code, path, message));
    }

    /// <summary>Runs a reader that throws, and keeps its faults beside the others.</summary>
    public T? Collect<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException refused)
        {
            foreach (var error in refused.Errors)
                Add(error.Code, error.Path, error.Message);
            return default;
        }
    }

    /// <param name="rank">Sorts the faults; by default they stay in the order found.</param>
    public void ThrowIfAny(Func<InputError, int>? rank = null)
    {
        if (Count == 0)
            return;
        InputError[] more = Count > MostListed ? [new("more", "$", $"{Count - MostListed} more faults. Mend these first.")] : [];
        throw new InputException([.. _errors.OrderBy(error => rank?.Invoke(error)), .. more]);
    }
}
