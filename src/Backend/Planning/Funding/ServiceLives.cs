using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Funding;

/// <summary>Replacing each segment in the year in which its service life ends, and what is overdue at once.</summary>
/// <param name="Course">What that spends, and what then fails.</param>
/// <param name="Backlog">The price of what is past its service life at the start.</param>
/// <param name="MetresLeftOut">Of segments that have no service life or no age.</param>
internal sealed record ServiceLives(FundingCourse Course, double Backlog, double MetresLeftOut)
{
    /// <summary>Null where no segment has both. <paramref name="stock"/> has a tranche for each segment.</summary>
    public static ServiceLives? Of(ComposedModel model, int start, PipeStock stock)
    {
        var works = new List<FundedWork>();
        var (backlog, leftOut, isKnown) = (0.0, 0.0, false);
        foreach (var (index, tranche) in stock.Tranches.Index().Where(one => one.Item.FirstPrice > 0))
        {
            var segment = model.Segments[index];
            if (segment.ServiceLife - Ages.In(start, model, segment) is not { } left)
            {
                leftOut += segment.Length;
                continue;
            }

            isKnown = true;
            backlog += left < 0 ? tranche.FirstPrice : 0;
            var later = Successor.Of(model, segment).ServiceLife!.Value;
            int? laid = null;
            for (var due = Math.Max(0, left); due < stock.Years; (laid, due) = ((int)due, due + later))
            {
                works.Add(new FundedWork(index, 1, (int)due, laid));
            }
        }

        return isKnown ? new(stock.CourseOf(works), backlog, leftOut) : null;
    }
}
