using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Lineup.Core.Model;

namespace Lineup.Cli;

/// <summary>Explains a command line that cannot be parsed.</summary>
internal static class Usage
{
    public static bool IsWrong(ParseResult parsed) =>
        parsed.Action is ParseErrorAction || (parsed.Action is not HelpAction && Misspelt(parsed).Length > 0);

    public static int Refuse(ParseResult parsed, Shell shell)
    {
        var command = parsed.CommandResult.Command;
        string[] flags = [.. command.Options.Select(option => option.Name)];
        var misspelt = Misspelt(parsed);
        if (command is RootCommand)
        {
            string[] commands = [.. command.Subcommands.Select(each => each.Name)];
            shell.Tell(parsed.UnmatchedTokens is [var word, ..]
                ? $"error: There is no command {Wording.Quote(word)}. {Wording.Suggest(word, commands)}"
                : $"error: Give a command: {Wording.List(commands)}.");
            shell.Tell("See lineup --help.");
            return ExitCodes.BadInput;
        }
        foreach (var flag in misspelt)
            shell.Tell($"error: {command.Name} has no option {Wording.Quote(flag)}. {Wording.Suggest(flag, flags)}");
        foreach (var error in misspelt.Length == 0 ? parsed.Errors : [])
            shell.Tell($"error: {error.Message}");
        shell.Tell($"See lineup {command.Name} --help.");
        return ExitCodes.BadInput;
    }

    // The parser takes a misspelt flag for a file's name, and then stumbles over what follows it.
    private static string[] Misspelt(ParseResult parsed) =>
    [
        .. parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
            .Select(token => token.Value.Split('=')[0])
            .Except(parsed.CommandResult.Command.Options.Select(option => option.Name)),
    ];
}
