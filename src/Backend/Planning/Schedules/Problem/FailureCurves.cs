using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>Makes the lives of a model's segments over some years from <paramref name="start"/>.</summary>
internal sealed class FailureCurves(ComposedModel model, LifetimeFit? fit, int? start, int years)
{
    /// <summary>A new pipe whose rate would fall with age is given its mean over this many years.</summary>
    private const int YearsAveraged = 50;

    private readonly Dictionary<(IDeterioration Wear, double Age), double[]> curves = [];
    private readonly Dictionary<(GradeCourse Course, double Age), double[]> chancesBad = [];
    private readonly double gradedLength = model.Grades is null ? 0 : model.GradedLength();
    private readonly double[] ones = [.. Enumerable.Repeat(1.0, years)];
    private readonly Ageing ageing = model.Assumptions.Ageing;

    /// <summary>
    /// Whether young pipe with a falling law has its early failures. A plan leaves them out, as it does those of the
    /// pipe that it lays, so that it never digs up a main for being new.
    /// </summary>
    private bool HasEarlyFailures { get; init; }

    /// <summary>Every segment as it stands, with its early failures.</summary>
    public static Outcome<FailureCurve[]> ForForecast(ComposedModel model, LifetimeFit? fit, int? start, int years) =>
        new FailureCurves(model, fit, start, years) { HasEarlyFailures = true }.OfSegments();

    public double? AgeOf(int segment) => Ages.In(start, model, model.Segments[segment]);

    public bool HasRecordOf(int segment, double factor) => fit?.Factors?[segment].HasBadRecord(factor) ?? false;

    /// <summary>Every segment as it stands.</summary>
    public Outcome<FailureCurve[]> OfSegments()
    {
        var lives = Enumerable.Range(0, model.Segments.Length).Select(AsItStands).ToArray();
        var unreasonable = Array.FindIndex(lives, life => !life.IsWithinReason);
        return unreasonable < 0 ? lives : ScheduleRefusals.RateBeyondReason(model, unreasonable);
    }

    /// <summary>From the year in which a segment is replaced by <paramref name="successor"/>.</summary>
    public FailureCurve Renewed(int index, in Segment successor)
    {
        var factor = fit?.FactorWhenRenewed(index, successor) ?? 1;
        if (successor.Law is not { Trend: Trend.Falling } law)
        {
            return Of(successor, 0, factor);
        }

        // The law would have new pipe fail more than old. Like for like, replacing can then only clear a bad record.
        if (law == model.Segments[index].Law)
        {
            return Of(successor, AgeOf(index) ?? 0, Math.Min(factor, TotalFactor(index)));
        }

        var mean = law.Deterioration!.FailuresBy(YearsAveraged) / YearsAveraged;
        return Steady(factor * WeightOf(successor) * mean);
    }

    /// <summary>Of a segment as it stands; null without grades.</summary>
    public BadCurve? BadOf(int index) => BadFrom(model.Segments[index], YearsOn(index));

    /// <summary>From the year in which a segment is renewed.</summary>
    public BadCurve? BadWhenNew(in Segment successor) => BadFrom(successor, 0);

    /// <summary>The grade to expect of a segment in the first year, counted from 0; null without grades.</summary>
    public double? MeanGradeOf(int index) => model.Segments[index].Grading?.Course?.ChancesAt(YearsOn(index))
        .Select((chance, grade) => chance * grade).Sum();

    private static double WeightOf(in Segment segment) => segment.RateFactor * segment.Length / segment.Law.Per;

    /// <summary>The course of a sewer that has a grade and no age starts from 0 in the assumed year.</summary>
    private double YearsOn(int segment) => AgeOf(segment) ?? (start - model.Assumptions.Year) ?? 0;

    private double TotalFactor(int segment) => fit?.Factors?[segment].Product ?? 1;

    private FailureCurve AsItStands(int index)
    {
        ref readonly var segment = ref model.Segments[index];
        return segment.Pinned is null
            ? Of(segment, YearsOn(index), TotalFactor(index))
            : Steady(FailureRates.AsItStands(segment, ageing));
    }

    private BadCurve? BadFrom(in Segment segment, double age)
    {
        if (segment.Grading?.Course is not { } course)
        {
            return null;
        }

        if (!chancesBad.TryGetValue((course, age), out var chances))
        {
            chancesBad[(course, age)] = chances = new double[years];
            for (var year = 0; year < years; year++)
            {
                chances[year] = course.ChanceFrom(model.Grades!.Bad, age + year);
            }
        }

        return new BadCurve(segment.Length / gradedLength, chances);
    }

    private FailureCurve Steady(double rate) => new(rate, ones, null, 0);

    private FailureCurve Of(in Segment segment, double age, double factor)
    {
        var law = segment.Law;
        if (!law.WearsOut && !(law.Trend == Trend.Falling && HasEarlyFailures))
        {
            return Steady(factor * FailureRates.AtAge(segment, Ages.Held(age), ageing));
        }

        if (!curves.TryGetValue((law.Deterioration!, age), out var curve))
        {
            curves[(law.Deterioration!, age)] = curve = new double[years];
            for (var year = 0; year < years; year++)
            {
                curve[year] = Ages.RateAfter(year, law, age, ageing);
            }
        }

        return new FailureCurve(factor * WeightOf(segment), curve, law.Deterioration, age);
    }
}
