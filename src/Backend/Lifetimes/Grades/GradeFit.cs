using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>
/// What the surveys say of each sewer. <see cref="Model"/> has every course, and so every law, in place.
/// </summary>
internal sealed class GradeFit
{
    /// <summary>Paces are rounded to this step in their logarithm, so that many sewers share a ladder.</summary>
    private const double PaceStep = 0.02;

    private readonly Dictionary<(int Cohort, Grading Declared), GradeLadder> ladders = [];
    private readonly ComposedModel written;
    private readonly int[] cohorts;

    private GradeFit(ComposedModel written, LadderFit? fit)
    {
        (this.written, Ladders) = (written, fit);
        (Year, GradedLength) = (written.Assumptions.Year!.Value, written.GradedLength());
        var used = written.Segments.Select(segment => segment.Pipe).ToHashSet();
        cohorts = [.. Enumerable.Range(0, written.Pipes.Length).Select(Nearest)];
        Model = written with
        {
            Pipes = [.. written.Pipes.Select(Settled)],
            Segments = [.. written.Segments.Select(Settled)],
        };

        // A pipe that is only laid, such as a larger size, goes down as the one that it extends.
        int Nearest(int pipe) => used.Contains(pipe) || fit?.Layout.Cohorts.Contains(pipe) == true
            || written.Pipes[pipe].Base < 0 ? pipe : Nearest(written.Pipes[pipe].Base);
    }

    public ComposedModel Model { get; }

    public GradeBook Book => written.Grades!;

    /// <summary>On whose 1 January the courses start.</summary>
    public int Year { get; }

    /// <summary>Null where every mean time is declared.</summary>
    public LadderFit? Ladders { get; }

    public Exactness Guarantee => Ladders is null ? Exactness.Exact : Exactness.Estimate;

    /// <summary>The segments that have grades.</summary>
    public int[] Graded => field ??=
        [.. Enumerable.Range(0, Model.Segments.Length).Where(segment => Model.Segments[segment].Grading is not null)];

    public double GradedLength { get; }

    public static Outcome<GradeFit> Of(ComposedModel model, SolveOptions options)
    {
        options.Progress("Weighing the surveys");
        var end = model.Assumptions.Year!.Value + 1;
        var known = model.Grades!.Records.Where(record => record.TeachesFit).Select(record => record.Before(end));
        var fit = LadderFit.Of(model.Grades, [.. known.OfType<SurveyRecord>()], options.Cancellation);
        var isWanted = model.Segments.Any(segment => segment.Grading is { Stays: null });
        return isWanted && fit is null ? GradeRefusals.NothingBefore(end) : new GradeFit(model, fit);
    }

    /// <summary>Of a segment that has grades, on 1 January of a year if it is left alone.</summary>
    public double[] ChancesIn(int year, int segment) => CourseOf(segment).ChancesAt(AgeIn(year, segment));

    public double ChanceBadIn(int year, int segment) => CourseOf(segment).ChanceFrom(Book.Bad, AgeIn(year, segment));

    /// <summary>The pipe whose fitted stays a pipe has.</summary>
    public int CohortOf(int pipe) => pipe < 0 ? pipe : cohorts[pipe];

    public GradeCourse CourseOf(int segment) => Model.Segments[segment].Grading!.Course!;

    /// <summary>The surveys of a segment up to the end of the assumed year; null if it has none.</summary>
    public SurveyRecord? RecordOf(int segment) => written.Segments[segment].Grading?.Record?.Before(Year + 1);

    /// <summary>
    /// When a segment was last seen, or else laid, and its chances then. A survey of the assumed year counts from its
    /// start. With declared times the last survey is taken at its word. A <paramref name="process"/> stands in for the
    /// fit's own.
    /// </summary>
    public (double Time, double[] Chances) LastKnown(
        int segment, GradeLadder ladder, double pace = 1, SurveyProcess? process = null)
    {
        double[] chances = [.. ladder.New.Chances];
        if (RecordOf(segment) is not { } record)
        {
            return (written.Segments[segment].Installed ?? Year, chances);
        }

        if (written.Segments[segment].Grading!.Stays is null)
        {
            (process ?? Ladders!.Process).Follow(record, ladder, pace, chances);
        }
        else
        {
            chances = ladder.Certainly(record.Readings[^1].Grade);
        }

        return (Math.Min(record.Readings[^1].Time, Year), chances);
    }

    private double AgeIn(int year, int segment) =>
        (year - Model.Segments[segment].Installed) ?? (CourseOf(segment).Age + year - Year);

    private Pipe Settled(Pipe pipe, int index)
    {
        if (pipe.Grading is not { } grading || (grading.Stays is null && Ladders is null))
        {
            return pipe;
        }

        grading = grading with { Course = LadderOf(index, grading).New };
        return pipe with { Grading = grading, Law = grading.Law ?? pipe.Law };
    }

    private Segment Settled(Segment segment, int index)
    {
        if (segment.Grading is not { } grading)
        {
            return segment;
        }

        var pace = Math.Exp(PaceStep * Math.Round((Ladders?.LogPaceOf(index) ?? 0) / PaceStep));
        var ladder = LadderOf(segment.Pipe, grading).AtPace(grading.Stays is null ? pace : 1);
        var (since, chances) = LastKnown(index, ladder);
        ladder.Advance(chances, Math.Max(0, Year - since));
        return segment with { Grading = grading with { Course = new(ladder, chances, segment.Age ?? 0), Pace = pace } };
    }

    private GradeLadder LadderOf(int pipe, Grading grading)
    {
        var key = (Cohort: CohortOf(pipe), new Grading(grading.Stays, grading.CollapseRates));
        return ladders.TryGetValue(key, out var known)
            ? known
            : ladders[key] = grading.Stays is { } stays
                ? new GradeLadder(stays, grading.CollapseRates)
                : Ladders!.LadderOf(key.Cohort, grading.CollapseRates);
    }
}
