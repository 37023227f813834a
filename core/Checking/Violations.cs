using System.Globalization;
using Lineup.Core.Model;

namespace Lineup.Core.Checking;

/// <summary>Collects the rules that a schedule breaks.</summary>
internal sealed class Violations
{
    /// <summary>Minutes of floating-point noise to forgive: far less than a tick.</summary>
    public const double Slack = 1e-5;

    private const int MostListed = 1000;
    private readonly List<Violation> _found = [];

    public IReadOnlyList<Violation> Found => _found;

    /// <summary>Numbers in the message are rounded, and written the same in every culture.</summary>
    public void Add(string rule, FormattableString message)
    {
        var values = message.GetArguments().Select(value => value is double number ? Wording.Number(number) : value);
        if (_found.Count < MostListed)
            _found.Add(new Violation(rule, string.Format(CultureInfo.InvariantCulture, message.Format, [.. values])));
    }
}
