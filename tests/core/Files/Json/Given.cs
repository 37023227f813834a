using System.Text;

namespace Lineup.Core.Tests.Files.Json;

/// <summary>Small inputs, written with single quotes to keep them readable.</summary>
internal static class Given
{
    public static string Quoted(string text) => text.Replace('\'', '"');

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static Instance Machine(string jobs, string line = "", string more = "") =>
        Instance.Parse(Quoted($"{{'format': 1, 'kind': 'changeover', {more} 'line': {{{line}}}, 'jobs': [{jobs}]}}"));

    public static IReadOnlyList<InputError> Faults(Func<object> read) => Assert.Throws<InputException>(read).Errors;

    public static InputError Fault(Func<object> read) => Assert.Single(Faults(read));

    /// <summary>A file of the repository, which the tests run inside.</summary>
    public static string InRepository(string path)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "Lineup.slnx")))
            folder = folder.Parent;
        return Path.Join(folder.FullName, path);
    }
}
