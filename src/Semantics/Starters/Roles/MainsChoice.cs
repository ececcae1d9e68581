using LangPipe.Data.Cells;
using LangPipe.Data.Spatial;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Roles;

/// <summary>Finds the layer of mains, and those that carry on from it.</summary>
internal sealed class MainsChoice(Casting casting)
{
    /// <summary>Metres. A line this near another is the same line, or joins it.</summary>
    public const double Touching = 0.5;

    /// <summary>Metres. Most pipes to houses are shorter.</summary>
    public const double LongLateral = 25;

    /// <summary>Metres. Lines shorter than this are the links of plants and substations.</summary>
    private const double LongestLink = 5;

    /// <summary>Metres. As far apart as an import pairs flow and return.</summary>
    private const double Beside = 5;

    /// <summary>Metres. As far apart as two surveys of one main may lie.</summary>
    private const double SameStreet = 15;

    private readonly List<LayerMap> maps = [];

    public static bool AreShortLinks(DataLayer layer, SystemGuesses systems) =>
        layer.HasLines && ShareUpTo(LongestLink, layer, systems) > 0.9;

    public static bool AreReturns(DataLayer layer) =>
        layer.Kinds is null && layer.Words.Say(LayerWords.Returns) && !layer.Words.Say(LayerWords.Flows);

    public static bool HasReturns(DataLayer layer) => AreReturns(layer)
        || layer.Columns.All.Any(column => column.Kinds.Exists(kind => LayerWords.Returns.AreIn(kind.Text)));

    /// <summary>Null if no layer could be the mains.</summary>
    public MainsIndex? Choose()
    {
        var open = casting.Open.Where(CouldBeMains).ToList();
        var hasSupply = open.Exists(
            layer => layer.IsConnected && LayerNames.RoleOf(layer) == LayerRole.Mains && !IsSewer(layer));
        var most = open.Where(layer => layer.IsConnected && Facts(layer) > 0 && Score(layer) > 3 && !AreShort(layer))
            .Where(layer => !(hasSupply && IsSewer(layer)) && LayerNames.RoleOf(layer) != LayerRole.Other)
            .Select(layer => layer.Rows.Length).DefaultIfEmpty().Max();
        var ranked = open.Select(layer => (Layer: layer, Score: Score(layer) - (hasSupply && IsSewer(layer) ? 4 : 0)))

            // Someone who names a single file means it for the pipes, whatever it is called.
            .Where(one => one.Score > 0 || casting.Layers is [_])

            // A summary or a list of the worst pipes is often better named, and has more columns, than the register.
            .OrderByDescending(one => (
                one.Score - (5 * one.Layer.Rows.Length < most ? 3 : 0), one.Layer.Rows.Length, one.Layer.HasLines,
                -one.Layer.Label.Length))
            .Select(one => one.Layer).ToList();
        if (casting.Given(LayerRole.Mains) is { } given)
        {
            Array.ForEach(given, Add);
            return given is [] ? null : new MainsIndex(casting, maps);
        }

        if (ranked is not [var best, ..])
        {
            return null;
        }

        // A register and a layer that only draws it are one thing, and the layer says how the mains join.
        var first = best.IsConnected
            ? best
            : ranked.Find(layer => layer.IsConnected && HaveSameIds(layer, best)) ?? best;
        Add(first);
        if (LayerNames.RoleOf(first) != LayerRole.Mains && casting.Layers is not [_])
        {
            casting.Doubts.Add(
                $"{first.Label} is taken for the mains, though its name does not say so. `--mains` settles it.");
        }

        // A layer may carry on from one that is smaller, so those that touch the mains so far come first.
        var rest = ranked.Where(layer => layer != first && LayerNames.RoleOf(layer) != LayerRole.Other)
            .OrderByDescending(layer => layer.Rows.Length).ToList();
        while ((rest.Find(CarriesOn) ?? rest.FirstOrDefault()) is { } next)
        {
            rest.Remove(next);
            Consider(next, first);
        }

        return new MainsIndex(casting, maps);
    }

    private static double ShareUpTo(double metres, DataLayer layer, SystemGuesses systems)
    {
        var plane = systems.PlaneOf(layer);
        return layer.Places.Sample.Average(shape => LayerMap.Length(shape, plane) <= metres ? 1 : 0);
    }

    private static bool IsSewer(DataLayer layer) => LayerNames.UtilityOf(layer) >= Utility.Sewer;

    private static bool CouldBeMains(DataLayer layer) => layer.HasLines
        || (layer.Columns.Lengths.Any() && Facts(layer) > 1)
        || ((layer.Places.Kind == ShapeKind.None || LayerNames.RoleOf(layer) == LayerRole.Mains)
            && (layer.Ends is not null || layer.Columns.Lengths.Any() || layer.Columns.Material is not null));

    private static int Facts(DataLayer layer) =>
        new[] { layer.Columns.Material, layer.Columns.Diameter, layer.Columns.Installed }.Count(one => one is not null);

    /// <summary>Trunk mains share the streets of the others too, but are larger than nearly all of those.</summary>
    private static bool AreTrunks(DataLayer layer, DataLayer mains) =>
        (layer.Columns.Diameter, mains.Columns.Diameter) is ({ } own, { } theirs)
        && theirs.ShareOfNumbers(size => size < own.Median) > 0.8;

    private static bool HaveSameIds(DataLayer layer, DataLayer other) => (
        from id in MainsIndex.IdsOf(layer)
        where !id.IsCounter || id.Name.Say(ColumnWords.Pipe)
        from theirs in MainsIndex.IdsOf(other)
        select theirs.Share(cell => id.Keys.Contains(CellText.Key(cell)))).Any(share => share > 0.9);

    /// <summary>Above 0 where more speaks for its being the mains than against.</summary>
    private int Score(DataLayer layer)
    {
        var (role, columns) = (LayerNames.RoleOf(layer), layer.Columns);
        (bool Holds, int Weight)[] signs =
        [
            (layer.IsConnected, 2),
            (layer.HasLines || columns.Lengths.Any() || (Facts(layer) > 1 && columns.LikeLengths.Any()), 1),
            (role == LayerRole.Mains, 2),
            (role == LayerRole.Inspections, -1),
            (role is not (LayerRole.Mains or LayerRole.Unknown or LayerRole.Inspections), -6),

            // "Pipes and services" are the mains, where nothing better is.
            (role == LayerRole.Other && layer.HasLines && layer.Words.Say(LayerWords.Mains) && Facts(layer) > 1, 4),
            (layer.Words.Say(ColumnWords.Strangers), -2),
            (LayerNames.IsStale(layer), -1),
            (LayerNames.UtilityOf(layer) == Utility.Storm, -1),
            (AreReturns(layer), -2),
            (AreShortLinks(layer, casting.Systems), -3),
            (role != LayerRole.Mains && AreShort(layer), -1),
        ];
        return Facts(layer) + signs.Sum(sign => sign.Holds ? sign.Weight : 0);
    }

    private bool AreShort(DataLayer layer) => layer.HasLines && ShareUpTo(LongLateral, layer, casting.Systems) > 0.7;

    private void Add(DataLayer layer)
    {
        casting.Cast(layer, LayerRole.Mains);
        maps.AddRange(layer.HasLines ? [new LayerMap(layer, casting.Systems)] : []);
    }

    private void Consider(DataLayer layer, DataLayer first)
    {
        var isNamed = LayerNames.RoleOf(layer) == LayerRole.Mains;
        var isAlike = layer.IsLaidOutAs(first);
        var areDrawn = layer.HasLines && maps is not [];
        if (!MainsIndex.AreOfOneUtility(layer, first))
        {
            casting.Drop(
                layer, MainsIndex.OfAnotherUtility(layer), isNamed ? "`--mains` chooses another network." : null);
        }
        else if (isNamed && layer.Words.Say(ColumnWords.Strangers))
        {
            casting.Drop(layer, "it is named as pipes of another kind", "If they count, name both with `--mains`.");
        }
        else if (AreReturns(layer) && layer.HasLines && Within(layer, Beside) > 0.5 && !RepeatsReturns(layer))
        {
            casting.Cast(layer, LayerRole.Mains);
        }
        else if (areDrawn ? Within(layer, Touching / 5) > 0.5 || RepeatsReturns(layer) : IsCopy(layer))
        {
            var hasMore = areDrawn && Within(layer, Touching) < Copies.Whole && !RepeatsReturns(layer);
            casting.Copies.UnionWith(hasMore ? [] : [layer]);

            // A table with other columns may yet say more of the mains.
            if (areDrawn || isAlike)
            {
                casting.Drop(layer, "it looks like a copy of the mains", hasMore ? "It has other lines too." : null);
            }
        }
        else if (!layer.IsConnected && !(isNamed && isAlike))
        {
            // It may yet be a log, or say more of the mains.
        }
        else if (AreShort(layer) && !LayerNames.MayCarryHeat(first) && AreTrunks(first, layer))
        {
            casting.Drop(layer, "its pipes are short and small, as those to houses are");
        }
        else if (layer.HasLines && Within(layer, Beside) > 0.8 && !AreShortLinks(layer, casting.Systems))
        {
            var doubt = isNamed || isAlike ? "If they are return pipes, import them with `return = true`." : null;
            casting.Drop(layer, "its lines run beside the mains", doubt);
        }
        else if (isNamed && !isAlike && layer.HasLines && Within(layer, SameStreet) > Copies.Whole
            && !AreShortLinks(layer, casting.Systems) && !AreTrunks(layer, first))
        {
            casting.Drop(
                layer,
                "its lines lie in the streets of the mains, so it may be another drawing of some of them",
                "If it is more of them, name both with `--mains`.");
        }
        else if ((isAlike && (isNamed || (layer.HasLines && Facts(layer) > 1)))
            || ((isNamed || (isAlike && Facts(layer) > 0)) && CarriesOn(layer)))
        {
            var why = isAlike ? "it has their columns" : "it carries on from them";
            casting.Doubts.Add($"{layer.Label} is taken for more mains, since {why}. `--mains` settles it.");
            Add(layer);
        }
        else if ((isNamed || Facts(layer) > (layer.HasLines ? 0 : 1) || (isAlike && CarriesOn(layer)))
            && !HaveSameIds(layer, first))
        {
            var doubt = isNamed || layer.HasLines ? "If it is, name both with `--mains`." : null;
            casting.Drop(layer, "it looks like pipes, but not like more of these mains", doubt);
        }
    }

    private double Within(DataLayer layer, double metres) => maps.Sum(map => map.Within(layer, metres));

    /// <summary>Return pipes may be drawn on top of the flow, but not on top of other return pipes.</summary>
    private bool RepeatsReturns(DataLayer layer) => AreReturns(layer) && casting[LayerRole.Mains].Exists(mains =>
        mains.HasLines && HasReturns(mains) && new LayerMap(mains, casting.Systems).Within(layer, Touching / 5) > 0.5);

    /// <summary>
    /// Its rows are those of some mains, by their ends, or else by their first column and their lengths: two parts of a
    /// town may both count from 1.
    /// </summary>
    private bool IsCopy(DataLayer layer)
    {
        var sample = DataLayer.Sample(layer.Rows).ToList();
        return casting[LayerRole.Mains].Sum(Shared) >= 0.5 * sample.Count;

        int Shared(DataLayer mains)
        {
            ColumnProfile[] theirs = mains.Ends is var (from, to)
                ? [from, to]
                : [.. mains.Columns.All.Take(1), .. mains.Columns.Lengths];
            ColumnProfile[] own = mains.Ends is not null && layer.Ends is var (start, end)
                ? [start, end]
                : [.. theirs.SelectMany(one => layer.Columns.All.Where(
                    column => CellText.Same(column.Column.Header, one.Column.Header)))];
            var known = own is [] || own.Length != theirs.Length ? [] : mains.Rows.Select(Signer(theirs)).ToHashSet();
            return sample.Select(Signer(own)).Count(known.Contains);
        }

        // Formats write one number with different decimals.
        static Func<int, string> Signer(ColumnProfile[] columns)
        {
            var amounts = Array.ConvertAll(columns, column => column.IsNumeric ? column.Amounts() : _ => null);
            return row => string.Join('\t', columns.Select((column, at) =>
                amounts[at](row) is { } amount ? $"{amount:0.##}" : DataLayer.KeyAt(column.Column, row)));
        }
    }

    /// <summary>Some of its pipes end on the mains, or nearly so if it is named as mains.</summary>
    private bool CarriesOn(DataLayer layer) =>
        (layer.Ends is { } ends
            && new NodeNames(casting[LayerRole.Mains]).Keys.Overlaps(ends.First.Keys.Concat(ends.Second.Keys)))
        || (layer.HasLines && maps.Exists(map =>
            map.LeastGap(layer) <= (LayerNames.RoleOf(layer) == LayerRole.Mains ? SameStreet : Touching)));
}
