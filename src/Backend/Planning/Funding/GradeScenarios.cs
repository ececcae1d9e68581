using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Funding;

/// <summary>The same sewers under fits that the surveys leave open: one that needs little, and one much.</summary>
internal sealed class GradeScenarios(GradeFit fit, FundingQuestion question)
{
    /// <summary>Of the fits drawn, this share needs less than the low one, and as many more than the high.</summary>
    private const double Tail = 0.05;

    private const int MostSewersSampled = 100;

    /// <summary>
    /// Fits are ranked by what greedy renewal would spend on a sample of <paramref name="each"/> segment's tranche.
    /// </summary>
    public PipeStock[] EndsOf(PipeStock stock, Tranche[] each)
    {
        var graded = Array.FindAll(each, tranche => tranche.New.Weight > 0);
        new Random(1).Shuffle(graded);
        var sample = stock.With([.. graded.Take(MostSewersSampled)]);
        var level = question.MaxBadShare * sample.Tranches.Sum(tranche => tranche.New.Weight);
        var drawn = Cores.Map(DrawnFit.Draws, seed =>
        {
            var other = new DrawnFit(fit, new Random(seed));
            var changed = Under(other, sample);
            var works = GreedyRenewal.Of(changed, level ?? changed.Idle[0], double.PositiveInfinity);
            return (Fit: other, Need: (changed.EffectOf(works).Spend.Sum(), changed.Idle[^1]));
        });
        DrawnFit[] ranked = [.. drawn.OrderBy(one => one.Need).Select(one => one.Fit)];
        var outside = (int)(Tail * ranked.Length);
        return [Under(ranked[outside], stock), Under(ranked[^(outside + 1)], stock)];
    }

    /// <summary>A merged tranche changes as its typical sewer does.</summary>
    private PipeStock Under(DrawnFit other, PipeStock stock) => stock.With(Array.ConvertAll(stock.Tranches, tranche =>
    {
        var (index, share) = (tranche.Segment, tranche.New.Weight);
        var segment = fit.Model.Segments[index];
        if (segment.Grading is { Stays: null })
        {
            var chances = other.ChancesBad(index, Enumerable.Range(question.Start, stock.Years));
            double[] old = [.. chances.Select((chance, year) => Math.Clamp(
                tranche.Old[year] + (share * (chance - fit.ChanceBadIn(question.Start + year, index))), 0, share))];
            tranche = tranche with { Old = tranche.Old with { Weight = 1, Curve = old } };
        }

        var next = segment.RelineWith >= 0 && tranche.NewPipe == segment.RelineWith
            ? Successor.Relined(fit.Model, segment)
            : Successor.Of(fit.Model, segment);
        return next.Grading is { Stays: null }
            ? tranche with { New = tranche.New with { Curve = other.ChancesBadWhenNew(index, next.Pipe, stock.Years) } }
            : tranche;
    }));
}
