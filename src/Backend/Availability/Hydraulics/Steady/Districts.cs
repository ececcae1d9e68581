namespace LangPipe.Backend.Availability.Hydraulics.Steady;

/// <summary>
/// The sets of nodes that open plain pipes join. Only devices lie between them, so what water can reach is found on a
/// graph of a few districts rather than of all the nodes.
/// </summary>
internal sealed class Districts(Layout layout, FlowState state)
{
    private readonly int[] members = new int[layout.Nodes.Length];
    private readonly int[] memberStarts = new int[layout.Nodes.Length + 1];
    private readonly (int Link, int Node)[] gates = new (int, int)[2 * (layout.Links.Length - layout.PipeCount)];
    private readonly int[] gateStarts = new int[layout.Nodes.Length + 1];
    private readonly bool[] foundFor = new bool[layout.Links.Length];

    public int[] Of { get; } = new int[layout.Nodes.Length];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members(int district) =>
        members.AsSpan(memberStarts[district]..memberStarts[district + 1]);

    /// <summary>The devices at a district, each with its node there.</summary>
    public ReadOnlySpan<(int Link, int Node)> Gates(int district) =>
        gates.AsSpan(gateStarts[district]..gateStarts[district + 1]);

    /// <summary>To be called when the shut links have changed.</summary>
    public void Find()
    {
        if (Count > 0 && foundFor.AsSpan().SequenceEqual(state.IsShut))
        {
            return;
        }

        state.IsShut.CopyTo(foundFor, 0);
        Array.Fill(Of, -1);
        Count = 0;
        var found = 0;
        var gateCount = 0;
        for (var seed = 0; seed < Of.Length; seed++)
        {
            if (Of[seed] >= 0)
            {
                continue;
            }

            Of[seed] = Count;
            members[found++] = seed;
            for (var next = found - 1; next < found; next++)
            {
                foreach (var link in layout.LinksAt[members[next]])
                {
                    var beyond = layout.Ends[link].Beyond(members[next]);
                    if (link >= layout.PipeCount)
                    {
                        gates[gateCount++] = (link, members[next]);
                    }
                    else if (Of[beyond] < 0 && !state.IsShut[link])
                    {
                        Of[beyond] = Count;
                        members[found++] = beyond;
                    }
                }
            }

            Count++;
            memberStarts[Count] = found;
            gateStarts[Count] = gateCount;
        }
    }
}
