namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>How the flows differ between two solutions, as a guess at how they will differ between two others.</summary>
/// <param name="Conduits">Those of the core's pipes and of the chains that moved by more than their leeway.</param>
/// <param name="Devices">Those that moved at all.</param>
internal sealed record FlowChange(
    (int Conduit, float Change)[] Conduits, (int Link, float Before, float After)[] Devices)
{
    public static FlowChange Between(Layout layout, float[] before, float[] after)
    {
        var conduits = new List<(int, float)>();
        for (var conduit = layout.Core.FirstPipe; conduit < layout.Conduits.Length; conduit++)
        {
            var change = FlowOf(conduit, after) - FlowOf(conduit, before);
            if (Math.Abs(change) > layout.Conduits[conduit].Leeway)
            {
                conduits.Add((conduit, (float)change));
            }
        }

        return new FlowChange([.. conduits], [
            .. Enumerable.Range(layout.PipeCount, layout.Links.Length - layout.PipeCount)
                .Where(link => before[link] != after[link]).Select(link => (link, before[link], after[link]))]);

        double FlowOf(int conduit, float[] flows)
        {
            if (conduit < layout.PipeCount)
            {
                return flows[conduit];
            }

            var limb = layout.Limbs[conduit - layout.PipeCount];
            return (layout.OutflowAt((limb.PipeTo(limb.FirstOfChain), limb.From), flows)
                - layout.OutflowAt((limb.EndPipe - 1, limb.To), flows)) / 2;
        }
    }
}
