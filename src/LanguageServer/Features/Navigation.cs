using LangPipe.Language.Diagnostics;
using LangPipe.Language.Syntax;
using LangPipe.LanguageServer.Protocol;
using LangPipe.LanguageServer.Workspace;
using LangPipe.Semantics.Sources;

namespace LangPipe.LanguageServer.Features;

internal static class Navigation
{
    /// <summary>An imported thing is defined by its row, and a path by its file.</summary>
    public static FileRange[] Definition(Cursor cursor)
    {
        var symbols = cursor.Analysis.Symbols;
        var place = cursor.Occurrence?.Symbol is { } symbol
            ? symbols.DeclarationOf(symbol)?.Span ?? symbols.ElementOf(symbol)!.Value.Origin.Location
            : FileAt(cursor);
        return place is not null && cursor.Snapshot.RangeOf(place) is { } range ? [range] : [];
    }

    public static FileRange[] References(Cursor cursor, bool withDeclaration) => cursor.Occurrence is not { } start
        ? []
        : [.. Usage.Of(start, cursor.Snapshot).Occurrences
            .Where(each => each.IsInFile && (withDeclaration || each.Declaration is null))
            .Select(each => cursor.Snapshot.RangeOf(each.Span))];

    private static Location? FileAt(Cursor cursor) => cursor.Document.Tree.Declarations
        .Select(declaration => (declaration as IncludeDeclaration)?.Target ?? (declaration as ImportDeclaration)?.Path)
        .Where(name => name is { IsQuoted: true } && name.Span.Holds(cursor.Offset))
        .Select(name => InputFiles.Resolve(name!))
        .Where(File.Exists)
        .Select(Location.StartOf)
        .FirstOrDefault();
}
