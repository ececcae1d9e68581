using LangPipe.Backend.Availability.Hydraulics.Steady;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Periods;

/// <summary>
/// How the flows of the intact network changed with its demands, and when a control set a link. They change much alike
/// in an outage, so a solve that starts from that change needs fewer steps.
/// </summary>
internal sealed class Precedents(Layout layout)
{
    private readonly Dictionary<int, FlowChange> byPeriod = [];
    private readonly Dictionary<(int, LinkSetting), List<(int Time, FlowChange Change)>> byControl = [];

    public void NoteDemands(int period, SolvedMoment before, SolvedMoment after) =>
        byPeriod[period] = FlowChange.Between(layout, before.Flows, after.Flows);

    public void NoteControl((int Link, LinkSetting Setting) control, SolvedMoment before, SolvedMoment after)
    {
        byControl.TryAdd(control, []);
        byControl[control].Add((after.Time, FlowChange.Between(layout, before.Flows, after.Flows)));
    }

    /// <summary>From the period before this one.</summary>
    public FlowChange? OfDemands(int period) => byPeriod.GetValueOrDefault(period);

    /// <summary>The nearest in time.</summary>
    public FlowChange? OfControl((int Link, LinkSetting Setting) control, int time)
    {
        if (!byControl.TryGetValue(control, out var all))
        {
            return null;
        }

        var nearest = 0;
        while (nearest + 1 < all.Count && all[nearest + 1].Time - time < time - all[nearest].Time)
        {
            nearest++;
        }

        return all[nearest].Change;
    }
}
