using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Properties.GradeProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>Reads the scheme of grades, and gives each sewer the record of its surveys.</summary>
internal sealed class GradeLowering(BindingContext context, ComposedModel model, ElementDraft[] elements)
{
    private readonly DiagnosticBag diagnostics = context.Diagnostics;

    /// <summary>The segments of the network, and then those that are gone.</summary>
    private readonly ElementDraft[] drafts = [.. elements[..model.Segments.Length], .. context.Network.Removed.All];

    private bool IsKnown =>
        context is { IsWhole: true, HasFailedImport: false, HasSoundAssumptions: true, HasUnreadTable: false };

    public ComposedModel Lower(Settings assumed)
    {
        SurveyRow[] rows = [.. drafts.Select(OwnSurveyOf).OfType<SurveyRow>(), .. context.Surveys];
        var graded = Array.FindIndex(model.Segments, segment => segment.Grading is not null);
        if (graded < 0)
        {
            WarnOfIdle(assumed, rows);
            return model;
        }

        var times = drafts[graded].Resolved()[TimeInGrade]!.Value.Property.Span;
        if (assumed[Grades]?.Value.Texts is not { } names || model.Assumptions.Year is not { } year)
        {
            diagnostics.AddRange(IsKnown ? [Unassumed(times, assumed)] : []);
            return model;
        }

        var grades = new GradeNames(names, rows.Select(row => row.Grade));
        var components = new ComponentLowering(context, model, diagnostics);
        Model.Segment[] segments = [.. model.Segments, .. context.Network.Removed.All.Select(components.Unchecked)];
        var errors = diagnostics.ErrorCount;
        var book = new GradeBook(names, BadOf(assumed, grades, names), RecordsOf(rows, segments, grades, names, year))
        {
            Covariates = LogLowering.CovariatesOf(context, assumed, drafts),
            InspectionLength = assumed.Number(InspectionLength),
        };
        var lowered = model with { Grades = book, Segments = segments[..model.Segments.Length] };
        if (IsKnown && diagnostics.ErrorCount == errors)
        {
            Check(lowered, times);
        }

        return lowered;
    }

    private static Diagnostic Unassumed(Location at, Settings assumed) => assumed.Has(Grades)
        ? GradeErrors.Misfit(at, "a forecast of grades needs a year to start from", "add `assume { year = 2026 }`")
        : GradeErrors.Misfit(
            at,
            "the model does not say what its grades are",
            "list them from the best to the worst: "
                + """`assume { grades = ["1", "2", "3", "4", "5"]; bad_grade = "4" }`""");

    private static SurveyRow? OwnSurveyOf(ElementDraft draft) => draft.Resolved() is var settings
        && settings.Text(Grade) is { } grade
        ? new SurveyRow(draft, grade, settings.Number(Inspected), draft.Origin)
        : null;

    private void WarnOfIdle(Settings assumed, SurveyRow[] rows)
    {
        if (!IsKnown || drafts.Any(draft => draft.Resolved().IsBroken))
        {
            return;
        }

        Array.ForEach(OfAssume, spec => diagnostics.WarnIfSet(assumed[spec], "no segment has a `time_in_grade`"));
        Array.ForEach(rows, WarnOfUngraded);
        Declaration? asking = model switch
        {
            { Strategy: ScheduleStrategy { WeighsCondition: true } } => context.Declared<StrategyDeclaration>().First(),
            { Funding.MaxBadShare: not null } => context.Declared<FundingDeclaration>().First(),
            _ => null,
        };
        if (asking is not null)
        {
            diagnostics.Add(GradeErrors.Misfit(
                asking.Span,
                "this asks about the bad grades, and no segment has any",
                "give the pipes a `time_in_grade`"));
        }
    }

    private void WarnOfUngraded(SurveyRow row) =>
        diagnostics.AddAlike("ungraded", () => GradeErrors.SurveyOfUngraded(row));

    private void Check(ComposedModel lowered, Location times)
    {
        var checks = new GradeChecks(context, lowered, lowered.Grades!);
        foreach (var pipe in context.Pipes.All)
        {
            checks.CheckLists(pipe.Settings);
        }

        foreach (var (draft, segment) in drafts.Zip(lowered.Segments))
        {
            checks.Check(draft, draft.Resolved(), segment);
        }

        var hasLength = Array.Exists(lowered.Segments, segment => segment is { Grading: not null, Length: > 0 });
        if (!hasLength && diagnostics.ErrorCount == 0)
        {
            diagnostics.Add(GradeErrors.Misfit(times, "no sewer with grades has any length", "give each its `length`"));
        }
    }

    private int BadOf(Settings assumed, GradeNames grades, string[] names)
    {
        if (assumed[BadGrade] is not ({ } property, { Text: var name }))
        {
            return names.Length - 1;
        }

        var bad = grades.Find(name);
        if (bad is null or 0)
        {
            diagnostics.Add(bad is null ? GradeErrors.UnknownGrade(property.Span, name, names) : GradeErrors.Misfit(
                property.Span,
                "this is the best grade, so all would be bad",
                "`grades` go from the best to the worst"));
        }

        return bad ?? 0;
    }

    /// <summary>Puts each record on its <paramref name="segments"/> too: on all the pieces of a line.</summary>
    private SurveyRecord[] RecordsOf(
        SurveyRow[] rows, Model.Segment[] segments, GradeNames grades, string[] names, int year)
    {
        var (count, assets) = (model.Segments.Length, model.Network.Assets);
        var gone = context.Network.Removed.All.ToHashSet();
        var records = new List<SurveyRecord>();
        foreach (var line in rows.GroupBy(row => gone.Contains(row.Segment)
            ? count + row.Segment.Index
            : assets?.FirstPiece(assets.Of(row.Segment.Index)) ?? row.Segment.Index))
        {
            var pieces = line.Key < count && assets is not null ? assets.Pieces(assets.Of(line.Key)) : [line.Key];
            var lacksDate = segments[line.Key] is { Installed: null } or { HasUsualAge: true };
            if (lacksDate && line.MaxBy(row => row.Age) is { Age: { } age } last)
            {
                diagnostics.AddAlike("undated survey", () => GradeErrors.UndatedSurvey(last, year));
                pieces.ToList().ForEach(piece =>
                    segments[piece] = segments[piece] with { Installed = year - age, Age = age, HasUsualAge = false });
            }

            var sewer = segments[line.Key];
            var laid = sewer.HasUsualAge ? null : sewer.Installed;

            // Rows of one day are of its two ends, or of its defects one by one. The worst is the sewer's grade.
            GradeReading[] readings = [.. line.Select(row => ReadingOf(row, sewer, laid)).OfType<GradeReading>()
                .OrderBy(reading => reading.Time).ThenByDescending(reading => reading.Grade)
                .DistinctBy(reading => reading.Time)];
            if (readings is [])
            {
                continue;
            }

            records.Add(new SurveyRecord(line.Key, sewer.Pipe, laid, readings)
            {
                TeachesFit = sewer.Grading!.Stays is null && !line.All(row => row.IsCopy),
                HasAssumedYears = line.Any(row => row.Time is null && (lacksDate || row.Age is null)),
            });
            foreach (var piece in pieces)
            {
                segments[piece] = segments[piece].Grading is { } grading
                    ? segments[piece] with { Grading = grading with { Record = records[^1] } }
                    : segments[piece];
            }
        }

        return [.. records];

        GradeReading? ReadingOf(SurveyRow row, Model.Segment sewer, double? laid)
        {
            // A sum that should be the start of a year may be rounded to just before it.
            var time = row.Time ?? (laid + row.Age is { } sum ? Math.Round(sum, 9) : null);
            if (grades.Find(row.Grade) is not { } grade)
            {
                diagnostics.AddAlike(("grade", row.Origin.Locate), () =>
                    GradeErrors.UnknownGrade(row.Origin.Location, row.Grade, names));
            }
            else if (sewer.Grading is null)
            {
                WarnOfUngraded(row);
            }
            else if (time is not { } known)
            {
                diagnostics.AddAlike("undated survey", () => GradeErrors.UndatedSurvey(row, year));
                return new(year, grade);
            }
            else if ((int)known < (int?)laid)
            {
                diagnostics.AddAlike("early survey", () => GradeErrors.SurveyBeforeLaid(row, known, laid.Value));
            }
            else if ((int)known > year)
            {
                diagnostics.AddAlike("late survey", () => GradeErrors.SurveyInFuture(row, known, year));
            }
            else
            {
                return new(known, grade);
            }

            return null;
        }
    }
}
