using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Roles;

/// <summary>The mains' ids, nodes and lines, to tell how another layer is tied to them.</summary>
internal sealed class MainsIndex
{
    /// <summary>Many breaks are of mains that have since gone, so even the right column may name a minority.</summary>
    private const double LeastOfMains = 0.3;

    /// <summary>A column with fewer node names than this has them by chance.</summary>
    private const double LeastOfNodes = 0.8;

    private readonly Dictionary<DataLayer, ColumnProfile?> ids = [];
    private readonly List<LayerMap> maps;

    public MainsIndex(Casting casting, List<LayerMap> maps)
    {
        this.maps = maps;
        Layers = casting[LayerRole.Mains];
        Nodes = NodesOf(Layers);
        IsSewer = First.IsConnected && (LayerNames.UtilityOf(First) is { } utility
            ? utility >= Utility.Sewer
            : casting.Layers.Any(layer => layer.Words.Say(LayerWords.Manholes) && layer.HasPoints
                && layer.Rows.Length > First.Rows.Length / 2
                && Share(layer, near => near.EndGap <= MainsChoice.Touching) > 0.8));

        // Of a register's several ids, the one counts by which a log speaks of it.
        var dated = casting.Open.Where(layer => layer.Columns.Date is not null && !layer.HasLines).ToList();
        var logs = casting.Given(LayerRole.Breaks)?.ToList()
            ?? (dated.FindAll(layer => LayerNames.RoleOf(layer) == LayerRole.Breaks) is [_, ..] named ? named : dated);
        foreach (var layer in Layers)
        {
            ids[layer] = IdsOf(layer).MaxBy(UseInLogs);
        }

        double UseInLogs(ColumnProfile id) =>
            logs.Select(log => Math.Round(ReferenceTo(log, id.Keys, id)?.Strength ?? 0, 1)).DefaultIfEmpty().Max();
    }

    public List<DataLayer> Layers { get; }

    public DataLayer First => Layers[0];

    public bool IsSewer { get; }

    public HashSet<string> Nodes { get; }

    public HashSet<string> Ids => field ??= [.. ids.Values.SelectMany(id => id?.Keys ?? [])];

    /// <summary>Points can be tied to the mains.</summary>
    public bool IsPlaced => maps is not [];

    /// <summary>The columns that tell nearly all rows apart, the likeliest id first.</summary>
    public static IEnumerable<ColumnProfile> IdsOf(DataLayer layer) => layer.Columns.Ids(ColumnWords.Pipe)
        .Where(column => column != layer.Ends?.First && column != layer.Ends?.Second && column.Variety > 0.9
            && column.Keys.Count > 0.9 * layer.Rows.Length);

    public static HashSet<string> NodesOf(IEnumerable<DataLayer> mains) =>
        [.. mains.SelectMany(layer => layer.Ends is { } ends ? ends.First.Keys.Concat(ends.Second.Keys) : [])];

    /// <summary>Mains that do not say what they carry are not sewers.</summary>
    public static bool AreOfOneUtility(DataLayer layer, DataLayer mains) => LayerNames.UtilityOf(layer) is not { } own
        || (LayerNames.UtilityOf(mains) is { } theirs ? own == theirs : own < Utility.Sewer);

    public static string OfAnotherUtility(DataLayer layer) =>
        $"it belongs to a {LayerNames.UtilityOf(layer).ToString()!.ToLowerInvariant()} network, and the mains do not";

    /// <summary>Null where no column tells its rows apart.</summary>
    public ColumnProfile? IdOf(DataLayer mains) => ids[mains];

    /// <summary>Mains without lines are placed by their nodes.</summary>
    public void PlaceBy(LayerMap nodes) => maps.AddRange(IsPlaced ? [] : [nodes]);

    /// <summary>The column that names a main in each row.</summary>
    public KeyMatch? ByMain(DataLayer layer) => ids[First] is { } id ? ReferenceTo(layer, Ids, id) : null;

    /// <summary>The column that names a node in each row.</summary>
    public ColumnProfile? ByNode(DataLayer layer, ColumnProfile? except = null) => Nodes.Count == 0 ? null : KeyMatch
        .All(layer, Nodes, LeastOfNodes, column => !column.Name.Say(ColumnWords.RowNumber)
            && (column.Name.Say(ColumnWords.Node) || column.Name.Joined is "id" or "name"
                || column == layer.Columns.All[0]))
        .Select(match => match.Column).Where(column => column != except)
        .OrderBy(column => !column.Name.Say(ColumnWords.Node)).FirstOrDefault();

    /// <summary>The share of a layer's shapes whose nearest main passes a test.</summary>
    public double Share(DataLayer layer, Func<NearestRow, bool> test) => !IsPlaced || layer.Places.Sample is [] ? 0
        : layer.Places.Sample.Index().Average(shape =>
            test(maps.Select(map => map.Near(layer)[shape.Index]).MinBy(near => near.Gap)) ? 1 : 0);

    public double Within(DataLayer layer, double metres) => Share(layer, near => near.Gap <= metres);

    /// <summary>For each row that has a place, the nearest main of the first layer.</summary>
    public Func<int, NearestRow?> Finder(DataLayer layer) => IsPlaced && maps[0].Finder(layer) is var find
        ? row => layer.Places.At(row).Centre is { } centre ? find(centre) : null
        : _ => null;

    // Under the same header, a column in which no value repeats may only number the layer's own rows.
    private static KeyMatch? ReferenceTo(DataLayer layer, HashSet<string> keys, ColumnProfile id) => KeyMatch
        .All(layer, keys, LeastOfMains, column =>
            !column.Name.Say(ColumnWords.RowNumber) && !layer.Columns.IsMeasure(column)
            && ((column.Name.Say(ColumnWords.Pipe) && (column.Name.Say(ColumnWords.Id) || column.Name.Words is [_]))
                || (column.Name.Joined == id.Name.Joined && column.Name.Joined.Length > 1 && column.Variety < 1)))
        .FirstOrDefault();
}
