using LangPipe.Backend.Lifetimes.Prediction;

namespace LangPipe.Backend.Planning.Funding;

/// <summary>The same pipe under laws that the log leaves open: with little wear, and with much.</summary>
internal sealed class WearScenarios(PipeStock stock, FitPosterior posterior, int start)
{
    /// <summary>
    /// Of the scenarios, this share has less growth than the low one, and as many more than the high.
    /// </summary>
    private const double Tail = 0.05;

    /// <summary>The fit's scenarios are ranked by how much failures grow under them if nothing is done.</summary>
    public PipeStock[] Ends()
    {
        var (first, last) = (IdleIn(0), IdleIn(stock.Years - 1));
        int[] ranked = [.. Enumerable.Range(0, ShapeScenarios.Count).OrderBy(one => last[one] / first[one])];
        var outside = (int)(Tail * ShapeScenarios.Count);
        return [Under(ranked[outside]), Under(ranked[^(outside + 1)])];
    }

    private double[] RatiosOf(Tranche tranche, int year, bool isNew) => posterior.RatiosOf(
        new ForecastTerm(tranche.Segment, start + year, 1) { Renewal = isNew ? (tranche.NewPipe, start) : null });

    private double[] IdleIn(int year)
    {
        var failures = new double[ShapeScenarios.Count];
        Array.Fill(failures, stock.Idle[year]);
        foreach (var tranche in stock.Tranches.Where(tranche => tranche.FirstPrice > 0))
        {
            foreach (var (scenario, ratio) in RatiosOf(tranche, year, isNew: false).Index())
            {
                failures[scenario] += (ratio - 1) * tranche.Old[year];
            }
        }

        return failures;
    }

    private PipeStock Under(int scenario)
    {
        var newCurves = new Dictionary<(double[], int), double[]>();
        return stock.With(Array.ConvertAll(stock.Tranches, one => one.FirstPrice > 0 ? Changed(one) : one));

        Tranche Changed(Tranche tranche)
        {
            double[] Scaled(double[] curve, bool isNew) =>
                [.. curve.Select((rate, year) => rate * RatiosOf(tranche, year, isNew)[scenario])];
            if (!newCurves.TryGetValue((tranche.New.Curve, tranche.NewPipe), out var renewed))
            {
                newCurves[(tranche.New.Curve, tranche.NewPipe)] = renewed = Scaled(tranche.New.Curve, isNew: true);
            }

            return tranche with
            {
                Old = tranche.Old with { Curve = Scaled(tranche.Old.Curve, isNew: false) },
                New = tranche.New with { Curve = renewed },
            };
        }
    }
}
