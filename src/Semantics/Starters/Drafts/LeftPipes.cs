using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>
/// Any guess at what is no main may be wrong. So whatever looks like pipes and does not count is said with its length,
/// whichever rule left it out.
/// </summary>
internal static class LeftPipes
{
    /// <summary>A smaller share of the mains changes no answer much.</summary>
    public const double Matters = 0.05;

    public static string Length(double metres) => metres < 1000 ? $"{metres:N0} m" : $"{metres / 1000:N1} km";

    /// <summary>Null if the layers that no import reads hold too few pipes to matter, or only copies.</summary>
    public static string? In(IEnumerable<DataLayer> unused, Casting layers, IReadOnlyList<MainsDraft> mains)
    {
        var (metres, rows) = (mains.Sum(draft => draft.Metres), mains.Sum(draft => draft.Import.Rows.Count));
        var left = (
            from layer in unused
            where layers.RoleOf(layer) == LayerRole.Unknown && !layers.Copies.Contains(layer) && LookLikePipes(layer)
                && MainsIndex.AreOfOneUtility(layer, mains[0].Import.Layer)
            let own = layer.HasLines ? MetresOf(layer, layers.Systems) : 0
            let share = own > 0 && metres > 0 ? own / metres : (double)layer.Rows.Length / rows
            orderby share descending
            select (Share: share,
                Text: $"{layer.Label} ({(own > 0 ? Length(own) : ImportErrors.Counted(layer.Rows.Length, "row"))})"))
            .ToList();
        return layers.Given(LayerRole.Mains) is null && left.Sum(one => one.Share) > Matters
            ? $"{(metres > 0 ? Length(metres) : $"{rows:N0} rows")} of mains count. These may be pipes too, and do "
                + $"not: {string.Join(", ", left.Select(one => one.Text))}. `--mains` names all that count."
            : null;
    }

    // Roads and rivers are lines too, but are named so and have no sizes.
    private static bool LookLikePipes(DataLayer layer) => layer.HasLines
        ? LayerNames.RoleOf(layer) is LayerRole.Unknown or LayerRole.Mains || layer.Columns.Diameter is not null
            || (layer.Columns.Material is not null && layer.Words.Say(LayerWords.Mains))
        : LayerNames.RoleOf(layer) <= LayerRole.Mains
            && (layer.Columns.AreOfPipes || (layer.Ends is not null && layer.Columns.Lengths.Any()));

    private static double MetresOf(DataLayer layer, SystemGuesses systems)
    {
        var plane = systems.PlaneOf(layer);
        return layer.Rows.Sum(row => LayerMap.Length(layer.Places.At(row), plane));
    }
}
