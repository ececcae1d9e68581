using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// Finds the nodes that no water can reach, and takes them out of the equations. A closed link so carries exactly
/// nothing, and an empty tank gives exactly nothing.
/// </summary>
internal sealed class FedDistricts(Layout layout, FlowState state, Districts districts, DeviceModes modes)
{
    private readonly bool[] isFed = new bool[layout.Nodes.Length];
    private readonly int[] fed = new int[layout.Nodes.Length];
    private int fedCount;

    /// <summary>Gives whether any node was cut off or fed again.</summary>
    public bool Update()
    {
        Array.Clear(isFed, 0, districts.Count);
        fedCount = 0;
        for (var node = layout.FreeCount; node < layout.Nodes.Length; node++)
        {
            Feed(node);
        }

        foreach (var node in layout.Inlets)
        {
            if (state.Demands[node] < 0)
            {
                Feed(node);
            }
        }

        // A device that the heads have closed is opened only for a district that the open ones do not feed.
        var spread = 0;
        for (var tried = 0; tried < fedCount && fedCount < districts.Count; tried++)
        {
            for (; spread < fedCount; spread++)
            {
                Spread(fed[spread], opens: false);
            }

            Spread(fed[tried], opens: true);
        }

        CloseIdleDevices();
        return MarkNodes();
    }

    private void Feed(int node)
    {
        if (!isFed[districts.Of[node]])
        {
            isFed[districts.Of[node]] = true;
            fed[fedCount++] = districts.Of[node];
        }
    }

    private void Spread(int district, bool opens)
    {
        foreach (var (link, node) in districts.Gates(district))
        {
            var beyond = layout.Ends[link].Beyond(node);
            if (!isFed[districts.Of[beyond]] && (opens || state.Modes[link] != LinkMode.Closed)
                && modes.Lets(link, node) && (state.Modes[link] != LinkMode.Closed || modes.TryOpen(link, node)))
            {
                Feed(beyond);
            }
        }
    }

    private void CloseIdleDevices()
    {
        for (var link = layout.PipeCount; link < layout.Links.Length; link++)
        {
            var (from, to, _) = layout.Ends[link];
            if (state.Modes[link] != LinkMode.Closed && (!isFed[districts.Of[from]] || !isFed[districts.Of[to]]
                || !(modes.Lets(link, from) || modes.Lets(link, to))))
            {
                state.Modes[link] = LinkMode.Closed;
            }
        }
    }

    private bool MarkNodes()
    {
        var hasChanged = false;
        for (var district = 0; district < districts.Count; district++)
        {
            var nodes = districts.Members(district);
            if (state.IsCutOff[nodes[0]] != isFed[district])
            {
                continue;
            }

            hasChanged = true;
            foreach (var node in nodes)
            {
                state.IsCutOff[node] = !isFed[district];
                state.Shares[node] = isFed[district] ? 1 : 0;
                state.Heads[node] = layout.Elevations[node];
            }
        }

        return hasChanged;
    }
}
