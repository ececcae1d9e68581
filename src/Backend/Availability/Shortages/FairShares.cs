namespace LangPipe.Backend.Availability.Shortages;

/// <summary>
/// Shares out what plants can make so that the worst-served get as much as they can, then the next, and so on. This is
/// Fujishige's decomposition: offer all the same share, and if a maximum flow cannot deliver that, split at its cut.
/// </summary>
internal sealed class FairShares
{
    /// <summary>Flows are shares of the whole load, and less than this of it is rounding.</summary>
    private const double Rounding = 1e-13;

    private readonly int[][] plantsOf;
    private readonly double[] spare;
    private readonly Dictionary<int, double>[] given;

    private FairShares(int[][] plantsOf, double[] capacities)
    {
        this.plantsOf = plantsOf;
        spare = [.. capacities];
        given = Array.ConvertAll(capacities, _ => new Dictionary<int, double>());
    }

    /// <summary>By group, how many times over it could have its demand, which must be above 0.</summary>
    /// <param name="demands">By group.</param>
    /// <param name="plantsOf">By group, the plants that reach it.</param>
    /// <param name="capacities">By plant.</param>
    public static double[] Of(double[] demands, int[][] plantsOf, double[] capacities)
    {
        var covers = new double[demands.Length];
        int[][] left = [.. plantsOf];
        var pending = new Stack<int[]>(demands is [] ? [] : [[.. Enumerable.Range(0, demands.Length)]]);
        while (pending.TryPop(out var groups))
        {
            var cover = groups.SelectMany(group => left[group]).Distinct().Sum(plant => capacities[plant])
                / groups.Sum(group => demands[group]);
            var flow = new FairShares(left, capacities);
            int[] tight = [.. groups.SelectMany(group => flow.Serve(group, cover * demands[group])).Distinct()];
            if (tight.Length == 0 || tight.Length == groups.Length)
            {
                Array.ForEach(groups, group => covers[group] = cover);
                continue;
            }

            int[] others = [.. groups.Except(tight)];
            var usedUp = tight.SelectMany(group => left[group]).ToHashSet();
            Array.ForEach(others, group => left[group] = [.. left[group].Except(usedUp)]);
            pending.Push(tight);
            pending.Push(others);
        }

        return covers;
    }

    /// <summary>Gives none if the group gets the amount, and else all the groups that it competes with.</summary>
    private int[] Serve(int group, double amount)
    {
        while (amount > Rounding)
        {
            // Breadth first: a plant that is used up is freed by moving one of its groups to another.
            var (askedBy, movedFrom) = (new Dictionary<int, int>(), new Dictionary<int, int> { [group] = -1 });
            var (waiting, free) = (new Queue<int>([group]), -1);
            while (free < 0 && waiting.TryDequeue(out var asking))
            {
                foreach (var plant in plantsOf[asking].Where(plant => askedBy.TryAdd(plant, asking)))
                {
                    free = spare[plant] > Rounding ? plant : free;
                    foreach (var other in given[plant]
                        .Where(to => to.Value > Rounding && movedFrom.TryAdd(to.Key, plant)))
                    {
                        waiting.Enqueue(other.Key);
                    }
                }
            }

            if (free < 0)
            {
                return [.. movedFrom.Keys];
            }

            var path = new List<(int To, int Group, int From)>();
            for (var plant = free; plant >= 0; plant = path[^1].From)
            {
                path.Add((plant, askedBy[plant], movedFrom[askedBy[plant]]));
            }

            amount -= Augment(path, amount);
        }

        return [];
    }

    /// <summary>The first step is to a plant with some to spare, and the last is from none.</summary>
    private double Augment(List<(int To, int Group, int From)> path, double most)
    {
        var moved = Math.Min(spare[path[0].To], path.Min(step => step.From < 0 ? most : given[step.From][step.Group]));
        spare[path[0].To] -= moved;
        foreach (var (to, group, from) in path)
        {
            given[to][group] = given[to].GetValueOrDefault(group) + moved;
            if (from >= 0)
            {
                given[from][group] -= moved;
            }
        }

        return moved;
    }
}
