using System.Runtime.InteropServices;
using System.Text;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Lineup.Functions.Http;

/// <summary>
/// A form upload: a planner's order list, tables and workbooks with or without a line file, or a JSON instance.
/// </summary>
internal sealed record Upload(OrderFiles Files)
{
    private const int MostParts = 32;
    private const string Advice = "Send the order list in the field orders, its tables in table, and any line's JSON in line.";
    private static readonly string[] TextFields = ["edits", "accept", "start"];

    public static bool IsIn(HttpRequest request) =>
        request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>Fields of other names are told apart by their files' extensions and contents.</summary>
    /// <param name="request">The request.</param>
    /// <param name="remembers">Whether only the files in the field <c>new</c> are to fill in the line file.</param>
    /// <exception cref="InputException">The form is damaged, or has two files for one purpose.</exception>
    public static async Task<Upload> ReadAsync(HttpRequest request, bool remembers = false)
    {
        var parts = await PartsAsync(request);
        var texts = parts.Where(part => TextFields.Contains(part.Field)).ToLookup(part => part.Field, part => part.File.Bytes);
        parts.RemoveAll(part => TextFields.Contains(part.Field));
        var given = Take(part => part.Field == "line");
        // A line file that was just dropped takes the place of the one so far.
        var line = given is not null && !remembers
            ? given
            : Take(part => IsJson(part.File) && part.Field is not "orders" && (given is null || part.Field == "new")) ?? given;
        var unnamed = parts.FindAll(part => part.Field is not ("orders" or "table"));
        var orders = Take(part => part.Field == "orders")
            ?? (remembers || unnamed.Count != 1 ? null : Take(part => part == unnamed[0]));
        if (line is null && orders is not null && IsJson(orders))
            (line, orders) = (orders, null);
        parts.RemoveAll(part => remembers && IsJson(part.File));
        List<NamedFile> files = [.. parts.Select(part => part.File).Prepend(orders).OfType<NamedFile>()];
        if (remembers && files.CountBy(file => file.Name).FirstOrDefault(each => each.Value > 1) is { Key: { } twice })
            throw new InputException("duplicate", twice, "Found two files of this name. Send only the newer one.");
        var edits = new Field(texts["edits"].Select(bytes => JsonText.Parse(bytes)).FirstOrDefault(), new Faults(), "edits");
        var upload = new Upload(new OrderFiles(files, line)
        {
            Orders = orders,
            New = [.. parts.Where(part => part.Field == "new" || (!remembers && orders is null && part.Field != "table"))
                .Select(part => part.File)],
            Remembers = remembers,
            Edits = LineEdit.ReadAll(edits),
            Accepted = [.. texts["accept"].Select(Encoding.UTF8.GetString)],
            Start = texts["start"].Select(Encoding.UTF8.GetString).FirstOrDefault(),
        });
        edits.Faults.ThrowIfAny();
        return upload;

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
    public OrderList Read() => Files is { Line: { } instance, Orders: null, New.Count: 0 }
        ? new OrderList(Instance.Parse(instance.Bytes),
            [.. Files.Files.Select(file => $"{file.Name}: A whole instance needs no table, so it was not read.")])
        : OrderList.Read(Files);

    private static bool IsJson(NamedFile file) => !OrderList.HasListExtension(file.Name);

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
