using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Backend.Planning.Schedules;

namespace LangPipe.Backend.Planning.Inspections;

/// <summary>A survey to make: of one segment, or of all the pieces of its line.</summary>
/// <param name="Segment">The first of those.</param>
/// <param name="Year">A calendar year.</param>
/// <param name="Length">In metres.</param>
/// <param name="ChanceBad">In that year.</param>
/// <param name="ChanceOfChange">That the survey overturns what is now believed of the sewer, or planned for it.</param>
/// <param name="Consequence">Over that of the usual sewer; null where all count alike.</param>
/// <param name="WorkIn">The year of its work, if the plan is about to renew it.</param>
internal sealed record SurveyDue(
    int Segment, int Year, double Length, double ChanceBad, double ChanceOfChange, double? Consequence, int? WorkIn);

/// <summary>
/// Where a camera is most likely to change a decision. A sewer that the plan is about to renew may prove sound. Any
/// other may prove to be on the other side of the bad grade than is likelier now. Both the gain and the cost of a
/// survey go with the length, so the order is that of the chance times the consequence.
/// </summary>
internal sealed class InspectionList(GradeFit fit, Schedule? schedule, double[]? consequences)
{
    private const int MostYears = 3;
    private const double UsualShareInYear = 0.1;

    /// <summary>No survey is listed for less.</summary>
    private const double LeastChance = 0.01;

    private readonly Dictionary<int, int> firstWork = (schedule?.Replacements ?? []).GroupBy(job => job.Segment)
        .ToDictionary(jobs => jobs.Key, jobs => schedule!.Strategy.Start + jobs.Min(job => job.Year));

    public double MetresInYear => fit.Book.InspectionLength ?? (UsualShareInYear * fit.GradedLength);

    /// <summary>By year, and within it the most telling first. No sewer is listed twice.</summary>
    public SurveyDue[] From(int start)
    {
        var waiting = fit.Graded.Where(segment => fit.Model.Segments[segment].Length > 0)
            .GroupBy(segment => fit.Model.Network.Assets?.Of(segment) ?? segment)
            .ToDictionary(line => line.First(), line => line.ToArray());
        var listed = new List<SurveyDue>();
        for (var year = start; year < start + MostYears; year++)
        {
            var room = MetresInYear;
            var due = waiting.Values.Select(pieces => Weigh(pieces, year)).OfType<SurveyDue>()
                .OrderByDescending(one => one.ChanceOfChange * (one.Consequence ?? 1)).ThenBy(one => one.Segment);
            foreach (var survey in due.ToList().Where(survey => survey.Length <= room))
            {
                room -= survey.Length;
                listed.Add(survey);
                waiting.Remove(survey.Segment);
            }
        }

        return [.. listed];
    }

    private SurveyDue? Weigh(int[] pieces, int year)
    {
        var (length, bad, change, weight, soonest) = (0.0, 0.0, 0.0, 0.0, (int?)null);
        foreach (var piece in pieces)
        {
            var metres = fit.Model.Segments[piece].Length;
            var work = firstWork.GetValueOrDefault(piece, int.MaxValue);
            var chance = work < year ? 0 : fit.ChanceBadIn(year, piece);
            var isAboutTo = work == year || work == year + 1;
            soonest = isAboutTo ? Math.Min(work, soonest ?? work) : soonest;
            length += metres;
            bad += metres * chance;
            change += metres * (isAboutTo ? 1 - fit.ChanceBadIn(work, piece) : Math.Min(chance, 1 - chance));
            weight += metres * consequences?[piece] ?? 0;
        }

        return change < LeastChance * length ? null : new SurveyDue(
            pieces[0], year, length, bad / length, change / length, consequences is null ? null : weight / length,
            soonest);
    }
}
