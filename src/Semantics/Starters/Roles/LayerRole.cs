using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Roles;

internal enum LayerRole
{
    /// <summary>Its name says nothing.</summary>
    Unknown,

    /// <summary>Its name says that it is no part of a network. It may still be a table to join to the mains.</summary>
    Other,
    Mains,
    Pumps,
    Valves,
    Sources,
    Outfalls,
    Customers,
    Nodes,
    Breaks,
    Inspections,
}

/// <summary>What a layer's name suggests.</summary>
internal static class LayerNames
{
    public static LayerRole RoleOf(DataLayer layer) => RoleOf(layer.Words) switch
    {
        LayerRole.Customers or LayerRole.Nodes
            when layer.Words.Say(LayerWords.Mains) && layer.Ends is not null && layer.Columns.Lengths.Any() =>
                LayerRole.Mains,
        LayerRole.Unknown when layer.HasLines && UtilityOf(layer.Words) is not null => LayerRole.Mains,
        var role => role,
    };

    public static LayerRole RoleOf(string name) => RoleOf(new NameWords(name));

    /// <summary>
    /// A town's name before each layer's, or the folder's own, says nothing of what a layer is, though it may say what
    /// the mains carry.
    /// </summary>
    public static void DropSharedWords(IReadOnlyList<DataLayer> layers, string folder)
    {
        var shared = layers.SelectMany(layer => layer.Words.Words.Distinct()).CountBy(word => word)
            .Where(word => word.Value > Math.Max(1, layers.Count / 2)).Select(word => word.Key)
            .Concat(new NameWords(folder).Words)
            .Where(word => RoleOf(word) == LayerRole.Unknown && !LayerWords.Utilities.Any(one => one.Words.AreIn(word)))
            .ToHashSet();
        var themes = new NameWords(folder).Words.Select(word => UtilityOf(new NameWords(word))).OfType<Utility>();
        var theme = themes.Distinct().ToList() is [var only] ? only : (Utility?)null;
        foreach (var layer in layers)
        {
            layer.Theme = theme;
            layer.Words = new NameWords(string.Join(' ', layer.Words.Words.Where(word => !shared.Contains(word))));
        }
    }

    /// <summary>By its name or its folder's, and for pipes by their kinds, or by what only sewers have.</summary>
    public static Utility? UtilityOf(DataLayer layer)
    {
        NameWords[] names = [layer.Words, new(Path.ChangeExtension(layer.File, null))];
        var named = names.Select(UtilityOf).FirstOrDefault(utility => utility is not null);
        var columns = layer.Columns;
        return named is not null || !(layer.IsConnected || (columns.Diameter is not null && columns.Lengths.Any()))
            ? named
            : UtilityColumnOf(layer) is { } kinds ? UtilityOf(new NameWords(kinds.Kinds[0].Text))
            : (columns.Named(ColumnWords.Levels).Any() && ShareOf(layer, "CastIron", "DuctileIron") < 0.3)
                || ShareOf(layer, "Clay") > 0.05 ? Utility.Sewer
            : null;
    }

    public static Utility? UtilityOf(NameWords name) => LayerWords.Utilities.Where(utility => name.Say(utility.Words))
        .Select(utility => (Utility?)utility.Utility).FirstOrDefault();

    /// <summary>Nothing says otherwise, and its pipes are not of what hot water would ruin.</summary>
    public static bool MayCarryHeat(DataLayer layer) => UtilityOf(layer) is { } utility
        ? utility == Utility.Heat
        : ShareOf(layer, "CastIron", "DuctileIron", "PVC", "AsbestosCement") < 0.2;

    /// <summary>A column of kinds that says what nearly every pipe carries.</summary>
    public static ColumnProfile? UtilityColumnOf(DataLayer layer) => layer.Columns.All
        .FirstOrDefault(column => column is { Filled: > 0.5, IsNumeric: false, Kinds: [var (most, _), ..] }
            && UtilityOf(new NameWords(most)) is not null
            && (column.Name.Say(ColumnWords.Kind)
                || (column.Kinds.DistinctBy(kind => UtilityOf(new NameWords(kind.Text))).Count() == column.Kinds.Count
                    && column.Kinds.Count > 1))
            && column.Share(cell => UtilityOf(new NameWords(cell)) is not null) > 0.8);

    /// <summary>A reservoir is a tank where another layer has the works or the wells, and else is the source.</summary>
    public static bool HoldsTanks(DataLayer layer, IEnumerable<DataLayer> sources) => layer.Words.Say(LayerWords.Tanks)
        || (layer.Words.Say(LayerWords.Reservoirs)
            && sources.Any(other => !other.Words.Say(LayerWords.Reservoirs) && !other.Words.Say(LayerWords.Tanks)));

    public static bool IsOnlyASource(NameWords name) =>
        name.Say(LayerWords.Sources) && name.Words.All(LayerWords.AroundSources.AreIn);

    public static bool IsStale(DataLayer layer) => LayerWords.Stale.AreIn(layer.Label);

    public static string Noun(this LayerRole role) => role.ToString().ToLowerInvariant();

    private static double ShareOf(DataLayer layer, params string[] materials) =>
        layer.Columns.Material?.Share(cell => materials.Contains(MaterialFamilies.Of(cell))) ?? 0;

    private static LayerRole RoleOf(NameWords words)
    {
        var isOther = words.Say(LayerWords.Others);

        // The first that fits counts, so that "main breaks" are breaks and "pipe valves" valves.
        return words switch
        {
            _ when words.Say(ColumnWords.NotInUse) || words.Say(LayerWords.OtherTrades) => LayerRole.Other,
            _ when words.Say(LayerWords.Inspections) => LayerRole.Inspections,
            _ when words.Say(LayerWords.Breaks) => isOther ? LayerRole.Other : LayerRole.Breaks,
            _ when words.Say(LayerWords.Valves) =>
                words.Say(LayerWords.NoIsolation) ? LayerRole.Pumps : LayerRole.Valves,
            _ when words.Say(LayerWords.Pumps) && !words.Say(LayerWords.Mains) => LayerRole.Pumps,
            _ when IsOnlyASource(words) || (words.Say(LayerWords.OfWater) && !isOther && !words.Say(LayerWords.Mains)
                && !words.Say(LayerWords.Customers)) => LayerRole.Sources,
            _ when words.Say(LayerWords.Outfalls) =>
                words.Say(LayerWords.Overflows) ? LayerRole.Other : LayerRole.Outfalls,
            _ when words.Say(LayerWords.Customers) => LayerRole.Customers,
            _ when isOther => LayerRole.Other,
            _ when words.Say(LayerWords.Nodes) => LayerRole.Nodes,
            _ when words.Say(LayerWords.Mains) || words.Say(LayerWords.Returns) => LayerRole.Mains,
            _ => LayerRole.Unknown,
        };
    }
}
