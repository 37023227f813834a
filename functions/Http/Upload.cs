using System.Runtime.InteropServices;
using Lineup.Core;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Lineup.Functions.Http;

/// <summary>A form upload: an order list, its line, and the changeover tables that the line names.</summary>
/// <param name="Orders">Null if <paramref name="Line"/> is a whole instance.</param>
/// <param name="Line">JSON.</param>
/// <param name="Tables">The form's other files.</param>
internal sealed record Upload(NamedFile? Orders, NamedFile Line, IReadOnlyList<NamedFile> Tables)
{
    private const int MostParts = 32;
    private const string Advice = "Send the order list in the field orders, and the line's JSON in the field line.";

    public static bool IsIn(HttpRequest request) =>
        request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>Fields of other names are told apart by their files' extensions, where that leaves no doubt.</summary>
    /// <exception cref="InputException">The form is damaged, or lacks a file.</exception>
    public static async Task<Upload> ReadAsync(HttpRequest request)
    {
        var parts = await PartsAsync(request);
        var line = Take(part => part.Field == "line")
            ?? Take(part => !OrderList.HasListExtension(part.File.Name) && part.Field != "orders");
        var orders = Take(part => part.Field == "orders") ?? Take(part => part.Field != "table");
        if (line is null && orders is not null && !OrderList.HasListExtension(orders.Name))
            (line, orders) = (orders, null);
        return line is null
            ? throw new InputException("missing", "line", $"The form has no line. {Advice}")
            : new Upload(orders, line, [.. parts.Select(part => part.File)]);

        NamedFile? Take(Predicate<(string Field, NamedFile File)> fits)
        {
            var found = parts.FindAll(fits);
            string[] names = [.. found.Select(part => part.File.Name)];
            if (found.Count > 1)
                throw new InputException("ambiguous", "$", $"Found {Wording.List(names)} for one purpose. {Advice}");
            parts.RemoveAll(fits);
            return found.Select(part => part.File).FirstOrDefault();
        }
    }

    /// <exception cref="InputException">With the faults of all files.</exception>
    public OrderList Read()
    {
        var unused = Tables.ToList();
        var list = Orders is null ? new OrderList(Instance.Parse(Line.Bytes), []) : OrderList.Read(Orders, Line, Table);
        var unread = unused.Select(file => $"{file.Name}: No rule names this as its table, so it was not read.");
        return list with { Notes = [.. list.Notes, .. unread] };

        byte[]? Table(string name)
        {
            var wanted = Path.GetFileName(name);
            var file = Tables.FirstOrDefault(each => each.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
            unused.RemoveAll(each => each == file);
            return file?.Bytes;
        }
    }

    private static async Task<List<(string Field, NamedFile File)>> PartsAsync(HttpRequest request)
    {
        var quoted = MediaTypeHeaderValue.TryParse(request.ContentType, out var type) ? type.Boundary : default;
        if (HeaderUtilities.RemoveQuotes(quoted).Value is not { Length: > 0 and <= 70 } boundary)
            throw new InputException("damaged", "$", $"Found no form with a boundary. Send multipart/form-data. {Advice}");
        MemoryMarshal.TryGetArray(await request.ReadBodyAsync(), out var bytes);
        using var body = new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count);
        var (reader, parts) = (new MultipartReader(boundary, body), new List<(string, NamedFile)>());
        try
        {
            while (await reader.ReadNextSectionAsync() is { } section)
            {
                if (parts.Count == MostParts)
                    throw new InputException("limit", "$", $"The form is past the limit of {MostParts} fields. {Advice}");
                var header = section.GetContentDispositionHeader();
                var field = header?.Name.Value ?? "";
                using var content = new MemoryStream();
                await section.Body.CopyToAsync(content);
                var name = Path.GetFileName(header?.FileNameStar.Value ?? header?.FileName.Value ?? field);
                parts.Add((field, new(name, content.ToArray())));
            }
        }
        catch (Exception damage) when (damage is IOException or InvalidDataException)
        {
            throw new InputException("damaged", "$", "The form is cut off or malformed. Send it again.");
        }
        return parts;
    }
}
