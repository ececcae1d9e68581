using System.Text.RegularExpressions;
using LangPipe.Language.Parsing;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Sources;

namespace LangPipe.Semantics.Imports;

/// <summary>
/// Writes the block of an <c>import programme</c> that does not say where its segments are: each property is read from
/// the column of its name. The plans that langpipe writes have such columns.
/// </summary>
internal static partial class ProgrammeColumns
{
    private const string OwnTable = "projects";
    private const string OwnCost = "own_cost";

    /// <summary>Null once it is reported that the file cannot be read.</summary>
    public static ImportDeclaration? Completed(ImportDeclaration import, BindingContext context)
    {
        if (Has(import, ProgrammeProperties.Segments) || Has(import, ProgrammeProperties.Site))
        {
            return import;
        }

        var path = InputFiles.Resolve(import.Path);
        if (context.Inputs.ReadBytes(path, import.Path.Span, DataFile.MaxBytes) is null)
        {
            return null;
        }

        var part = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".xlsx" => ImportSchemas.Sheet,
            ".gpkg" => MapProperties.Layer,
            _ => null,
        };
        var ofOwnTable = With(import, part is null ? [] : [(part, Quoting.Quote(OwnTable))]);
        var headers = ImportHeaders.Of(ofOwnTable, context.Inputs);
        (import, headers) = headers is [] ? (import, ImportHeaders.Of(import, context.Inputs)) : (ofOwnTable, headers);
        return With(import, [
            .. from spec in ProgrammeProperties.All
               let header = HeaderOf(spec, headers)
               where header is not null
               select (spec, $"column({Quoting.Quote(header)}{UnitOf(spec, header, context)})"),
        ]);
    }

    private static bool Has(ImportDeclaration import, PropertySpec spec) =>
        import.Body.Properties.Any(property => property.Name.Text == spec.Name);

    /// <summary>In a plan of langpipe's, `cost` is the model's price, which must be free to change.</summary>
    private static string? HeaderOf(PropertySpec spec, IReadOnlyList<string> headers)
    {
        string? Named(params string[] keys) => headers.FirstOrDefault(header =>
            keys.Contains(Heading().Match(header).Groups["key"].Value.Replace(' ', '_').ToLowerInvariant()));
        return spec == ProgrammeProperties.Name ? Named(spec.Name, "project")
            : spec == ProgrammeProperties.Cost ? Named(OwnCost) ?? Named(spec.Name)
            : Named(spec.Name);
    }

    /// <summary>A heading's currency that is not the model's is then refused like any other.</summary>
    private static string UnitOf(PropertySpec spec, string header, BindingContext context) =>
        spec != ProgrammeProperties.Cost ? ""
        : Heading().Match(header).Groups["currency"] is { Success: true } named ? $", {named.Value}"
        : $", {context.Expressions.Units.Currency ?? "EUR"}";

    private static ImportDeclaration With(ImportDeclaration import, (PropertySpec Spec, string Value)[] properties)
    {
        var lines = properties.Where(one => !Has(import, one.Spec)).Select(one => $"  {one.Spec.Name} = {one.Value}\n");
        var source = new SourceText(
            $"<the columns of {Path.GetFileName(import.Path.Text)}>",
            $"import programme from {Quoting.Quote(import.Path.Text)} {{\n{string.Concat(lines)}}}\n");
        var added = ((ImportDeclaration)ModelParser.Parse(source).Declarations[0]).Body.Properties;
        return import with { Body = import.Body with { Properties = [.. import.Body.Properties, .. added] } };
    }

    [GeneratedRegex(@"^(?<key>[A-Za-z_ ]+?)(?: \((?<currency>[A-Z]{3})\))?$")]
    private static partial Regex Heading();
}
