using System.Text.RegularExpressions;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Many cells of one column that are wrong in the same way have one cause, so they make one error.</summary>
internal static partial class FaultGroups
{
    private const int MostAlone = 3;

    /// <exception cref="InputException">With the faults in the order of their rows.</exception>
    public static void ThrowIfAny(Faults faults)
    {
        if (faults.Count == 0)
            return;
        var errors = faults.Listed
            .GroupBy(error => (error.Code, Place: RowNumber().Replace(error.Path, ""), Fix: Particulars().Replace(error.Message, "")))
            .SelectMany(same => same.Count() > MostAlone && RowOf(same.First()) > 0 ? [Join([.. same])] : same.AsEnumerable())
            .OrderBy(RowOf);
        var unlisted = faults.Count - faults.Listed.Count;
        InputError[] more = unlisted > 0 ? [new("more", "$", $"{unlisted} more faults. Mend these first.")] : [];
        throw new InputException([.. errors, .. more]);
    }

    /// <summary>0 for a fault that is in no row.</summary>
    private static int RowOf(InputError error) => int.TryParse(RowNumber().Match(error.Path).Value, out var row) ? row : 0;

    private static InputError Join(InputError[] same) => same[0] with
    {
        Message = $"{same[0].Message} The same goes for {same.Length - 1} more rows: "
            + $"{Wording.List([.. same.Skip(1).Select(error => Wording.Number(RowOf(error)))])}.",
    };

    [GeneratedRegex(@"(?<=, row )[0-9]+")]
    private static partial Regex RowNumber();

    [GeneratedRegex("""("[^"]*"|-?[0-9][0-9.]*)""")]
    private static partial Regex Particulars();
}
