namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>
/// What is renewed at one go: one of the <see cref="Stretches"/>, or an equal part of one that no year's budget could
/// pay for.
/// </summary>
/// <param name="LifeCycle">Of its longest segment, whole.</param>
/// <param name="Share">Its length over that segment's.</param>
/// <param name="Length">In metres.</param>
/// <param name="Earliest">The first year, counted from 0, in which it may be renewed.</param>
internal sealed record Lot(LifeCycle LifeCycle, double Share, double Length, int Earliest)
{
    /// <summary>A search asks for these millions of times, of lots in no order, so they are kept at hand.</summary>
    private readonly (double First, double Later, double Lining) prices =
        (LifeCycle.Old.Price, LifeCycle.New.Price, LifeCycle.Lining?.Price ?? 0);

    public LifeCycle LifeCycle { get; } = LifeCycle;

    /// <summary>The year in which it must first be renewed; its price is already set aside.</summary>
    public int? Forced { get; init; }

    public Cure ForcedCure { get; init; }

    /// <summary>What the utility's programme has for it, in the order of the years.</summary>
    public ListedTurn[] Listed { get; init; } = [];

    /// <summary>The first of those that a plan is free to keep or not.</summary>
    public ListedTurn? Proposed { get; init; }

    /// <summary>The year in which its project may be too short, being fixed or proposed so; −1 for none.</summary>
    public int ShortYear { get; init; } = -1;

    /// <summary>The first year in which work that is done lets its street be dug again.</summary>
    public int DigsFrom { get; init; }

    /// <summary>What brings the price of its first work to the utility's own.</summary>
    public double PriceFactor { get; init; } = 1;

    /// <summary>The model keeps it until after the horizon.</summary>
    public bool IsKept { get; init; }

    /// <summary>The year in which others dig up its street; −1 for none.</summary>
    public int Roadworks { get; init; } = -1;

    /// <summary>The share of its price that is saved in that year.</summary>
    public double RoadworksSaving { get; init; }

    /// <summary>The year for which the utility has priced its project, site and all; −1 for none.</summary>
    public int QuotedYear { get; init; } = -1;

    /// <summary>What adds its share of the site to its price in that year.</summary>
    public double SiteFactor { get; init; }

    /// <summary>Its segments, the longest first.</summary>
    public required Piece[] Pieces { get; init; }

    /// <summary>It holds only a share of each of its segments.</summary>
    public bool IsPart { get; init; }

    public int Segment => LifeCycle.Segment;

    public bool IsEverSpared => Roadworks >= 0 || QuotedYear >= 0;

    public double FirstPrice => PriceFactor * Share * prices.First;

    public double LaterPrice => Share * prices.Later;

    /// <summary>What every plan does to it.</summary>
    public Timeline ForcedWorks => Forced is { } year ? Timeline.None.Then(year, ForcedCure) : Timeline.None;

    public bool KeepsProposal(in Timeline works) => Proposed is { Work: var work } && works.Works.Contains(work);

    /// <summary>Of a figure by segment, over its pieces.</summary>
    public double MeanOf(double[] bySegment) => Stretches.MeanOf(Pieces, bySegment);

    /// <summary>
    /// Of the work that takes it from one state to another in a year, without the cost of its project.
    /// </summary>
    public double PriceIn(int year, PipeState from, PipeState to) => InYear(year, PriceOf(from, to));

    /// <summary>The same in a year without roadworks.</summary>
    public double PriceOf(PipeState from, PipeState to) =>
        to == PipeState.Lined ? PriceFactor * Share * prices.Lining
        : from == PipeState.New ? LaterPrice
        : FirstPrice;

    public double InYear(int year, double price) =>
        year == QuotedYear ? price * SiteFactor : year == Roadworks ? price * (1 - RoadworksSaving) : price;

    /// <summary>Whether its project costs nothing beyond its lots' prices in a year.</summary>
    public bool IsSparedIn(int year) => year == Roadworks || year == QuotedYear;

    /// <summary>Of work number <paramref name="turn"/>.</summary>
    public double PriceOf(in Timeline timeline, int turn) =>
        PriceIn(timeline[turn].Year, timeline.StateAfter(turn - 1), timeline.StateAfter(turn));

    /// <summary>The years in which it would be replaced if money were no object.</summary>
    public IEnumerable<int> BestYears(int horizon)
    {
        var first = Forced ?? Math.Max(Earliest, LifeCycle.DueYear);
        for (long year = first; year < horizon; year += LifeCycle.Cycle.Years)
        {
            yield return (int)year;
        }
    }
}
