using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using static LangPipe.Semantics.Properties.GradeProperties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary><c>import inspections</c>: finds each survey's sewer. Grades and dates are judged in lowering.</summary>
internal static class InspectionImport
{
    public static bool HasWhatItNeeds(ImportBlock import) => import.Needs(ImportSchemas.Segment) & import.Needs(Grade)
        & (import[SurveyAge] is not null || import.Needs(SurveyDate));

    public static void Run(ImportRows rows)
    {
        var (import, network) = (rows.Import, rows.Import.Context.Network);
        var segments = network.Components.ForCells();
        var removed = new NameLookup<List<ElementDraft>>(network.Removed.ByName);
        var unknown = new Unmatched();
        var count = 0;
        foreach (var row in rows.Kept())
        {
            // A survey that was abandoned has no grade.
            if (rows.Optional(import[Grade])?.Text is not { } grade
                || rows.Id(import[ImportSchemas.Segment]!) is not { } name
                || rows.Optional(import[SurveyDate] ?? import[SurveyAge])?.Number is not { } when)
            {
                continue;
            }

            double? time = import[SurveyDate] is null ? null : when;
            var found = network.RegisterIds.Find(name)
                ?? (RemovedSegments.InUseAt(time ?? double.MaxValue, segments.Find(name), removed.Find(name)) is { } one
                    ? [one]
                    : []);
            if (found is [])
            {
                unknown.Add(name, row);
                continue;
            }

            count++;
            import.Context.Surveys.AddRange(found.Select((segment, place) =>
                new SurveyRow(segment, grade, time, rows.Origin)
                { Age = time is null ? when : null, IsCopy = place > 0 }));
        }

        unknown.ReportAsSegments(rows, isCaveat: true);
        rows.Note($"{ImportErrors.Counted(count, "inspection")} of known segments, {unknown.Rows:N0} of unknown ones");
    }
}
