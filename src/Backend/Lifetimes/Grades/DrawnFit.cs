using LangPipe.Model;
using MathNet.Numerics.Distributions;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>What another fit that the surveys allow, drawn from the posterior, says of the fitted sewers.</summary>
internal sealed class DrawnFit(GradeFit fit, Random random)
{
    /// <summary>This many make a range.</summary>
    public const int Draws = 100;

    private readonly LadderFit other = fit.Ladders!.Drawn(random);
    private readonly Dictionary<int, GradeLadder> ladders = [];

    /// <summary>Of a segment that is left alone, on 1 January of each of some rising years.</summary>
    public double[] ChancesBad(int segment, IEnumerable<int> years)
    {
        var ladder = LadderOf(fit.Model.Segments[segment].Pipe);
        var (since, chances) = fit.LastKnown(segment, ladder, PaceOf(segment), other.Process);
        return Course(ladder, PaceOf(segment), since, chances, years);
    }

    /// <summary>By age, of a new sewer of some pipe at the site of a segment.</summary>
    public double[] ChancesBadWhenNew(int segment, int pipe, int years) =>
        Course(LadderOf(pipe), PaceOf(segment), 0, [.. LadderOf(pipe).New.Chances], Enumerable.Range(0, years));

    private double PaceOf(int segment) => Math.Exp(other.LogPaceOf(segment));

    private double[] Course(GradeLadder ladder, double pace, double since, double[] chances, IEnumerable<int> years) =>
    [
        .. years.Select(year =>
        {
            ladder.Advance(chances, pace * Math.Max(0, year - since));
            since = Math.Max(since, year);
            return GradeCourse.SumFrom(fit.Book.Bad, chances);
        }),
    ];

    /// <summary>A pipe that no survey has seen may differ from the town as any cohort does.</summary>
    private GradeLadder LadderOf(int pipe)
    {
        var cohort = fit.CohortOf(pipe);
        var spread = other.Layout.Cohorts.Contains(cohort) ? 0 : Math.Sqrt(LadderParameters.VarianceOfCohort);
        return ladders.TryGetValue(cohort, out var known)
            ? known
            : ladders[cohort] = other.LadderOf(cohort, logPace: Normal.Sample(random, 0, spread));
    }
}
