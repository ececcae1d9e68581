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

    public static IReadOnlyList<string> Of(ImportDeclaration import, InputFiles inputs) =>
        import.Kind.Text is "epanet" or "swmm"
            ? HydraulicModel.ColumnsOf(isSewer: import.Kind.Text == "swmm")
            : [.. ColumnsOf(import, inputs, mostRows: 0).Select(column => column.Header)];

    public static IReadOnlyList<InputColumn> ColumnsOf(ImportDeclaration import, InputFiles inputs, int mostRows)
    {
        var path = InputFiles.Resolve(import.Path);
        var request = new TableRequest
        {
            Sheet = Literal("sheet"),
            Layer = Literal("layer"),
            Encoding = Literal("encoding"),
            Separator = ImportSchemas.SeparatorOf(Literal("separator") ?? ""),
            Beside = inputs.Beside(path, import.Path.Span, DataFile.MaxBytes),
            MostRows = mostRows,
        };
        var table = inputs.ReadBytes(path, import.Path.Span, DataFile.MaxBytes) is { } bytes
            ? TableReader.Read(path, bytes, request, _ => { })
            : null;
        return table?.Columns ?? [];

        string? Literal(string name) => import.Body.Properties.Where(property => property.Name.Text == name)
            .Select(property => property.Value).OfType<TextLiteral>().FirstOrDefault()?.Value;
    }
}
