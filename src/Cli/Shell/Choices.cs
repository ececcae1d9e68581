using System.CommandLine;
using LangPipe.Semantics.Messages;

namespace LangPipe.Cli.Shell;

/// <summary>Options that refuse a wrong value in plain words.</summary>
internal static class Choices
{
    /// <summary>One of some words; the first is the default.</summary>
    public static Option<string> Of(string name, string description, params string[] words)
    {
        var option = new Option<string>(name) { Description = description, DefaultValueFactory = _ => words[0] };
        option.CompletionSources.Add(words);
        option.Validators.Add(given =>
        {
            if (given.Tokens is [var token] && !words.Contains(token.Value))
            {
                given.AddError($"`{name}` is {Phrases.List(words, "or")}, not `{token.Value}`");
            }
        });
        return option;
    }

    /// <summary>A whole number from <paramref name="least"/> up. Without a default it is required.</summary>
    public static Option<int> Count(
        string name, string description, int? byDefault, int least = 1, int most = int.MaxValue) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            Required = byDefault is null,
            DefaultValueFactory = byDefault is { } value ? _ => value : null,
            CustomParser = given =>
            {
                if (double.TryParse(
                    given.Tokens[0].Value, System.Globalization.NumberStyles.Float, null, out var number)
                    && double.IsInteger(number) && number >= least && number <= most)
                {
                    return (int)number;
                }

                given.AddError(
                    $"`{name}` takes a whole number from {least:N0} to {most:N0}, not `{given.Tokens[0].Value}`");
                return 0;
            },
        };
}
