using System.Text.Encodings.Web;
using System.Text.Json;
using LangPipe.Language.Diagnostics;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats;
using LangPipe.Semantics;

namespace LangPipe.Cli.Output;

/// <summary>What <c>check</c> says of a model.</summary>
internal static class CheckOutput
{
    public static string Text(Compilation compilation)
    {
        if (compilation.Model is not { } model)
        {
            return string.Concat(Describe(compilation.MapFindings).Select(line => ControlCharacters.Line(line) + "\n"));
        }

        var warnings = compilation.Diagnostics.Count;
        var verdict = warnings > 0 ? $"no errors, {Spelling.Count(warnings, "warning")}" : "no errors";
        string[] lines =
        [
            $"{compilation.Path}: {verdict}.", .. Describe(model), .. compilation.ImportNotes,
            .. Describe(compilation.MapFindings),
        ];
        return string.Concat(lines.Select(line => ControlCharacters.Line(line) + "\n"));
    }

    public static void WriteJson(Compilation compilation, Stream output)
    {
        var encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        using (var json = new Utf8JsonWriter(output, new() { Indented = true, NewLine = "\n", Encoder = encoder }))
        {
            json.WriteStartObject();
            json.WriteNumber("format", 1);
            json.WriteBoolean("ok", compilation.Model is not null);
            json.WriteStartArray("diagnostics");
            foreach (var diagnostic in compilation.Diagnostics)
            {
                Write(json, diagnostic);
            }

            json.WriteEndArray();
            if (compilation.MapFindings is { } findings)
            {
                Write(json, findings);
            }

            if (compilation.Model is { } model)
            {
                Write(json, model, compilation.ImportNotes);
            }

            json.WriteEndObject();
        }

        output.Write("\n"u8);
    }

    private static IEnumerable<string> Describe(ComposedModel model)
    {
        if (model.Network.Count == 0)
        {
            yield break;
        }

        var census = Census.Of(model);
        var length = new Spelling(null).Amount(census.Length, Quantity.Metres);
        var things =
            CountsOf(model).Where(pair => pair.Count > 0).Select(pair => Spelling.Count(pair.Count, pair.Noun));
        var contents = Spelling.Names([.. things]) + (census.Length > 0 ? $", with {length} of pipe" : string.Empty);
        if (model.Kind == NetworkKind.Register)
        {
            yield return $"A register of {contents}.";
            yield break;
        }

        var shape = model.IsMeshed ? "mesh" : "tree";
        yield return $"A {model.Kind.ToString().ToLowerInvariant()} {shape} of {contents}.";
        yield return $"It has {Spelling.Count(census.Loops, "loop")}, {Spelling.Count(census.Closed, "closed thing")} "
            + $"and {Spelling.Count(census.PartsWithoutSource, "part")} without a source.";
        if (model.Unsupplied.Length > 0)
        {
            var names = Array.ConvertAll(model.Unsupplied, element => model.Network.Names[element]);
            yield return $"Left out, since nothing supplies them: {Spelling.Names(names)}.";
        }
    }

    private static IEnumerable<string> Describe(MapFindings? findings)
    {
        if (findings is null)
        {
            yield break;
        }

        if (findings.System is { } system)
        {
            yield return $"The map is in {system.Name}{(system.Epsg is null ? "" : $" (EPSG:{system.Epsg})")}.";
        }

        string[] counts =
        [
            .. from kind in FaultLayerFormat.Kinds
               let count = findings.Faults.Count(fault => fault.Kind == kind.Kind)
               where count > 0
               select $"{count:N0} {(count == 1 ? kind.One : kind.Several)}",
        ];
        yield return counts is []
            ? "No fault was found in the drawing."
            : $"The drawing has {Spelling.Names(counts, counts.Length)}. `--output faults.geojson` maps them.";
    }

    private static void Write(Utf8JsonWriter json, MapFindings findings)
    {
        json.WriteStartObject("map_faults");
        foreach (var (kind, key, _, _) in FaultLayerFormat.Kinds)
        {
            json.WriteNumber(key, findings.Faults.Count(fault => fault.Kind == kind));
        }

        json.WriteEndObject();
    }

    private static IEnumerable<(string Noun, int Count)> CountsOf(ComposedModel model) =>
        Enum.GetValues<ElementKind>().Select(kind =>
            (kind.ToString().ToLowerInvariant(), Network.CountOf(model.Network.Kinds, kind)));

    private static void Write(Utf8JsonWriter json, Diagnostic diagnostic)
    {
        json.WriteStartObject();
        json.WriteString("severity", diagnostic.Severity == Severity.Error ? "error" : "warning");
        json.WriteString("code", diagnostic.Code);
        json.WriteString("path", diagnostic.Location.Path);
        json.WriteNumber("line", diagnostic.Location.Line);
        json.WriteNumber("column", diagnostic.Location.Column);
        json.WriteString("message", diagnostic.Message);
        if (diagnostic.Hint is { } hint)
        {
            json.WriteString(
                "hint", diagnostic.HintLocation is { } at ? $"{hint} {at.Path}:{at.Line}:{at.Column}" : hint);
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, ComposedModel model, IReadOnlyList<string> imports)
    {
        var census = Census.Of(model);
        json.WriteStartObject("read");
        foreach (var (noun, count) in CountsOf(model))
        {
            json.WriteNumber($"{noun}s", count);
        }

        json.WriteNumber("length_m", census.Length);
        json.WriteNumber("loops", census.Loops);
        json.WriteNumber("closed", census.Closed);
        json.WriteNumber("parts_without_source", census.PartsWithoutSource);
        json.WriteStartArray("imports");
        foreach (var note in imports)
        {
            json.WriteStringValue(note);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
