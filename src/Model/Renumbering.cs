using LangPipe.Model.Topology;

namespace LangPipe.Model;

/// <summary>A new segment or valve, which goes before an element of the old network.</summary>
/// <param name="Before">Segments go among the segments, and valves before the first station.</param>
/// <param name="Name">Primes are added to one that is taken.</param>
/// <param name="Kind">A segment or a valve.</param>
/// <param name="PieceOf">The segment that it is cut from, which it must follow; else −1.</param>
internal readonly record struct NewElement(int Before, string Name, ElementKind Kind, int PieceOf = -1);

/// <summary>Makes room in a model for new elements, and renumbers all that refers to the old.</summary>
internal sealed class Renumbering
{
    private readonly ComposedModel model;
    private readonly NewElement[] added;
    private readonly int[] moved;
    private readonly int newSegments;

    /// <param name="model">As it was.</param>
    /// <param name="added">In the order in which they are to stand.</param>
    public Renumbering(ComposedModel model, NewElement[] added)
    {
        this.model = model;
        this.added = added;
        newSegments = added.Count(one => one.Kind == ElementKind.Segment);
        Places = [.. added.Select((one, earlier) => one.Before + earlier)];
        Origins = new int[model.Network.Count + added.Length];
        moved = new int[model.Network.Count];
        for (int element = 0, next = 0; element < Origins.Length; element++)
        {
            if (next < added.Length && Places[next] == element)
            {
                Origins[element] = added[next++].PieceOf;
            }
            else
            {
                moved[Origins[element] = element - next] = element;
            }
        }
    }

    /// <summary>The elements that the new ones become.</summary>
    public int[] Places { get; }

    /// <summary>By element, the old one that it is or is cut from; −1 for one that is wholly new.</summary>
    public int[] Origins { get; }

    public int Moved(int element) => element < 0 ? element : moved[element];

    /// <summary>
    /// The new elements have no links yet and are not among its segments and valves, and what follows from the links is
    /// stale.
    /// </summary>
    public ComposedModel Apply() => model with
    {
        Network = Grown(model.Network),
        Customers = Array.ConvertAll(model.Customers, one => one with { Element = Moved(one.Element) }),
        Unsupplied = Array.ConvertAll(model.Unsupplied, Moved),
        Tanks = Array.ConvertAll(model.Tanks, tank => tank with { Origin = Moved(tank.Origin) }),
        Load = model.Load is not { } load ? null : load with
        {
            Plants = Array.ConvertAll(load.Plants, plant => plant with { Source = Moved(plant.Source) }),
        },
        KeptColumns = Array.ConvertAll(model.KeptColumns, column => WithRows(column, Origins)),
        Dependencies =
            Array.ConvertAll(model.Dependencies, one => one with { From = Moved(one.From), To = Moved(one.To) }),
        Graphs = model.Graphs with
        {
            Stations = Array.ConvertAll(model.Graphs.Stations, one => one with { Element = Moved(one.Element) }),
        },
        Hydraulics = model.Hydraulics is not { } pipework ? null : pipework with
        {
            Nodes = Array.ConvertAll(pipework.Nodes, node => node with { Element = Moved(node.Element) }),
            Links = Array.ConvertAll(pipework.Links, link => link with { Element = Moved(link.Element) }),
        },
        FailureLog = model.FailureLog is { } log ? Grown(log) : null,
        Programme = Array.ConvertAll(model.Programme, project => project with
        {
            Works =
                [.. project.Works.SelectMany(work => PiecesOf(work.Segment).Select(at => work with { Segment = at }))],
        }),
        Grades = model.Grades is { } book ? Grown(book) : null,
        Reinforcement = null,
    };

    private static KeptColumn WithRows(KeptColumn column, int[] origins) => column with
    {
        Texts = Array.ConvertAll(origins, row => row < 0 ? null : column.Texts[row]),
        Numbers = column.Numbers is { } numbers
            ? Array.ConvertAll(origins, row => row < 0 ? double.NaN : numbers[row])
            : null,
    };

    private IEnumerable<int> PiecesOf(int segment) =>
        Enumerable.Range(moved[segment], Origins.Length).TakeWhile(element => Origins[element] == segment);

    private FailureLog Grown(FailureLog log) => log with
    {
        Failures = Array.ConvertAll(log.Failures, failure => failure with
        {
            Segment = MovedRow(failure.Segment),
            Piece = failure.Piece is { } piece ? MovedRow(piece) : null,
        }),
        Covariates = Array.ConvertAll(log.Covariates, Grown),
    };

    private GradeBook Grown(GradeBook book) => book with
    {
        Records = Array.ConvertAll(book.Records, record => record with { Row = MovedRow(record.Row) }),
        Covariates = Array.ConvertAll(book.Covariates, Grown),
    };

    /// <summary>A covariate has a row for each segment, and then for each that is gone.</summary>
    private KeptColumn Grown(KeptColumn covariate) => WithRows(covariate, [
        .. Origins[..(model.Segments.Length + newSegments)],
        .. Enumerable.Range(0, covariate.Texts.Length).Skip(model.Segments.Length),
    ]);

    private int MovedRow(int row) => row < model.Segments.Length ? Moved(row) : row + newSegments;

    private Network Grown(Network network)
    {
        var names = Array.ConvertAll(Origins, old => old < 0 ? "" : network.Names[old]);
        var kinds = Array.ConvertAll(Origins, old => old < 0 ? default : network.Kinds[old]);
        var taken = network.Names.Take(network.ComponentCount).ToHashSet();
        foreach (var (place, one) in Places.Zip(added))
        {
            (names[place], kinds[place]) = (one.Name, one.Kind);
            while (!taken.Add(names[place]))
            {
                names[place] += "'";
            }
        }

        var (segments, geometry) = (network.SegmentCount + newSegments, network.Geometry);
        return network with
        {
            Names = [.. names],
            Kinds = kinds,
            Closed = Array.ConvertAll(Origins, old => old >= 0 && network.Closed[old]),
            Links = Array.ConvertAll(network.Links, link => new Link(Moved(link.From), Moved(link.To), link.TwoWay)),
            SegmentCount = segments,
            ValveCount = network.ComponentCount + added.Length - segments,
            StationHosts = Array.ConvertAll(network.StationHosts, Moved),
            Geometry = geometry with
            {
                Positions = Keyed(geometry.Positions),
                Paths = Keyed(geometry.Paths),
                Taps = Keyed(geometry.Taps),
            },
            Assets = network.Assets is null && added.All(one => one.PieceOf < 0) ? null : AssetsOf(names[..segments]),
        };

        Dictionary<int, T> Keyed<T>(IReadOnlyDictionary<int, T> byElement) =>
            byElement.ToDictionary(pair => Moved(pair.Key), pair => pair.Value);
    }

    private Assets AssetsOf(string[] segments)
    {
        var network = model.Network;
        var lines = Enumerable.Range(0, segments.Length)
            .GroupBy(segment => Origins[segment] is >= 0 and var old ? network.Assets?.Of(old) ?? old : ~segment)
            .ToList();
        return new Assets(
            [.. lines.Select(line => line.Key < 0 ? segments[~line.Key] : network.AssetName(Origins[line.First()]))],
            [.. lines.Select(line => line.Count())]);
    }
}
