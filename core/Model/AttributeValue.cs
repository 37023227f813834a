using System.Globalization;

namespace Lineup.Core.Model;

/// <summary>A job's attribute. <paramref name="Key"/> is its text; for a number, the shortest form.</summary>
internal readonly record struct AttributeValue(string Key, decimal? Number = null)
{
    public static AttributeValue Of(decimal number) =>
        new(number.ToString("0.############################", CultureInfo.InvariantCulture), number);
}
