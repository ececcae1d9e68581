using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Funding;

/// <summary>Pipe that fails alike for its price, of which any share may be renewed: one segment, or many.</summary>
/// <param name="Segment">One that is typical of it.</param>
/// <param name="Length">In metres.</param>
/// <param name="Old">Its failures by year, if it is left.</param>
/// <param name="New">Its failures by age, once it is renewed.</param>
internal sealed record Tranche(int Segment, double Length, FailureCurve Old, FailureCurve New)
{
    public int Pipe { get; init; } = -1;

    public int NewPipe { get; init; } = -1;

    /// <summary>Of replacing all of it; 0 for pipe about which there is no choice.</summary>
    public double FirstPrice { get; init; }

    public double LaterPrice { get; init; }

    /// <summary>What <c>replace</c> or <c>cycle</c> renews of it in every year.</summary>
    public (double Metres, double Spend) Steady { get; init; }

    /// <summary>Of the whole, if it were all the old pipe (<paramref name="laid"/> is null) or all laid then.</summary>
    public double FailuresIn(int year, int? laid) => laid is { } since ? New[year - since] : Old[year];

    public double PriceOf(int? laid) => laid is null ? FirstPrice : LaterPrice;
}

/// <summary>Replacing a share of a tranche in a year, counted from 0.</summary>
/// <param name="Tranche">Its index.</param>
/// <param name="Share">Of its length.</param>
/// <param name="Year">The work comes before that year's failures.</param>
/// <param name="Laid">When the pipe that goes was laid; null for the pipe of today.</param>
internal readonly record struct FundedWork(int Tranche, double Share, int Year, int? Laid = null);
