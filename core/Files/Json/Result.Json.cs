using System.Text;
using System.Text.Json;
using Lineup.Core.Files.Json;

namespace Lineup.Core;

public sealed partial record Result
{
    /// <summary>Reads a result from JSON text. It is not checked against any instance.</summary>
    /// <exception cref="InputException">With all of the input's faults.</exception>
    public static Result Parse(string json) => Parse(Encoding.UTF8.GetBytes(json));

    /// <summary>Reads a result from the bytes of a JSON file. It is not checked against any instance.</summary>
    /// <exception cref="InputException">With all of the input's faults.</exception>
    public static Result Parse(ReadOnlySpan<byte> json) => ResultReader.Read(JsonText.Parse(json));

    /// <summary>The result as JSON.</summary>
    public string ToJson() => Encoding.UTF8.GetString(ToUtf8());

    internal byte[] ToUtf8() => JsonSerializer.SerializeToUtf8Bytes(this, ResultJson.Readable.Result);
}
