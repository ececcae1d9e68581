using LangPipe.Backend.Foundations;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// How much each second of an outage counts. In planned work all count alike. A repair is still going on with
/// the chance that its law gives, and time beyond the end of the run is taken to be like the run's last day, or like
/// its second half if it is shorter than a day.
/// </summary>
internal readonly record struct TimeWeights(int From, int To, RepairDuration? Repair = null)
{
    public double Between(int start, int end)
    {
        start = Math.Max(start, From);
        end = Math.Min(end, To);
        if (end <= start || Repair is not { } repair)
        {
            return Math.Max(0, end - start);
        }

        var lastPart = To - From >= HydraulicTimes.Day ? HydraulicTimes.Day : Math.Ceiling((To - From) / 2.0);
        var shareOfLast = Math.Max(0, end - Math.Max(start, To - lastPart)) / lastPart;
        return repair.Mean * (repair.ShareBeyond(start - From) - repair.ShareBeyond(end - From)
            + (shareOfLast > 0 ? repair.ShareBeyond(To - From) * shareOfLast : 0));
    }

    public double StillOutAt(int time) => Repair?.Outlasts(time - From) ?? 1;
}
