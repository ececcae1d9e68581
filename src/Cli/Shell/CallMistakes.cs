using System.CommandLine;
using System.CommandLine.Parsing;
using LangPipe.Semantics.Messages;

namespace LangPipe.Cli.Shell;

/// <summary>Says in one sentence what is wrong with a command line.</summary>
internal static class CallMistakes
{
    public static string? In(ParseResult call)
    {
        var command = call.CommandResult.Command;
        var help = $"see `langpipe {(command is RootCommand ? string.Empty : command.Name + " ")}--help`";

        // The parser takes a misspelt option for a file's name if there is room for one.
        var positional = call.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Select(token => token.Value);
        var strayOption = call.Tokens.Any(token => token.Type == TokenType.DoubleDash)
            ? null
            : positional.Concat(call.UnmatchedTokens).FirstOrDefault(word => word.StartsWith('-') && word.Length > 1);
        if (strayOption is not null && call.Action?.ClearsParseErrors != true)
        {
            var options = command.Options.Select(option => option.Name);
            return $"there is no option `{strayOption}`; {Phrases.DidYouMean(strayOption, options) ?? help}";
        }

        return (call.Errors, call.UnmatchedTokens) switch
        {
            ([], _) => null,
            (_, [var word, ..]) when command is RootCommand => $"there is no command `{word}`; "
                + (word.EndsWith(".pnet", StringComparison.OrdinalIgnoreCase) ? $"did you mean `langpipe run {word}`?"
                    : Phrases.DidYouMean(word, command.Subcommands.Select(other => other.Name)) ?? help),
            (_, [var word, ..]) => $"`{word}` is one word too many; put a value that has spaces in quotes, or {help}",
            ([var first, ..], _) => $"{Describe(first)}; {help}",
        };
    }

    private static string Describe(ParseError error) => error.SymbolResult switch
    {
        ArgumentResult { Tokens: [], Parent: CommandResult, Argument.Name: var name } =>
            $"{name.ToUpperInvariant()} is missing",
        _ => string.Join(' ', error.Message.Split(['\r', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .TrimEnd('.'),
    };
}
