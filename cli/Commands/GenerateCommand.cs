using System.CommandLine;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Kinds;
using Lineup.Core.Model;

namespace Lineup.Cli.Commands;

internal sealed class GenerateCommand : Command
{
    private readonly Flags _flags;
    private readonly OutFlag _out;
    private readonly Argument<string> _kind = new("kind") { Description = $"One of: {Wording.List(KindRegistry.Names)}." };

    public GenerateCommand(Shell shell) : base("generate", "Write a seeded synthetic instance.")
    {
        Arguments.Add(_kind);
        var ofKinds = KindRegistry.All
            .SelectMany(Synthetic.SettingsOf, (kind, setting) => (Kind: kind.Name, Setting: setting))
            .GroupBy(each => each.Setting, each => each.Kind)
            .Select(kinds => (kinds.Key.Name, Help: $"{string.Join(", ", kinds)}: {kinds.Key.Help}"))
            .GroupBy(setting => setting.Name, (name, same) => new Setting(name, string.Join("\n", same.Select(each => each.Help))));
        _flags = new(
            this, [new("jobs", "Number of jobs. Default: 30."), new("seed", "Seed of all random choices. Default: 1."), .. ofKinds]);
        _out = new(this, "json");
        SetAction(parsed => Run(parsed, shell));
    }

    private int Run(ParseResult parsed, Shell shell)
    {
        var faults = new Faults();
        var output = _out.Open(parsed, shell, faults);
        var instance = faults.Collect(() => Synthetic.Generate(parsed.GetRequiredValue(_kind), _flags.Given(parsed)));
        faults.ThrowIfAny();
        return output.Deliver(_ => JsonLayout.Write(instance!.Source), summary: null);
    }
}
