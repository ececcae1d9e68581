using LangPipe.Backend.Availability.Hydraulics.Steady;

namespace LangPipe.Backend.Availability.Hydraulics.Periods;

/// <summary>
/// How the intact network changed on each occasion. An outage changes much alike on the same occasion, so a solve that
/// starts from that change needs fewer steps.
/// </summary>
internal sealed class Precedents(Layout layout)
{
    private readonly Dictionary<Occasion, List<(int Time, FlowChange Change)>> byOccasion = [];

    public void Note(Occasion occasion, SolvedMoment before, SolvedMoment after)
    {
        var conduits = new List<(int, float)>();
        for (var conduit = layout.Core.FirstPipe; conduit < layout.Conduits.Length; conduit++)
        {
            var change = FlowOf(conduit, after.Flows) - FlowOf(conduit, before.Flows);
            if (Math.Abs(change) > layout.Conduits[conduit].Leeway)
            {
                conduits.Add((conduit, (float)change));
            }
        }

        var devices = Enumerable.Range(0, after.Modes.Length).Select(device => new DeviceChange(
                layout.PipeCount + device,
                after.Settings[device],
                (before.Modes[device], before.Flows[layout.PipeCount + device]),
                (after.Modes[device], after.Flows[layout.PipeCount + device])))
            .Where(device => device.Before != device.After);
        byOccasion.TryAdd(occasion, []);
        byOccasion[occasion].Add((after.Time, new FlowChange([.. conduits], [.. devices])));
    }

    public FlowChange? Nearest(Occasion occasion, int time)
    {
        if (!byOccasion.TryGetValue(occasion, out var all))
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

    /// <summary>That of a chain is the mean of those at its ends.</summary>
    private double FlowOf(int conduit, float[] flows)
    {
        if (conduit < layout.PipeCount)
        {
            return flows[conduit];
        }

        ref readonly var limb = ref layout.Limbs[conduit - layout.PipeCount];
        return (layout.OutflowAt((limb.PipeTo(limb.FirstOfChain), limb.From), flows)
            - layout.OutflowAt((limb.EndPipe - 1, limb.To), flows)) / 2;
    }
}

/// <summary>Why a moment is solved. The index is that of a control, of a tank or else the time.</summary>
internal readonly record struct Occasion(OccasionKind Kind, int Index);

internal enum OccasionKind
{
    Clock,
    Control,
    FullTank,
    EmptyTank,
}
