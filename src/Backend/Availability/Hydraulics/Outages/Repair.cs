using LangPipe.Backend.Foundations;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>The components of a unit that take the same time, in years, to repair.</summary>
internal sealed record Repair(int Unit, int[] Components, RepairDuration Years)
{
    /// <summary>A repair is followed until it is as rare as an exponential one of this many means: 0.7%.</summary>
    private const int MeansFollowed = 5;

    private const int LongestFollowed = 7 * HydraulicTimes.Day;

    /// <summary>The numbers of hours of failure that may be tried, spread evenly over a day.</summary>
    public static int[] StartCounts { get; } = [24, 12, 8, 6, 4, 3, 2];

    public int Followed =>
        (int)Math.Clamp(Math.Round(Seconds.OutlastedWith(Math.Exp(-MeansFollowed))), 1, LongestFollowed);

    public int StartsToCoverADay => Followed >= HydraulicTimes.Day
        ? 1
        : StartCounts.LastOrDefault(count => count * Followed >= HydraulicTimes.Day, StartCounts[0]);

    private RepairDuration Seconds => Years with { Mean = Years.Mean * HydraulicTimes.Year };

    public TimeWeights From(int start) => new(start, start + Followed, Seconds);
}
