using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Starters.Roles;

/// <summary>The mains' ids, nodes and lines, to tell how another layer is tied to them.</summary>
internal sealed class MainsIndex
{
    /// <summary>Many breaks are of mains that have since gone, so even the right column may name a minority.</summary>
    private const double LeastOfMains = 0.3;

    /// <summary>Metres across.</summary>
    private const double SmallestSewer = 0.15;

    private readonly Dictionary<DataLayer, ColumnProfile?> ids = [];
    private readonly List<LayerMap> maps;

    public MainsIndex(Casting casting, List<LayerMap> maps)
    {
        this.maps = maps;
        Layers = casting[LayerRole.Mains];
        Nodes = new NodeNames(Layers);
        Carries = LayerNames.UtilityOf(First);
        SewerSign = Carries is null && First.IsConnected ? SignOfSewers(casting) : null;
        Carries ??= SewerSign is null && First.Theme < Utility.Sewer ? First.Theme : null;
        IsSewer = First.IsConnected && (Carries >= Utility.Sewer || SewerSign is not null);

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

    /// <summary>What their names and columns say that they carry.</summary>
    public Utility? Carries { get; }

    /// <summary>Why they are taken for sewers, where their names and columns do not say.</summary>
    public string? SewerSign { get; }

    public NodeNames Nodes { get; }

    public HashSet<string> Ids => field ??= [.. ids.Values.SelectMany(id => id?.Keys ?? [])];

    /// <summary>Points can be tied to the mains.</summary>
    public bool IsPlaced => maps is not [];

    /// <summary>The columns that tell nearly all rows apart, the likeliest id first.</summary>
    public static IEnumerable<ColumnProfile> IdsOf(DataLayer layer) => layer.Columns.Ids(ColumnWords.Pipe)
        .Where(column => column != layer.Ends?.First && column != layer.Ends?.Second && column.Variety > 0.9
            && column.Keys.Count > 0.9 * layer.Rows.Length);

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

    /// <summary>Its rows close gaps between the mains, by their named ends or by those of their lines.</summary>
    public bool AreLinkedBy(DataLayer layer) => First.Ends is not null && layer.Ends is not null
        ? Nodes.AreLinkedBy(layer)
        : First.HasLines && layer.HasLines && maps[0].Finder(layer) is var find && 2 * layer.Places.Sample.Count(
            line => Math.Max(find(line.Corners[0]).EndGap, find(line.Corners[^1]).EndGap) <= MainsChoice.Touching)
            > layer.Places.Sample.Length;

    /// <summary>The share of a layer's shapes whose nearest main passes a test.</summary>
    public double Share(DataLayer layer, Func<NearestRow, bool> test) => !IsPlaced || layer.Places.Sample is [] ? 0
        : layer.Places.Sample.Index().Average(shape =>
            test(maps.Select(map => map.Near(layer)[shape.Index]).MinBy(near => near.Gap)) ? 1 : 0);

    public double Within(DataLayer layer, double metres) => Share(layer, near => near.Gap <= metres);

    /// <summary>For each row that has a place, the nearest main of the first layer.</summary>
    public Func<int, NearestRow?> Finder(DataLayer layer) => IsPlaced && maps[0].Finder(layer) is var find
        ? row => layer.Places.At(row).Centre is { } centre ? find(centre) : null
        : _ => null;

    /// <summary>
    /// Sewers are drawn the way that they drain, so they merge and hardly ever fork. Service pipes that are drawn from
    /// the house do too, but are small.
    /// </summary>
    private bool Converge()
    {
        var ends = First.Ends is not null ? NodeNames.PairsOf(First).ToList() : [.. First.Rows.Select(First.Places.At)
            .Where(line => line.Corners is not []).Select(line => ($"{line.Corners[0]}", $"{line.Corners[^1]}"))];
        var forks = ends.CountBy(main => main.From).Count(node => node.Value > 1);
        var merges = ends.CountBy(main => main.To).Count(node => node.Value > 1);
        return merges >= Math.Max(10, 5 * forks) && (First.Columns.Diameter is not { } size
            || Unit.Named(ColumnGuesses.UnitOfSize(size).Name)?.ToBase(size.Median) >= SmallestSewer);
    }

    private string? SignOfSewers(Casting casting) =>
        casting.Layers.Any(layer => layer.Words.Say(LayerWords.Manholes) && layer.Rows.Length > First.Rows.Length / 2
            && (Nodes.In(layer) is not null || Share(layer, near => near.EndGap <= MainsChoice.Touching) > 0.8))
            ? "they end at manholes"
        : casting.Layers.Any(layer => LayerNames.RoleOf(layer) == LayerRole.Outfalls
            && (Nodes.In(layer) is not null || Share(layer, near => near.EndGap <= LayerMap.Reach) > 0))
            && !HasSupply(casting) ? "they end at an outfall"
        : !HasSupply(casting) && Converge() ? "they merge as they are drawn, and hardly ever fork"
        : !HasSupply(casting) && First.Theme >= Utility.Sewer ? "their folder is named so"
        : null;

    private static bool HasSupply(Casting casting) =>
        casting.Layers.Any(layer => LayerNames.RoleOf(layer) is LayerRole.Valves or LayerRole.Sources);

    // Under the same header, a column in which no value repeats may only number the layer's own rows.
    private static KeyMatch? ReferenceTo(DataLayer layer, HashSet<string> keys, ColumnProfile id) => KeyMatch
        .All(layer, keys, LeastOfMains, column =>
            !column.Name.Say(ColumnWords.RowNumber) && !layer.Columns.IsMeasure(column)
            && ((column.Name.Say(ColumnWords.Pipe) && (column.Name.Say(ColumnWords.Id) || column.Name.Words is [_]))
                || (column.Name.Joined == id.Name.Joined && column.Name.Joined.Length > 1 && column.Variety < 1)))
        .FirstOrDefault();
}
