using LangPipe.Data.Formats;
using LangPipe.Data.Networks;
using LangPipe.Data.Tables;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Sources;

namespace LangPipe.Semantics.Imports;

/// <summary>The columns of an import's file, for a block that is not yet complete.</summary>
internal static class ImportHeaders
{
    /// <summary>None if the file cannot be read.</summary>
    public static IReadOnlyList<string> Of(ImportDeclaration import, IFileSystem files) =>
        Of(import, new InputFiles(files, new DiagnosticBag()));

    public static IReadOnlyList<string> Of(ImportDeclaration import, InputFiles inputs)
    {
        if (import.Kind.Text is "epanet" or "swmm")
        {
            return HydraulicModel.ColumnsOf(isSewer: import.Kind.Text == "swmm");
        }

        var path = InputFiles.Resolve(import.Path);
        var request = new TableRequest
        {
            Sheet = Literal("sheet"),
            Layer = Literal("layer"),
            Encoding = Literal("encoding"),
            Separator = ImportSchemas.SeparatorOf(Literal("separator") ?? ""),
            Beside = inputs.Beside(path, import.Path.Span, DataFile.MaxBytes),
            MostRows = 0,
        };
        var table = inputs.ReadBytes(path, import.Path.Span, DataFile.MaxBytes) is { } bytes
            ? TableReader.Read(path, bytes, request, _ => { })
            : null;
        return [.. table?.Columns.Select(column => column.Header) ?? []];

        string? Literal(string name) => import.Body.Properties.Where(property => property.Name.Text == name)
            .Select(property => property.Value).OfType<TextLiteral>().FirstOrDefault()?.Value;
    }
}
