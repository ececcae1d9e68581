using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Shortages;

/// <summary>Shortages by paths: any pipe carries all, and those whom a plant reaches share what it makes.</summary>
internal sealed class PlantSharing : IShortages
{
    private readonly ComposedModel model;
    private readonly Load load;
    private readonly OutageUnits units;

    /// <summary>The plants, and then the tanks.</summary>
    private readonly Feed[] feeds;
    private readonly double[] capacities;
    private readonly double[] intactCovers;

    public PlantSharing(ComposedModel model, Load load)
    {
        this.model = model;
        this.load = load;
        units = OutageUnits.For(model);
        int[] tanks = [.. model.Tanks.Select(tank => tank.Origin)];
        int[] plants = [.. model.Supply.Origins.Except(tanks)];
        Sources = Array.ConvertAll(plants, model.Network.HostOf);
        capacities = Array.ConvertAll(Sources, source => load.CapacityOf(source) ?? double.PositiveInfinity);
        feeds = [.. plants.Concat(tanks).Select(origin => new Feed(model, units, origin))];
        intactCovers = Share([], without: -1).Covers;
    }

    public string Description => "Plants give no more than their capacity, which those whom they reach share evenly.";

    /// <summary>By plant, its element.</summary>
    public int[] Sources { get; }

    /// <summary>Those that part a customer from one plant, and leave it another.</summary>
    public int[] UnitsOfNote => field ??= FindUnitsOfNote();

    /// <summary>The share of the design load that a plant reaches.</summary>
    public double ReachOf(int plant) => feeds[plant].Reached.Sum(customer => model.Customers[customer].Weight);

    /// <summary>By customer, the share of its design load that it gets without a plant; −1 is none.</summary>
    public double[] SharesWithout(int plant) => Array.ConvertAll(Share([], plant).Covers, cover => Math.Min(1, cover));

    public Shortage[] While(int[] unitsOut)
    {
        var (covers, feedsOf) = Share(unitsOut, without: -1);
        int[] lacking = [.. Enumerable.Range(0, covers.Length).Where(customer =>
            feedsOf[customer] is [var first, ..] && first < Sources.Length
            && Lack(covers[customer], intactCovers[customer], load.Levels[0]) > 0)];
        double[] drawn = [.. model.Tanks.Select((_, tank) => lacking
            .Where(one => feedsOf[one].Contains(Sources.Length + tank)).Sum(one => model.Customers[one].Weight))];
        return
        [
            .. from customer in lacking
               let needs = model.Customers[customer].Needs
               group customer by (feedsOf[customer], intactCovers[customer], needs?.Reserve, needs?.CoolingTime)
               into alike
               let first = alike.First()
               select new Shortage(
                   [.. alike],
                   Array.ConvertAll(load.Levels, level => Lack(covers[first], intactCovers[first], level)),
                   Stored(feedsOf[first])),
        ];

        // Volumes add up; times do not.
        double Stored(int[] reaching)
        {
            int[] tanks = [.. reaching.Where(feed => feed >= Sources.Length).Select(feed => feed - Sources.Length)];
            return tanks.Select(tank => model.Tanks[tank].Years)
                .Append(tanks.Sum(tank => model.Tanks[tank].Volume / drawn[tank]) * load.PerYear / load.Design).Max();
        }
    }

    private static double Lack(double cover, double intactCover, LoadLevel level) =>
        1 - (Math.Min(level.Share, cover) / Math.Min(level.Share, intactCover)) is >= Shortage.LeastLack and var lack
            ? lack
            : 0;

    /// <summary>
    /// By customer, how many times over it could have its design load, and the feeds that reach it. Those with the same
    /// feeds share one array.
    /// </summary>
    private (double[] Covers, int[][] Feeds) Share(int[] unitsOut, int without)
    {
        var feedsOf = Array.ConvertAll(model.Customers, _ => Array.Empty<int>());
        foreach (var (index, feed) in feeds.Index().Where(feed => feed.Index != without))
        {
            var longer = new Dictionary<int[], int[]>();
            foreach (var customer in feed.StillReached(unitsOut))
            {
                var before = feedsOf[customer];
                feedsOf[customer] = longer.GetValueOrDefault(before) ?? (longer[before] = [.. before, index]);
            }
        }

        var groups = feedsOf.Index().GroupBy(one => one.Item, one => model.Customers[one.Index].Weight)
            .Select(group => (Feeds: group.Key, Demand: group.Sum(), Plants: Array.FindAll(group.Key, IsPlant)))
            .Where(group => group.Demand > 0 && group.Plants.All(plant => double.IsFinite(capacities[plant])))
            .ToArray();
        var shared = FairShares.Of(
            Array.ConvertAll(groups, group => group.Demand),
            Array.ConvertAll(groups, group => group.Plants),
            capacities);
        var covers = groups.Zip(shared).ToDictionary(one => one.First.Feeds, one => one.Second);
        return (Array.ConvertAll(feedsOf, own => covers.GetValueOrDefault(own, double.PositiveInfinity)), feedsOf);

        bool IsPlant(int feed) => feed < Sources.Length;
    }

    /// <summary>A unit is of no note if all the customers that it parts from a plant are parted from all.</summary>
    private int[] FindUnitsOfNote()
    {
        var plants = feeds[..Sources.Length];
        var plantCounts = new double[model.Customers.Length];
        Array.ForEach(plants, plant => Array.ForEach(plant.Reached, customer => plantCounts[customer]++));
        var ofPlants = model.Supply with { Origins = Array.ConvertAll(plants, plant => plant.Origin) };
        var wholly = new CutOffs(model with { Supply = ofPlants, Tree = null }, units).SumOverCustomers(plantCounts);
        return [.. Enumerable.Range(0, units.Count)
            .Where(unit => plants.Sum(plant => plant.PartedBy([unit]).Sum(run => run.End - run.Start)) > wholly[unit])];
    }

    /// <summary>One plant or tank, as if it were the only source.</summary>
    private sealed class Feed
    {
        private readonly CutOffFinder finder;

        public Feed(ComposedModel model, OutageUnits units, int origin)
        {
            Origin = origin;
            var reached = model.Supply.Next.Reach([origin]);
            int[] own =
                [.. Enumerable.Range(0, model.Customers.Length).Where(one => reached[model.Customers[one].Element])];
            var alone = model with
            {
                Supply = model.Supply with { Origins = [origin] },
                Tree = null,
                Customers = Array.ConvertAll(own, customer => model.Customers[customer]),
            };
            finder = new CutOffFinder(alone, units);
            Reached = Array.ConvertAll(finder.Order, customer => own[customer]);
        }

        public int Origin { get; }

        /// <summary>The customers, in the order that the runs refer to.</summary>
        public int[] Reached { get; }

        public List<CustomerRun> PartedBy(int[] unitsOut)
        {
            var runs = new List<CustomerRun>();
            finder.AddRuns(unitsOut, runs);
            return runs;
        }

        public IEnumerable<int> StillReached(int[] unitsOut)
        {
            var parted = PartedBy(unitsOut);
            return parted.Select(run => run.End).Prepend(0)
                .Zip(parted.Select(run => run.Start).Append(Reached.Length), (from, to) => Reached[from..to])
                .SelectMany(customers => customers);
        }
    }
}
