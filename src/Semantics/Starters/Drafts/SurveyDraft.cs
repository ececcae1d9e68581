using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>The import of camera surveys, from a table of their own or from the register itself.</summary>
internal sealed class SurveyDraft
{
    private static readonly Stems Ages = new("=age =alter =edad leeftijd =wiek");

    private SurveyDraft(ImportDraft import, GradeScheme scheme, int? lastYear) =>
        (Import, Scheme, LastYear) = (import, scheme, lastYear);

    public ImportDraft Import { get; }

    public GradeScheme Scheme { get; }

    /// <summary>Null where the surveys give only the sewers' ages.</summary>
    public int? LastYear { get; }

    /// <summary>From the first table that has grades, with their dates or ages; null if none has.</summary>
    /// <param name="layers">Those of inspections are tried before the mains' own table.</param>
    /// <param name="index">How a table names the mains.</param>
    /// <param name="mains">The first import of them.</param>
    /// <param name="hasYears">The mains are dated, so that those without a survey can be forecast too.</param>
    public static SurveyDraft? Of(Casting layers, MainsIndex index, MainsDraft mains, bool hasYears)
    {
        var own = mains.Import.Layer;
        var hasRepeats = mains.Id is { } id && !MainsIndex.IdsOf(own).Contains(id);
        var apart = layers[LayerRole.Inspections].Where(_ => hasYears)
            .Select(layer => Of(new("inspections", layer), index.ByMain(layer)?.Column, layer.Columns.Date, mains));
        var date = own.Columns.Named(LayerWords.Inspections).FirstOrDefault(column => column.IsDated)
            ?? (hasRepeats ? own.Columns.Date : null);
        var areSurveys = date is not null || hasRepeats || (!hasYears && index.Carries >= Utility.Sewer);
        var draft = apart.FirstOrDefault(found => found is not null)
            ?? (areSurveys ? Of(new("inspections", own), mains.Id, date, mains) : null);
        return hasYears || draft?.Import.Rows.Count == own.Rows.Length ? draft : null;
    }

    public string Write() => $$"""
        {{Import.Write()}}

        assume {
        grades = [{{string.Join(", ", Scheme.Names.Select(Comments.Quote))}}] // GUESSED: from the best to the worst
        bad_grade = {{Comments.Quote(Scheme.Bad)}} // ASSUMED
        }
        """;

    private static SurveyDraft? Of(ImportDraft import, ColumnProfile? id, ColumnProfile? date, MainsDraft mains)
    {
        var age = import.Columns.Named(Ages).FirstOrDefault(column => column.IsNumeric);
        if (id is null || !mains.HasLength || (date ?? age) is not { } when
            || GradeScheme.ColumnOf(import.Layer) is not { } grade)
        {
            return null;
        }

        import.Need(id);
        import.NeedAmount(when);
        import.KeepOnly(row => DataLayer.Has(grade.Column, row), () => import.Has(grade), "without a grade");
        import.LeaveOut(grade, GradeScheme.OddCellsOf(grade, import.Rows), isLoss: true);
        import.Set("segment", import.Read(id));
        Dictionary<int, double> ages;
        int? lastYear = null;
        if (date is null)
        {
            import.Set(
                "age", import.Read(when, ColumnGuesses.UnitOf(when, Dimension.Time) ?? "yr"), "GUESSED: at the survey");
            ages = import.Layer.Numbers(when.Column, import.Rows).Zip(import.Rows)
                .ToDictionary(cell => cell.Second, cell => cell.First.Value);
        }
        else
        {
            var dates = DateColumn.Of(import, date);
            import.LeaveOut(date, dates.Unreadable.Take(DateColumn.MostUnreadable), isLoss: true);
            import.Set("date", import.Read(date));
            var laid = YearsOfLaying(mains);
            ages = dates.Times.Where(one => laid.ContainsKey(DataLayer.KeyAt(id.Column, one.Key)))
                .ToDictionary(one => one.Key, one => one.Value - laid[DataLayer.KeyAt(id.Column, one.Key)]);
            lastYear = (int?)dates.Times.Values.Cast<double?>().Max();
        }

        import.Set("grade", import.Read(grade));
        if (GradeScheme.Of(grade, import.Rows, ages) is not { } scheme)
        {
            return null;
        }

        import.Doubt($"`{grade.Column.Header}` is read as grades from {scheme.Names[0]}, the best, "
            + $"to {scheme.Names[^1]}, "
            + $"{scheme.Basis}; from {scheme.Bad} on they are taken to be bad");
        return new(import, scheme, lastYear);
    }

    private static Dictionary<string, double> YearsOfLaying(MainsDraft mains) =>
        mains.Id is { } id && mains.Import.Columns.Installed is { } installed && mains.Import.Sets("installed")
            ? DateColumn.Of(mains.Import, installed).Times.DistinctBy(main => DataLayer.KeyAt(id.Column, main.Key))
                .ToDictionary(main => DataLayer.KeyAt(id.Column, main.Key), main => main.Value)
            : [];
}
