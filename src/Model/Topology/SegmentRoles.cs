namespace LangPipe.Model.Topology;

/// <summary>
/// Reads roles off the connections, in the direction of flow, looking through all that is no segment.
/// </summary>
internal static class SegmentRoles
{
    public static Role[] Of(Network network, NetworkKind kind, SupplyGraph supply, SupplyTree? tree)
    {
        var roles = new Role[network.SegmentCount];
        var collecting = kind == NetworkKind.Collecting;
        if (tree is not null)
        {
            MarkEnds(roles, tree, collecting);
        }

        var flow = (collecting, tree) switch
        {
            (false, _) => supply.Next,
            (true, null) => supply.Next.Reversed(),
            (true, _) => TowardsRoots(tree),
        };
        MarkMains(roles, flow, Network.ElementsOf(network.Kinds, ElementKind.Source));
        return roles;
    }

    private static void MarkEnds(Role[] roles, SupplyTree tree, bool collecting)
    {
        var segmentAbove = new int[tree.Parent.Length];
        foreach (var element in tree.Order)
        {
            var parent = tree.Parent[element];
            var above = segmentAbove[element] = parent < roles.Length ? parent : segmentAbove[parent];
            if (element >= roles.Length)
            {
                continue;
            }

            roles[element] = collecting && above >= 0 ? Role.Transitory : Role.Terminal;
            if (!collecting && above >= 0)
            {
                roles[above] = Role.Transitory;
            }
        }
    }

    private static Adjacency TowardsRoots(SupplyTree tree) => Adjacency.Of(tree.Parent.Length, add =>
    {
        foreach (var element in tree.Order.Where(element => tree.Parent[element] >= 0))
        {
            add(element, tree.Parent[element]);
        }
    });

    private static void MarkMains(Role[] roles, Adjacency flow, int[] sources)
    {
        var seen = new bool[flow.Count];
        var pending = new Stack<int>(sources);
        while (pending.TryPop(out var element))
        {
            foreach (var next in flow[element])
            {
                if (next < roles.Length)
                {
                    roles[next] = Role.Main;
                }
                else if (!seen[next])
                {
                    seen[next] = true;
                    pending.Push(next);
                }
            }
        }
    }
}
