namespace LangPipe.Backend.Planning.Funding;

/// <summary>One way through the years. Arrays are by year, and money is in prices of the start.</summary>
/// <param name="Failures">Of the whole network.</param>
/// <param name="ByPipe">What is renewed of each pipe, by its index.</param>
internal sealed record FundingCourse(double[] Failures, SortedDictionary<int, (double[] Spend, double[] Metres)> ByPipe)
{
    public double[] Spend { get; } = Total(Failures.Length, ByPipe.Values.Select(pipe => pipe.Spend));

    public double[] Metres { get; } = Total(Failures.Length, ByPipe.Values.Select(pipe => pipe.Metres));

    private static double[] Total(int years, IEnumerable<double[]> parts) =>
        [.. Enumerable.Range(0, years).Select(year => parts.Sum(part => part[year]))];
}

/// <summary>All the pipe that funding speaks of, and what any works do to it.</summary>
/// <param name="tranches">The pipe.</param>
/// <param name="ofValves">Failures a year that no renewal changes.</param>
/// <param name="years">The horizon.</param>
internal sealed class PipeStock(Tranche[] tranches, double ofValves, int years)
{
    public Tranche[] Tranches => tranches;

    public int Years => years;

    /// <summary>By year, the failures with no works.</summary>
    public double[] Idle { get; } =
        [.. Enumerable.Range(0, years).Select(year => ofValves + tranches.Sum(tranche => tranche.Old[year]))];

    public PipeStock With(Tranche[] others) => new(others, ofValves, years);

    /// <summary>By year, what some works cost and how many failures they avoid.</summary>
    public (double[] Spend, double[] Avoided) EffectOf(IEnumerable<FundedWork> works)
    {
        var (spend, avoided) = (new double[years], new double[years]);
        foreach (var (index, share, start, laid) in works)
        {
            var tranche = tranches[index];
            spend[start] += share * tranche.PriceOf(laid);
            for (var year = start; year < years; year++)
            {
                avoided[year] += share * (tranche.FailuresIn(year, laid) - tranche.New[year - start]);
            }
        }

        return (spend, avoided);
    }

    /// <summary>With the steady renewal that the model fixes.</summary>
    public FundingCourse CourseOf(IReadOnlyCollection<FundedWork> works)
    {
        var byPipe = new SortedDictionary<int, (double[] Spend, double[] Metres)>();
        foreach (var tranche in tranches.Where(tranche => tranche.Steady.Metres > 0))
        {
            for (var year = 0; year < years; year++)
            {
                Add(tranche.Pipe, year, tranche.Steady.Spend, tranche.Steady.Metres);
            }
        }

        foreach (var (index, share, year, laid) in works)
        {
            var tranche = tranches[index];
            var pipe = laid is null ? tranche.Pipe : tranche.NewPipe;
            Add(pipe, year, share * tranche.PriceOf(laid), share * tranche.Length);
        }

        return new([.. Idle.Zip(EffectOf(works).Avoided, (idle, avoided) => Math.Max(0, idle - avoided))], byPipe);

        void Add(int pipe, int year, double spend, double metres)
        {
            if (!byPipe.TryGetValue(pipe, out var sums))
            {
                byPipe[pipe] = sums = (new double[years], new double[years]);
            }

            sums.Spend[year] += spend;
            sums.Metres[year] += metres;
        }
    }
}
