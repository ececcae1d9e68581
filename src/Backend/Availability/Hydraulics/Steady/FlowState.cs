using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>The unknowns of a solve and what it is given, by node and by link of a <see cref="Layout"/>.</summary>
internal sealed class FlowState(Layout layout)
{
    public double[] Heads { get; } = [.. layout.Elevations];

    public double[] Flows { get; } = [.. Enumerable.Range(0, layout.Links.Length).Select(layout.UsualFlow)];

    /// <summary>What each node asks for now; less than 0 where it puts water in.</summary>
    public double[] Demands { get; } = new double[layout.Nodes.Length];

    /// <summary>The sum of all demands but those that put water in.</summary>
    public double SystemDemand { get; set; }

    /// <summary>The share of its demand that each node gets.</summary>
    public double[] Shares { get; } = [.. layout.Nodes.Select(_ => 1.0)];

    /// <summary>What each link is told to do.</summary>
    public LinkSetting[] Settings { get; } = Array.ConvertAll(layout.Links, link => link.Initial);

    /// <summary>What each link does, which the heads about it may decide.</summary>
    public LinkMode[] Modes { get; } = Array.ConvertAll(layout.Links, link => link.Initial.Mode);

    /// <summary>By link, whether a shutdown has closed it, whatever it is told.</summary>
    public bool[] IsShut { get; } = new bool[layout.Links.Length];

    /// <summary>By node, whether it is a tank with nothing more to give.</summary>
    public bool[] IsEmpty { get; } = new bool[layout.Nodes.Length];

    /// <summary>By node, whether it is a tank that can take no more.</summary>
    public bool[] IsFull { get; } = new bool[layout.Nodes.Length];

    /// <summary>By node, whether no water can reach it.</summary>
    public bool[] IsCutOff { get; } = new bool[layout.Nodes.Length];

    /// <summary>By link, the resistance in s/m² that <see cref="Crests"/> adds.</summary>
    public double[] Chokes { get; } = new double[layout.Links.Length];

    /// <summary>Whether a link is a valve that is set to 0% open.</summary>
    public bool IsThrottledShut(int link) => Settings[link] is { Mode: LinkMode.Active, Value: <= 0 }
        && layout.Links[link] is ValveLink { Action: ValveAction.Positioned };

    /// <summary>What the links bring to a node, less what they take from it.</summary>
    public double NetInflow(int node)
    {
        var sum = 0.0;
        foreach (var link in layout.LinksAt[node])
        {
            var ends = layout.Ends[link];
            sum += (ends.To == node ? Flows[link] : 0) - (ends.From == node ? Flows[link] : 0);
        }

        return sum;
    }

    /// <summary>Gives whether that changed anything.</summary>
    public bool Set(int link, LinkSetting setting)
    {
        if (!WouldChange(link, setting))
        {
            return false;
        }

        Settings[link] = setting;
        if (IsShut[link])
        {
            return false;
        }

        if (Modes[link] == LinkMode.Closed)
        {
            Flows[link] = layout.UsualFlow(link);
        }

        Modes[link] = setting.Mode;
        return true;
    }

    public bool WouldChange(int link, LinkSetting setting) => Settings[link] != setting;
}

/// <summary>How far a step of Newton's method is from a solution.</summary>
internal struct Residual
{
    /// <summary>The most, in metres, by which a link or an outlet misses its law.</summary>
    public double Head;

    /// <summary>The flow that the nodes' balances miss, in all.</summary>
    public double Flow;

    public void OfHead(double miss) => Head = Math.Max(Head, Math.Abs(miss));

    public void OfFlow(double miss) => Flow += Math.Abs(miss);
}
