namespace Lineup.Core;

/// <summary>One fault in a user's input.</summary>
/// <param name="Code">A stable name for the sort of fault, such as <c>unknown-field</c>.</param>
/// <param name="Path">Where it is, such as <c>jobs[3].duration</c>.</param>
/// <param name="Message">The value found and the fix.</param>
public sealed record InputError(string Code, string Path, string Message);

/// <summary>Input was refused. Nothing was started.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<InputError> errors)
        : base(string.Join(Environment.NewLine, errors.Select(error => $"{error.Path}: {error.Message}"))) => Errors = errors;

    internal InputException(string code, string path, string message) : this([new InputError(code, path, message)])
    {
    }

    /// <summary>Every fault that was found.</summary>
    public IReadOnlyList<InputError> Errors { get; }
}
