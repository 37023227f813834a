using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Cli;

/// <summary>Reads the files that a command is given. The name <c>-</c> means standard input.</summary>
internal static class InputFile
{
    /// <summary>Parses a file, and puts its name in front of each fault's place.</summary>
    public static T Parse<T>(string path, Shell shell, Func<byte[], T> parse)
    {
        var bytes = Read(path, shell);
        try
        {
            return parse(bytes);
        }
        catch (InputException refused)
        {
            throw new InputException([.. refused.Errors.Select(error => error with { Path = Place(path, error.Path) })]);
        }
    }

    public static byte[] Read(string path, Shell shell)
    {
        try
        {
            if (path == "-")
                return ReadWithinLimit(shell.Input, path);
            if (Directory.Exists(path))
                throw new InputException("unreadable", path, "This is a folder. Give a file.");
            // Sharing lets a list be read while it is open in Excel.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return ReadWithinLimit(file, path);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException("unreadable", path, "There is no such file. Check its name and folder.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException("unreadable", path, $"The file cannot be read: {failure.Message}");
        }
    }

    private static string Place(string file, string path) =>
        (file == "-" ? "standard input" : file) + (path == "$" ? "" : $": {path}");

    // A pipe has no length to ask for.
    private static byte[] ReadWithinLimit(Stream stream, string path)
    {
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, count);
            if (bytes.Length > Limits.Bytes)
                throw new InputException([JsonText.TooLarge().Errors[0] with { Path = Place(path, "$") }]);
        }
        return bytes.ToArray();
    }
}
