using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>A test of the fit on surveys that it has not seen, beside the plain rules.</summary>
internal sealed class GradeHoldout
{
    /// <summary>The sewers are held out in this many parts, in turn.</summary>
    public const int Folds = 5;

    /// <summary>A year is worth holding out from if this many surveyed sewers lie on each side of it.</summary>
    private const int FewestSewers = 30;

    private GradeHoldout(int? year, ForetoldSurvey[] all)
    {
        var isBad = Array.ConvertAll(all, one => one.IsBad);
        GradeScore Score(Converter<ForetoldSurvey, double> of) => GradeScore.Of(Array.ConvertAll(all, of), isBad);
        GradeRanking Rank(Converter<ForetoldSurvey, double> of) => GradeRanking.Of(Array.ConvertAll(all, of), isBad);
        var usualAge = all.Average(one => one.Age) ?? 0;
        var span = 1e3 * (1 + all.Max(one => Math.Abs(one.Age ?? 0)));
        (Year, Surveys, Observed) = (year, all.Length, isBad.Count(one => one));
        ByFit = (Score(one => one.ByFit), Rank(one => one.ByFit));
        ByAge = (Score(one => one.ByAge), Rank(one => one.Age ?? usualAge));
        ByLastGrade = (Score(one => one.ByLastGrade), Rank(one => one.LastGrade + ((one.Age ?? usualAge) / span)));
        ByAverage = Score(one => one.ByAverage);
    }

    /// <summary>The first that is held out; null where sewers are held out, and not years.</summary>
    public int? Year { get; }

    /// <summary>Those that test it.</summary>
    public int Surveys { get; }

    /// <summary>How many of them gave a bad grade.</summary>
    public int Observed { get; }

    public (GradeScore Score, GradeRanking Order) ByFit { get; }

    /// <summary>Its order is oldest first.</summary>
    public (GradeScore Score, GradeRanking Order) ByAge { get; }

    /// <summary>Its order is worst last grade first, and then oldest.</summary>
    public (GradeScore Score, GradeRanking Order) ByLastGrade { get; }

    public GradeScore ByAverage { get; }

    /// <summary>From a year, or by sewer where the surveys cannot be told apart by their years.</summary>
    public static Outcome<GradeHoldout> Of(GradeFit fit, int year, CancellationToken cancellation) =>
        DatedOf(fit) is [_, ..] dated ? From(year, fit.Book, dated, cancellation)
            : BySewer(fit, cancellation) is { } test ? test
            : GradeRefusals.TooFewSewers();

    /// <summary>From each year that has surveys, and enough of them on both sides, and then by sewer.</summary>
    public static GradeHoldout[] All(GradeFit fit, CancellationToken cancellation)
    {
        var records = DatedOf(fit);
        var years = records.SelectMany(record => record.Readings).Select(reading => (int)reading.Time)
            .Distinct().Order()
            .Where(year => records.Count(record => record.Readings[0].Time < year) >= FewestSewers
                && records.Count(record => IsTested(record, year)) >= FewestSewers);
        return
        [
            .. years.Select(year => From(year, fit.Book, records, cancellation).Value)
                .Append(BySewer(fit, cancellation)).OfType<GradeHoldout>(),
        ];
    }

    /// <summary>
    /// Assumed years would part the sewers that were seen twice from the rest, and not the past from the future.
    /// Overwritten grades would put the future into the past.
    /// </summary>
    private static SurveyRecord[] DatedOf(GradeFit fit) => fit.Ladders!.ChanceOf(Quirk.Overwritten) > 0
        ? []
        : Array.FindAll(fit.Ladders.Records, record => !record.HasAssumedYears);

    private static Outcome<GradeHoldout> From(
        int year, GradeBook book, SurveyRecord[] records, CancellationToken cancellation)
    {
        SurveyRecord[] known = [.. records.Select(record => record.Before(year)).OfType<SurveyRecord>()];
        if (LadderFit.Of(book, known, cancellation) is not { } fit)
        {
            return GradeRefusals.NothingBefore(year);
        }

        var teller = new SurveyForeteller(fit, known);
        ForetoldSurvey[] all = [.. records.Where(record => IsTested(record, year))
            .Select(record => teller.Of(record, record.Readings.Count(reading => reading.Time < year)))];
        return all is [] ? GradeRefusals.NothingToTest(year) : new GradeHoldout(year, all);
    }

    /// <summary>Foretells each survey from its sewer's earlier ones, by a fit to the sewers of other parts.</summary>
    private static GradeHoldout? BySewer(GradeFit whole, CancellationToken cancellation)
    {
        var records = whole.Ladders!.Records;
        if (records.Length < Folds)
        {
            return null;
        }

        // An overwritten grade would give the next one away.
        SurveyRecord Genuine(SurveyRecord record) => whole.Ladders.ChanceOf(Quirk.Overwritten) > 0
            ? record with { Readings = record.Readings[^1..] }
            : record;
        var parts = Cores.Map(Folds, fold =>
        {
            SurveyRecord[] known = [.. records.Where((_, index) => index % Folds != fold)];
            var teller = new SurveyForeteller(LadderFit.Of(whole.Book, known, cancellation)!, known.Select(Genuine));
            return records.Where((_, index) => index % Folds == fold).Select(Genuine).SelectMany(
                record => Enumerable.Range(0, record.Readings.Length).Skip(record.Laid is null ? 1 : 0), teller.Of)
                .ToArray();
        }, cancellation: cancellation);
        return parts.SelectMany(part => part).ToArray() is [_, ..] all ? new GradeHoldout(null, all) : null;
    }

    /// <summary>Of a sewer with neither a date nor an earlier survey, nothing can be foretold.</summary>
    private static bool IsTested(SurveyRecord record, int year) =>
        record.Readings[^1].Time >= year && (record.Laid is not null || record.Readings[0].Time < year);
}
