using System.Text.RegularExpressions;
using LangPipe.Language.Parsing;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Sources;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Imports;

/// <summary>
/// Writes the block of an import of projects or steps that does not say where they are: each property is read from the
/// column of its name. The plans that langpipe writes have such columns.
/// </summary>
internal static partial class NamedColumns
{
    private const string OwnCost = "own_cost";

    private static readonly TableKind Projects =
        new("projects", "projects", ProgrammeProperties.All, [ProgrammeProperties.Segments, ProgrammeProperties.Site]);

    private static readonly TableKind Steps = new(
        "reinforcement_steps",
        "reinforcement",
        UpgradeProperties.All,
        [UpgradeProperties.Segment, UpgradeProperties.ToNode, UpgradeProperties.Valve]);

    /// <summary>Null once it is reported that the file cannot be read.</summary>
    public static ImportDeclaration? Completed(ImportDeclaration import, BindingContext context)
    {
        var kind =
            import.Kind.Text switch { "programme" => Projects, "candidates" or "reinforcement" => Steps, _ => null };
        if (kind is null || kind.Places.Any(spec => Has(import, spec)))
        {
            return import;
        }

        var path = InputFiles.Resolve(import.Path);
        if (context.Inputs.ReadBytes(path, import.Path.Span, DataFile.MaxBytes) is null)
        {
            return null;
        }

        (PropertySpec, string)[] part = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".xlsx" => [(ImportSchemas.Sheet, Quoting.Quote(kind.Sheet))],
            ".gpkg" => [(MapProperties.Layer, Quoting.Quote(kind.Layer))],
            _ => [],
        };
        var ofOwnTable = With(import, part);
        var headers = ImportHeaders.Of(ofOwnTable, context.Inputs);
        var isOwn = part is not [] && headers is not [];
        (import, headers) = headers is [] ? (import, ImportHeaders.Of(import, context.Inputs)) : (ofOwnTable, headers);
        import = With(import, [
            .. from spec in kind.Properties
               let header = HeaderOf(spec, headers)
               where header is not null && !(isOwn && LacksUnit(spec, header))
               select (spec, $"column({Quoting.Quote(header)}{UnitOf(spec, header, context)})"),
        ]);
        var unread = headers.Except(kind.Properties.Select(spec => HeaderOf(spec, headers)).OfType<string>());
        return kind == Projects && !Has(import, ProgrammeProperties.Decision)
            && DecisionColumn.Find(import, [.. unread], context) is { } decision
            ? With(import, [(ProgrammeProperties.Decision, decision)])
            : import;
    }

    private static bool Has(ImportDeclaration import, PropertySpec spec) =>
        import.Body.Properties.Any(property => property.Name.Text == spec.Name);

    /// <summary>In a plan of langpipe's, `cost` is the model's price, which must be free to change.</summary>
    private static string? HeaderOf(PropertySpec spec, IReadOnlyList<string> headers)
    {
        string? Named(params string[] keys) =>
            headers.OrderBy(header => LacksUnit(spec, header)).FirstOrDefault(header =>
                keys.Contains(Heading().Match(header).Groups["key"].Value.Replace(' ', '_').ToLowerInvariant()));
        return spec == ProgrammeProperties.Name ? Named(spec.Name, "project")
            : spec == ProgrammeProperties.Cost ? Named(OwnCost) ?? Named(spec.Name)
            : Named(spec.Name);
    }

    /// <summary>A heading's currency that is not the model's is then refused like any other.</summary>
    private static string UnitOf(PropertySpec spec, string header, BindingContext context) =>
        Heading().Match(header).Groups["unit"] is { Success: true } named && IsMeasured(spec) ? $", {named.Value}"
        : spec.Types[0] == Dimension.Money ? $", {context.Expressions.Units.Currency ?? "EUR"}"
        : "";

    private static bool IsMeasured(PropertySpec spec) =>
        spec.Types[0] != DataType.Text && spec.Types[0] != DataType.PlainNumber;

    /// <summary>In a plan of langpipe's, such a column is one that the user kept.</summary>
    private static bool LacksUnit(PropertySpec spec, string header) =>
        IsMeasured(spec) && spec.Types[0] != Dimension.Money && !Heading().Match(header).Groups["unit"].Success;

    private static ImportDeclaration With(ImportDeclaration import, (PropertySpec Spec, string Value)[] properties)
    {
        var lines = properties.Where(one => !Has(import, one.Spec)).Select(one => $"  {one.Spec.Name} = {one.Value}\n");
        var source = new SourceText(
            $"<the columns of {Path.GetFileName(import.Path.Text)}>",
            $"import {import.Kind.Text} from {Quoting.Quote(import.Path.Text)} {{\n{string.Concat(lines)}}}\n");
        var added = ((ImportDeclaration)ModelParser.Parse(source).Declarations[0]).Body.Properties;
        return import with { Body = import.Body with { Properties = [.. import.Body.Properties, .. added] } };
    }

    [GeneratedRegex(@"^(?<key>[A-Za-z_ ]+?)(?: \((?<unit>[A-Z]{3}|[a-z]{1,3})\)|_(?<unit>mm|m|km|in|ft|min|h))?$")]
    private static partial Regex Heading();

    /// <param name="Sheet">Its name in a workbook that langpipe wrote.</param>
    /// <param name="Layer">Its name in such a GeoPackage.</param>
    /// <param name="Properties">Of a row.</param>
    /// <param name="Places">A block that has one of these is left as it is.</param>
    private sealed record TableKind(string Sheet, string Layer, PropertySpec[] Properties, PropertySpec[] Places);
}
