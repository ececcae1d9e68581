using LangPipe.Backend.Availability.Hydraulics.Steady;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>Turns elements of the model into the closure that shuts them. Any thread may ask.</summary>
internal sealed class Closures
{
    private const int Stranded = -1;

    private readonly Layout layout;
    private readonly Adjacency linksOf;
    private readonly SupplyForest forest;

    public Closures(Layout layout, int elementCount)
    {
        this.layout = layout;
        linksOf = Adjacency.Of(elementCount, add =>
        {
            foreach (var (index, link) in layout.Links.Index())
            {
                int[] elements = [link.Element, layout.Nodes[link.From].Element, layout.Nodes[link.To].Element];
                foreach (var element in elements.Where(element => element >= 0))
                {
                    add(element, index);
                }
            }
        });
        forest = new SupplyForest(layout);
    }

    /// <summary>Shutting a node shuts all its links.</summary>
    public Closure Of(IEnumerable<int> elements)
    {
        int[] links = [.. elements.SelectMany(element => linksOf[element].ToArray()).Distinct().Order()];
        var ends =
            links.SelectMany(link => new[] { (link, Node: layout.Ends[link].From), (link, Node: layout.Ends[link].To) })
            .ToArray();

        // By node, the number of the search that met it.
        var marks = new Dictionary<int, int>();
        var stranded = new List<int>();
        var met = new List<int>();
        foreach (var (search, (_, node)) in ends.Index())
        {
            if (!marks.ContainsKey(node) && !FindsSupply(node, search, links, marks, met))
            {
                stranded.AddRange(met);
                met.ForEach(dry => marks[dry] = Stranded);
            }
        }

        return new Closure(links, [.. stranded], Array.FindAll(ends, end => marks[end.Node] != Stranded));
    }

    /// <summary>
    /// For each outage, the first that is just like it. Pipes in a row with no demand between them are alike, since
    /// shutting any of them stops the same flow.
    /// </summary>
    /// <param name="outages">What each shuts, and whatever else must be equal.</param>
    public int[] FirstAlike<T>(IEnumerable<(int[] Elements, T Terms)> outages)
    {
        var firsts = new Dictionary<(int, T), int>();
        return [.. outages.Select((outage, index) =>
            outage.Elements is [var element] && linksOf[element] is [var link] && link < layout.Core.FirstPipe
                && (layout.FirstInRow[link], outage.Terms) is var key && !firsts.TryAdd(key, index)
                ? firsts[key]
                : index)];
    }

    /// <summary>
    /// Searches breadth first, until it meets a node that keeps its own way to a supply, or one from which an earlier
    /// search did.
    /// </summary>
    private bool FindsSupply(int start, int search, int[] shut, Dictionary<int, int> marks, List<int> met)
    {
        met.Clear();
        met.Add(start);
        marks[start] = search;
        for (var next = 0; next < met.Count; next++)
        {
            if (forest.KeepsItsWay(met[next], shut))
            {
                return true;
            }

            foreach (var link in layout.LinksAt[met[next]])
            {
                var beyond = layout.Ends[link].Beyond(met[next]);
                if (Array.BinarySearch(shut, link) >= 0)
                {
                    continue;
                }

                if (marks.TryAdd(beyond, search))
                {
                    met.Add(beyond);
                }
                else if (marks[beyond] != search)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
