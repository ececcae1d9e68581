using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>
/// The length in each grade on 1 January of each year. All the pipe of one ladder goes down it as one, so only what
/// joins or leaves a ladder is kept.
/// </summary>
internal sealed class ConditionYears(GradeFit fit, int start, int years)
{
    private readonly Dictionary<GradeLadder, double[][]> changes = [];

    /// <summary>By year and grade, the share of the length if nothing is renewed.</summary>
    public static double[][] LeftAlone(GradeFit fit, int start, int years)
    {
        var all = new ConditionYears(fit, start, years);
        Array.ForEach(fit.Graded, segment => all.AddOld(segment, fit.Model.Segments[segment].Length, until: years));
        return all.Shares();
    }

    /// <summary>Some metres of a segment as it stands, until a year that is counted from 0.</summary>
    public void AddOld(int segment, double metres, int until)
    {
        // Until its course starts, a sewer stays as it is: one that is yet to be laid, or in a plan of earlier years.
        var ladder = fit.CourseOf(segment).Ladder;
        var laid = fit.Model.Segments[segment].Installed;
        var firstMoving = (int)Math.Ceiling(Math.Max(fit.Year, laid ?? fit.Year)) - start;
        var from = 0;
        for (; from < Math.Min(firstMoving, until); from++)
        {
            Add(ladder, fit.ChancesIn(start + from, segment), metres, from, from + 1);
        }

        Add(ladder, fit.ChancesIn(start + from, segment), metres, from, until);
    }

    /// <summary>Some metres that have these <paramref name="chances"/> in the year <paramref name="from"/>.</summary>
    public void Add(GradeLadder ladder, double[] chances, double metres, int from, int until)
    {
        if (!changes.TryGetValue(ladder, out var byYear))
        {
            changes[ladder] = byYear = Zeros();
        }

        Change(from, metres, chances);
        if (until < years)
        {
            double[] later = [.. chances];
            ladder.Advance(later, until - from);
            Change(until, -metres, later);
        }

        void Change(int year, double length, double[] parts)
        {
            for (var grade = 0; year < years && grade < parts.Length; grade++)
            {
                byYear[year][grade] += length * parts[grade];
            }
        }
    }

    public double[][] Shares()
    {
        var (shares, length) = (Zeros(), fit.GradedLength);
        foreach (var (ladder, byYear) in changes)
        {
            var metres = new double[ladder.Count];
            for (var year = 0; year < years; year++)
            {
                for (var grade = 0; grade < metres.Length; grade++)
                {
                    metres[grade] += byYear[year][grade];
                    shares[year][grade] += Math.Max(0, metres[grade]) / length;
                }

                ladder.Advance(metres, 1);
            }
        }

        return shares;
    }

    private double[][] Zeros() => [.. Enumerable.Range(0, years).Select(_ => new double[fit.Book.Names.Length])];
}
