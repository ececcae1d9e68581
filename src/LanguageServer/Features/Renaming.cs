using System.Text;
using LangPipe.Language.Diagnostics;
using LangPipe.Language.Syntax;
using LangPipe.Language.Text;
using LangPipe.LanguageServer.Protocol;
using LangPipe.LanguageServer.Symbols;
using LangPipe.LanguageServer.Workspace;

namespace LangPipe.LanguageServer.Features;

/// <summary>Renames a symbol in every model that shares it, but only if those models still mean the same.</summary>
internal static class Renaming
{
    public static RenameTarget Prepare(Cursor cursor)
    {
        var target = Target(cursor);
        return new RenameTarget(target.Span.ToRange(), target.Symbol.Name);
    }

    public static WorkspaceEdit Rename(Cursor cursor, string typed)
    {
        var target = Target(cursor);
        var snapshot = cursor.Snapshot;
        var name = typed.Trim() is ['"', .., '"'] quoted ? Quoting.Unquote(quoted) : typed.Trim();
        if (name.Length == 0 || name.Any(char.IsControl))
        {
            throw Connection.Refusal("A name is one line of text, and is not empty.");
        }

        var usage = Usage.Of(target, snapshot);
        var files =
            usage.Occurrences.GroupBy(each => snapshot.UriOf(each.Span.Source.Path), each => each.Span).ToList();
        var renamed = files.Aggregate(snapshot, (edited, file) =>
            edited.With(new Document(new Resource(file.Key, Text: Edited([.. file], name)))));
        foreach (var model in usage.Models)
        {
            if (Harm(snapshot.Analyse(model), renamed.Analyse(model), target.Symbol, name) is { } harm)
            {
                throw Connection.Refusal(
                    $"Renaming `{target.Symbol.Name}` to `{name}` would change {Path.GetFileName(model)}: {harm}.");
            }
        }

        return new WorkspaceEdit(files.ToDictionary(
            file => file.Key, file => file.Select(span => new TextEdit(span.ToRange(), Spelt(name, span))).ToArray()));
    }

    private static Occurrence Target(Cursor cursor)
    {
        var target = cursor.Occurrence ?? throw Connection.Refusal("There is no declared name here.");
        return cursor.Analysis.Symbols.DeclarationOf(target.Symbol) switch
        {
            null => throw Connection.Refusal($"`{target.Symbol.Name}` comes from a data file; rename it there."),
            { IsInFile: false } => throw Connection.Refusal($"`{target.Symbol.Name}` is built in."),
            _ => target,
        };
    }

    /// <summary>Quotes that the old name did not need are the author's choice, and are kept.</summary>
    private static string Spelt(string name, TextSpan old) =>
        old.Text[0] == '"' && Quoting.IsIdentifier(Quoting.Unquote(old.Text))
            ? Quoting.Quote(name)
            : Quoting.Spell(name);

    private static string Edited(TextSpan[] spans, string name)
    {
        var text = new StringBuilder(spans[0].Source.Text);
        foreach (var span in spans.Reverse())
        {
            text.Remove(span.Start, span.Length).Insert(span.Start, Spelt(name, span));
        }

        return text.ToString();
    }

    private static string? Harm(Analysis before, Analysis after, Symbol symbol, string name)
    {
        if (before.Compilation.Trees.Any(tree => !tree.Diagnostics.IsEmpty))
        {
            return "it has syntax errors, behind which a use may be hidden";
        }

        var oldCodes = Errors(before).Select(error => error.Code).ToList();
        if (Errors(after).FirstOrDefault(error => !oldCodes.Remove(error.Code)) is { } error)
        {
            return $"{error.Message} ({Path.GetFileName(error.Location.Path)}:{error.Location.Line})";
        }

        if (after.Symbols.Of(symbol with { Name = name }).Count() != before.Symbols.Of(symbol).Count())
        {
            return "that name already means something else where it would be used";
        }

        return after.Context.Network.Nodes.Count == before.Context.Network.Nodes.Count
            ? null
            : "a data file uses one of the two names";
    }

    private static IEnumerable<Diagnostic> Errors(Analysis analysis) =>
        analysis.Compilation.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error);
}
