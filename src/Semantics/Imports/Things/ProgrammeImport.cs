using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary><c>import programme</c>: all such imports of a model make one list of projects.</summary>
internal static class ProgrammeImport
{
    public static bool HasWhatItNeeds(ImportBlock import) =>
        import[ProgrammeProperties.Site] is not null || import.Needs(
            ProgrammeProperties.Segments, "add `segments = column(\"…\")`, or `site = column(\"…\")` for whole sites");

    public static void Run(ImportRows rows)
    {
        var all = rows.Import.Context.Programme;
        var before = all.Count;
        all.AddRange(rows.Kept().Select(row => Read(rows, row)).OfType<ProgrammeRow>());
        var counts = all.Skip(before).CountBy(row => row.Project.Decision).OrderBy(count => count.Key)
            .Select(count => $"{count.Value:N0} {ProgrammeProperties.WordFor(count.Key)}");
        rows.Note(string.Join(", ", counts.DefaultIfEmpty("no projects")));
    }

    /// <summary>Null once a mistake is reported.</summary>
    private static ProgrammeRow? Read(ImportRows rows, int row)
    {
        var diagnostics = rows.Import.Context.Diagnostics;
        var errorsBefore = diagnostics.ErrorCount;
        string? Text(PropertySpec spec) => rows.Optional(rows.Import[spec])?.Text.Trim() is [_, ..] text ? text : null;
        double? Number(PropertySpec spec) => rows.Optional(rows.Import[spec])?.Number;
        void Report(PropertySpec spec, Func<Location, Diagnostic> create) =>
            rows.Report(spec, rows.Import[spec], create);

        var (segments, site) = (Text(ProgrammeProperties.Segments), Text(ProgrammeProperties.Site));
        var id = Text(ProgrammeProperties.Id);
        var name = Text(ProgrammeProperties.Name) ?? site ?? segments ?? id ?? "";
        var word = Text(ProgrammeProperties.Decision) ?? ProgrammeProperties.WordFor(Decision.Proposed);
        var isKnown = ProgrammeProperties.Decisions.TryGetValue(word, out var decision);
        var year = (int?)Number(ProgrammeProperties.Year);
        var cost = Number(ProgrammeProperties.Cost);
        if ((segments ?? site) is null)
        {
            var spec = rows.Import[ProgrammeProperties.Segments]?.Spec ?? ProgrammeProperties.Site;
            Report(spec, at => ProgrammeErrors.NamesNothing(
                at,
                $"{(name is "" ? "this row" : Phrases.Quote(name))} names no segments and no site",
                "list its segments; a row of totals or remarks can be left out by `where`"));
        }
        else if (!isKnown)
        {
            Report(
                ProgrammeProperties.Decision,
                at => ProgrammeErrors.UnknownDecision(at, word, ProgrammeProperties.Decisions.Keys));
        }
        else if (year is null && decision != Decision.Vetoed && diagnostics.ErrorCount == errorsBefore)
        {
            Report(ProgrammeProperties.Year, at => ProgrammeErrors.NoYear(at, name));
        }

        return diagnostics.ErrorCount > errorsBefore ? null : new ProgrammeRow(
            new ListedProject(name, decision, year, []) { Id = id, Cost = cost },
            segments,
            site,
            Text(ProgrammeProperties.Reline),
            spec => rows.Locate(rows.Import[spec], row));
    }
}
