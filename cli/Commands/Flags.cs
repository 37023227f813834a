using System.CommandLine;
using Lineup.Core.Files.Json;
using Lineup.Core.Solving.Runs;

namespace Lineup.Cli.Commands;

/// <summary>A flag for each of some settings. Values stay text: the core reads them, as it does for HTTP.</summary>
internal sealed class Flags
{
    private readonly List<(string Name, Option Option)> _flags = [];

    public Flags(Command command, IEnumerable<Setting> settings)
    {
        foreach (var (name, help) in settings.DistinctBy(setting => setting.Name).Select(each => (each.Name, each.Help)))
        {
            Option option = name == OptionReader.NoBounds
                ? new Option<bool>($"--{name}")
                : new Option<string>($"--{name}") { HelpName = "value" };
            option.Description = help;
            command.Options.Add(option);
            _flags.Add((name, option));
        }
    }

    /// <summary>Some of the options of <c>solve</c>, and those that belong to one kind.</summary>
    public static IEnumerable<Setting> Solving(params string[] names) =>
        OptionReader.Common.Where(setting => names.Contains(setting.Name)).Concat(OptionReader.OfKinds);

    public Dictionary<string, string> Given(ParseResult parsed) => _flags
        .Where(flag => parsed.GetResult(flag.Option) is { Implicit: false })
        .ToDictionary(flag => flag.Name, flag => parsed.GetResult(flag.Option)!.Tokens is [.., var last] ? last.Value : "");
}
