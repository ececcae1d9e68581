using LangPipe.Data.Cells;
using LangPipe.Model;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Properties;

/// <summary>The properties that describe sewers by their condition.</summary>
internal static class GradeProperties
{
    public static readonly PropertySpec Grades =
        new("grades", "The grades of condition, from the best to the worst.", DataType.TextList)
        {
            Range = new($"from 2 to {GradeLadder.MostGrades} different names", value =>
                value.Texts.Length is >= 2 and <= GradeLadder.MostGrades
                && value.Texts.Select(CellText.Key).Distinct().Count() == value.Texts.Length
                && !value.Texts.Contains("")),
        };

    public static readonly PropertySpec BadGrade =
        new("bad_grade", "The first grade that counts as bad; the worst if left out.", DataType.Text);

    public static readonly PropertySpec InspectionLength =
        new("inspection_length", "How much sewer can be surveyed in a year.", Dimension.Length / Dimension.Time)
        { Range = ValueRange.NotNegative, UsualUnit = "km/yr" };

    public static readonly PropertySpec TimeInGrade = new(
        "time_in_grade",
        "The mean time in each grade but the worst, or `fitted` to the surveys.",
        new DataType(DataKind.List, Dimension.Time),
        DataType.Lifetime)
    {
        Range = new("`fitted`, or a list of times from 0.1 yr to 10,000 yr", value => value.Content is double[] stays
            ? stays.All(stay => stay is >= 0.1 and <= 10_000)
            : value.Law.Kind == LawKind.Fitted),
    };

    public static readonly PropertySpec MaxBadShare =
        new("max_bad_share", "The most of the sewers' length that may be in a bad grade.", DataType.PlainNumber)
        { Range = ValueRange.Fraction };

    public static readonly PropertySpec Grade = new("grade", "The grade that a survey gave it.", DataType.Text);

    public static readonly PropertySpec Inspected = new("inspected", "The date of that survey.", DataType.Date);

    public static readonly PropertySpec SurveyDate = new("date", "The day of the survey.", DataType.Date);

    public static readonly PropertySpec SurveyAge =
        new("age", "The sewer's age at the survey, where the date is not known.", Dimension.Time)
        { Range = ValueRange.NotNegative, InsteadOf = SurveyDate };

    public static PropertySpec[] OfAssume => [Grades, BadGrade, InspectionLength];

    public static PropertySpec[] OfSegment => [TimeInGrade, Grade, Inspected];
}
