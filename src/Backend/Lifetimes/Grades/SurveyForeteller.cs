using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>A survey that was held out, and the chance of a bad grade that the fit and each rule gave it.</summary>
/// <param name="IsBad">What it found.</param>
/// <param name="Age">The sewer's, if that is known.</param>
/// <param name="LastGrade">Of the survey before. One never seen is between the grades about the mean.</param>
/// <param name="ByFit">The fit's chance.</param>
/// <param name="ByAge">The share of bad grades in that decade of age, or in the nearest that was surveyed.</param>
/// <param name="ByLastGrade">The last grade stays. A sewer that was never seen goes by its age.</param>
/// <param name="ByAverage">The share of bad grades in all.</param>
internal sealed record ForetoldSurvey(
    bool IsBad, double? Age, double LastGrade, double ByFit, double ByAge, double ByLastGrade, double ByAverage);

/// <summary>Foretells surveys by a fit, and by plain rules that learn from the same sewers.</summary>
internal sealed class SurveyForeteller
{
    private const int YearsOfAgeAlike = 10;

    private readonly LadderFit fit;
    private readonly Dictionary<int, GradeLadder> ladders = [];
    private readonly (int Decade, double Share)[] byAge;
    private readonly double average;
    private readonly double usualGrade;

    public SurveyForeteller(LadderFit fit, IEnumerable<SurveyRecord> known)
    {
        this.fit = fit;
        var surveys = known.SelectMany(record => record.Readings, (record, reading) =>
            (Decade: DecadeOf(reading.Time - record.Laid), reading.Grade, Bad: IsBad(reading) ? 1.0 : 0)).ToList();
        byAge = [.. surveys.Where(one => one.Decade is not null).GroupBy(one => one.Decade!.Value)
            .Select(alike => (alike.Key, alike.Average(one => one.Bad)))];
        average = surveys.Average(one => one.Bad);
        usualGrade = Math.Floor(surveys.Average(one => one.Grade)) + 0.5;
    }

    /// <summary>One of a record's surveys, from those before it.</summary>
    public ForetoldSurvey Of(SurveyRecord record, int survey)
    {
        if (!ladders.TryGetValue(record.Pipe, out var ladder))
        {
            ladders[record.Pipe] = ladder = fit.LadderOf(record.Pipe);
        }

        var age = record.Readings[survey].Time - record.Laid;
        var ofAge = DecadeOf(age) is { } decade && byAge is not []
            ? byAge.MinBy(one => Math.Abs(one.Decade - decade)).Share
            : average;
        return new(
            IsBad(record.Readings[survey]),
            age,
            survey == 0 ? usualGrade : record.Readings[survey - 1].Grade,
            fit.Process.ChanceReadBad(record, survey, ladder, Math.Exp(fit.LogPaceOf(record.Row))),
            ofAge,
            survey == 0 ? ofAge : IsBad(record.Readings[survey - 1]) ? 1 : 0,
            average);
    }

    private static int? DecadeOf(double? age) => (int?)(age / YearsOfAgeAlike);

    private bool IsBad(GradeReading reading) => reading.Grade >= fit.Layout.Bad;
}
