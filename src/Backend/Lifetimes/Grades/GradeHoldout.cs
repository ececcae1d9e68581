using LangPipe.Backend.Foundations;
using LangPipe.Model;
using MathNet.Numerics.Statistics;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>How well an order of the sewers foretold which would be read as bad. Null if all or none were.</summary>
/// <param name="Concordance">The chance that a bad one stands before one that is not; ties count half.</param>
/// <param name="FoundInFirstFifth">The share of the bad ones that stand in its first fifth.</param>
internal readonly record struct GradeRanking(double? Concordance, double? FoundInFirstFifth)
{
    public static GradeRanking Of(double[] scores, bool[] isBad)
    {
        var (bad, all) = (isBad.Count(one => one), isBad.Length);
        if (bad == 0 || bad == all)
        {
            return default;
        }

        var ranks = scores.Ranks(RankDefinition.Average).Where((_, sewer) => isBad[sewer]).Sum();
        var (room, found) = (all / 5.0, 0.0);
        foreach (var tied in scores.Zip(isBad).GroupBy(one => one.First).OrderByDescending(tied => tied.Key))
        {
            found += tied.Count(one => one.Second) * Math.Clamp(room / tied.Count(), 0, 1);
            room -= tied.Count();
        }

        return new((ranks - (bad * (bad + 1.0) / 2)) / bad / (all - bad), found / bad);
    }
}

/// <summary>A fit to the surveys before a year, tested on each sewer's first survey from then on.</summary>
/// <param name="Year">The first that is held out.</param>
/// <param name="Sewers">Those that test it.</param>
/// <param name="Predicted">How many of them the fit expected to be read as bad.</param>
/// <param name="Observed">How many were.</param>
/// <param name="ByFit">The order of the fit's chances.</param>
/// <param name="ByAge">Oldest first.</param>
/// <param name="ByLastGrade">Worst last grade first, then oldest. One never seen has the mean grade.</param>
internal sealed record GradeHoldout(
    int Year, int Sewers, double Predicted, int Observed, GradeRanking ByFit, GradeRanking ByAge,
    GradeRanking ByLastGrade)
{
    /// <summary>A year is worth holding out from if this many surveyed sewers lie on each side of it.</summary>
    private const int FewestSewers = 30;

    public static Outcome<GradeHoldout> Of(GradeBook book, int year, CancellationToken cancellation)
    {
        if (LadderFit.Of(book, year, cancellation) is not { } fit)
        {
            return GradeRefusals.NothingBefore(year);
        }

        var tested = book.Records.Where(record => IsTested(record, year))
            .Select(record => (Record: record, Past: record.Before(year), Next: record.Readings.First(IsLater)))
            .ToArray();
        if (tested is [])
        {
            return GradeRefusals.NothingToTest(year);
        }

        var ladders = tested.Select(one => one.Record.Pipe).Distinct()
            .ToDictionary(pipe => pipe, pipe => new GradeLadder(fit.StaysOf(pipe)));
        var chances = Array.ConvertAll(tested, one => ChanceReadBad(one.Record, one.Past, one.Next.Time));
        var isBad = Array.ConvertAll(tested, one => one.Next.Grade >= book.Bad);
        var usualAge = tested.Average(one => one.Next.Time - one.Record.Laid) ?? 0;
        var ages = Array.ConvertAll(tested, one => one.Next.Time - one.Record.Laid ?? usualAge);
        var usualGrade = fit.Records.Average(record => record.Readings[^1].Grade);
        var span = 1e3 * (1 + ages.Max(Math.Abs));
        double[] grades =
            [.. tested.Zip(ages, (one, age) => (one.Past?.Readings[^1].Grade ?? usualGrade) + (age / span))];
        return new GradeHoldout(
            year,
            tested.Length,
            chances.Sum(),
            isBad.Count(one => one),
            GradeRanking.Of(chances, isBad),
            GradeRanking.Of(ages, isBad),
            GradeRanking.Of(grades, isBad));

        bool IsLater(GradeReading reading) => reading.Time >= year;

        double ChanceReadBad(SurveyRecord record, SurveyRecord? past, double time)
        {
            var (ladder, pace) = (ladders[record.Pipe], Math.Exp(fit.LogPaceOf(record.Row)));
            var grades = ladder.Certainly(0);
            if (past is not null)
            {
                fit.Misreading.Follow(past, ladder, pace, grades);
            }

            ladder.Advance(grades, pace * Math.Max(0, time - (past?.Readings[^1].Time ?? record.Laid!.Value)));
            return grades.Select((chance, actual) => chance * Enumerable.Range(book.Bad, grades.Length - book.Bad)
                .Sum(read => fit.Misreading.ChanceOf(read, actual, grades.Length))).Sum();
        }
    }

    /// <summary>From each year that has surveys, and enough of them on both sides.</summary>
    public static GradeHoldout[] FromEveryYear(GradeBook book, CancellationToken cancellation)
    {
        var records = Array.FindAll(book.Records, record => record.TeachesFit);
        var years = records.SelectMany(record => record.Readings).Select(reading => (int)reading.Time)
            .Distinct().Order()
            .Where(year => records.Count(record => record.Readings[0].Time < year) >= FewestSewers
                && records.Count(record => IsTested(record, year)) >= FewestSewers);
        return [.. years.Select(year => Of(book, year, cancellation).Value!)];
    }

    /// <summary>Of a sewer with neither a date nor an earlier survey, nothing can be foretold.</summary>
    private static bool IsTested(SurveyRecord record, int year) => record.TeachesFit && record.Readings[^1].Time >= year
        && (record.Laid is not null || record.Readings[0].Time < year);
}
