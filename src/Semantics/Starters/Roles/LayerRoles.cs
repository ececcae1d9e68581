using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Roles;

/// <summary>
/// Gives each layer its part by how it lies to the mains and what it holds. A part goes to the layers that the user
/// names; else to those that are called so and fit; else to the one that fits best, which is then in doubt.
/// </summary>
internal sealed class LayerRoles(Casting casting, MainsIndex mains)
{
    /// <summary>Metres. A valve is drawn on its main, a plant at a node, and a break is logged in the street.</summary>
    public const double OnMain = 1;
    public const double Snapped = 0.25;
    public const double AtNode = 5;
    public const double InStreet = 25;

    /// <summary>No log is kept for as long as mains have been laid.</summary>
    private const int MostDaysOfLog = 50 * 365;

    /// <summary>Things that were all recorded within a few months were mapped then, and did not break.</summary>
    private const int FewestDaysOfLog = 300;

    private int MainCount => mains.First.Rows.Length;

    public void Cast()
    {
        foreach (var layer in casting.Open.Where(layer => !MainsIndex.AreOfOneUtility(layer, mains.First)).ToList())
        {
            casting.Drop(layer, MainsIndex.OfAnotherUtility(layer));
        }

        foreach (var layer in Called(LayerRole.Nodes).Where(one => one.HasPoints && mains.Nodes.In(one) is not null))
        {
            casting.Cast(layer, LayerRole.Nodes);
            mains.PlaceBy(new LayerMap(layer, casting.Systems));
        }

        casting.Layers.Except(mains.Layers).ToList().ForEach(TurnIfNorthIsFirst);
        casting.Open.Where(AreLinks).ToList().ForEach(layer => casting.Cast(layer, LayerRole.Pumps));
        casting.Open.Where(AreInspections).ToList().ForEach(layer => casting.Cast(layer, LayerRole.Inspections));
        Fill(LayerRole.Breaks, WhyNoLog, LooksLikeLog, "its rows have dates and are tied to the mains");
        if (mains.IsSewer)
        {
            casting.Doubts.AddRange(
                mains.SewerSign is { } sign ? [$"The mains are taken for sewers, since {sign}."] : []);
            var role = casting.Given(LayerRole.Sources) is null && Called(LayerRole.Outfalls) is not []
                ? LayerRole.Outfalls
                : LayerRole.Sources;
            Fill(role, WhyNoPlants, _ => false, "");
            Fill(LayerRole.Customers, WhyUntied, _ => false, "");
            return;
        }

        Fill(LayerRole.Valves, WhyNoValves, LookLikeValves, "its points lie on the mains");
        Fill(LayerRole.Sources, WhyNoPlants, LookLikeSources, "its few points lie where mains end or meet");
        Fill(LayerRole.Customers, WhyUntied, LookLikeCustomers, "its many points lie by the mains");
    }

    private static bool HasHeader(DataLayer layer, Stems stems) => layer.Columns.Named(stems).Any();

    private static bool AreDaily(DataLayer layer, ColumnProfile main)
    {
        var days = layer.Columns.Date!.Reader();
        var rows = layer.Rows.Select(row =>
            (Main: DataLayer.KeyAt(main.Column, row), Day: KnownYears.Read(days, row)?.Day.DayNumber ?? 0)).ToHashSet();
        return rows.Count(row => rows.Contains(row with { Day = row.Day + 1 })) > 0.5 * rows.Count
            || rows.Count < 0.1 * layer.Rows.Length;
    }

    private List<DataLayer> Called(LayerRole role) =>
        [.. casting.Open.Where(layer => LayerNames.RoleOf(layer) == role)];

    private void TurnIfNorthIsFirst(DataLayer layer)
    {
        if (layer.Places.Properties is [("x", var east), _] && layer.Columns.Unnamed.ContainsKey(east.Column)
            && mains.Within(layer, LayerMap.Reach) is < 0.5 and var before)
        {
            var asRead = layer.Places;
            layer.Places = new LayerPlaces(
                layer.Table, layer.Columns, [.. DataLayer.Sample(layer.Rows)], isNorthFirst: true);
            layer.Places = mains.Within(layer, LayerMap.Reach) > before ? layer.Places : asRead;
        }
    }

    /// <param name="role">The part.</param>
    /// <param name="whyNot">Null if a layer could play it.</param>
    /// <param name="shows">Whether its cells and places alone suggest the part.</param>
    /// <param name="sign">What <paramref name="shows"/> has found.</param>
    private void Fill(LayerRole role, Func<DataLayer, string?> whyNot, Func<DataLayer, bool> shows, string sign)
    {
        var flag = Casting.FlagOf(role);
        var given = casting.Given(role);
        foreach (var layer in given ?? [.. Best(Called(role))])
        {
            if (whyNot(layer) is { } reason)
            {
                casting.Drop(layer, $"it is named as {role.Noun()}, but {reason}", "");
            }
            else if (given is not null || !Repeats(layer, role))
            {
                casting.Cast(layer, role);
                casting.Doubts.AddRange(
                    given is null && role == LayerRole.Sources && !LayerNames.IsOnlyASource(layer.Words)
                        ? [$"{layer.Label} is taken for sources by a word of its name. `{flag}` settles it."]
                        : []);
            }
        }

        if (given is not null)
        {
            Called(role).ForEach(layer => casting.Drop(layer, $"`{flag}` does not name it"));
            return;
        }

        foreach (var layer in Best(Called(LayerRole.Unknown)).Where(layer => whyNot(layer) is null && shows(layer)))
        {
            var seen = layer.Places.Sample is [] && role != LayerRole.Breaks
                ? "a column of it names the mains' nodes"
                : sign;
            if (casting[role] is not [var first, ..])
            {
                casting.Cast(layer, role);
                casting.Doubts.Add(
                    $"{layer.Label} is taken for {role.Noun()} only because {seen}. `{flag}` settles it.");
            }
            else if (role == LayerRole.Breaks && layer.IsLaidOutAs(first) && !Repeats(layer, role))
            {
                casting.Cast(layer, role);
            }
            else if (!Repeats(layer, role))
            {
                casting.Drop(layer, $"it could be {role.Noun()}, as {seen}, but {first.Label} is taken for them",
                    $"If both are, name both with `{flag}`.");
            }
        }

        // A few bulk meters have demands too, but are not the customers.
        IEnumerable<DataLayer> Best(List<DataLayer> layers) => layers.OrderBy(layer => (
            LayerNames.IsStale(layer),
            role == LayerRole.Customers && layers.Exists(other => other.Rows.Length > 10 * layer.Rows.Length),
            layer.Columns.Demand is null, !layer.Words.Say(LayerWords.Sources), -layer.Rows.Length,
            layer.Label.Length));
    }

    /// <summary>Drops a layer whose things are those of one that has the part already.</summary>
    private bool Repeats(DataLayer layer, LayerRole role)
    {
        var original = casting[role]
            .Find(other => Copies.Overlap(layer, other, role, mains, casting.Systems) > Copies.Whole);
        if (original is not null)
        {
            casting.Copies.Add(layer);
            casting.Drop(layer, $"its rows are in {original.Label} too");
        }

        // Meters, addresses and buildings are the same customers three times.
        else if (role == LayerRole.Customers && casting[role] is [var first, ..] && !layer.IsLaidOutAs(first)
            && layer.Table != first.Table)
        {
            casting.Drop(
                layer, $"it may be the same customers as {first.Label}", "If not, name both with `--customers`.");
        }

        return casting.WhyNot(layer) is not null;
    }

    private bool IsPlace(DataLayer layer) => layer.HasPoints || MainsChoice.AreShortLinks(layer, casting.Systems);

    private string? WhyUntied(DataLayer layer) =>
        mains.Nodes.In(layer) is not null ? null : WhyOff(layer, LayerMap.Reach, "a node");

    // One word is a well and a manhole in some languages, and a county lists every garden's well.
    private string? WhyNoPlants(DataLayer layer) =>
        layer.Rows.Length > Math.Max(30, 0.3 * MainCount) && !casting.IsGiven(layer)
            ? "it has too many rows for so few mains"
            : WhyUntied(layer);

    private string? WhyOff(DataLayer layer, double metres, string what) =>
        !IsPlace(layer) ? $"it has no points, and no column names {what}"
        : !mains.IsPlaced ? $"the mains have no lines for its points to lie on, and no column names {what}"
        : mains.Within(layer, metres) < 0.1 ? $"hardly any of its points lie within {metres} m of a main"
        : null;

    private string? WhyNoLog(DataLayer layer) => layer.Columns.Date is null ? "no column has dates"
        : mains.ByMain(layer) is { } main
            ? (AreDaily(layer, main.Column) ? "it has the same main again and again, as readings do" : null)
        : mains.First.HasLines || !layer.HasPoints ? WhyOff(layer, LayerMap.Reach, "a main")
        : "the mains have no lines for its points to lie on, and no column names a main";

    private string? WhyNoValves(DataLayer layer) => mains.AreLinkedBy(layer) ? null
        : mains.ByMain(layer) is { } main && mains.Nodes.In(layer, except: main.Column) is not null ? null
        : mains.First.HasLines && layer.HasPoints ? WhyOff(layer, AtNode, "a main and its node")
        : "it has neither points on drawn mains, nor columns that name a main and its node";

    // A meter in a main is drawn as a substation is, but that joins flow and return.
    private bool AreLinks(DataLayer layer) => LayerNames.RoleOf(layer) switch
    {
        LayerRole.Pumps => mains.AreLinkedBy(layer)
            && (layer.Ends is not null || MainsChoice.AreShortLinks(layer, casting.Systems)),
        LayerRole.Customers => !mains.Layers.Exists(MainsChoice.HasReturns) && layer.Rows.Length < 0.05 * MainCount
            && MainsChoice.AreShortLinks(layer, casting.Systems) && mains.AreLinkedBy(layer),
        _ => false,
    };

    private bool AreInspections(DataLayer layer) => LayerNames.RoleOf(layer) switch
    {
        LayerRole.Inspections => true,
        LayerRole.Unknown => HasHeader(layer, LayerWords.Inspections) && mains.ByMain(layer) is not null,
        _ => false,
    };

    // A second register has a date too, but one row for each main. Valves and customers have one from when they came,
    // and a log has a year of laying only for its pipe.
    private bool LooksLikeLog(DataLayer layer) => !layer.HasLines && !mains.Layers.Exists(layer.IsLaidOutAs)
        && layer.Columns.Date is { Dates: var days } date && !date.Name.Say(ColumnWords.Afterwards)
        && (date.Name.Say(LayerWords.Breaks)
            || (days.Length >= 10 && days[^1].Day.DayNumber - days[days.Length / 20].Day.DayNumber
                is >= FewestDaysOfLog and <= MostDaysOfLog))
        && (mains.ByMain(layer) is { } main
            ? main.Column.Keys.Count < 0.95 * layer.Rows.Length || layer.Rows.Length < 0.5 * MainCount
            : mains.Within(layer, InStreet) > 0.6 && layer.Columns.Demand is null
                && !HasHeader(layer, LayerWords.Valves)
                && (layer.Columns.Installed is not { } built || built == date || date.Name.Say(LayerWords.Breaks)
                    || layer.Columns.Material is not null || built.Name.Say(ColumnWords.Pipe)));

    // Junctions and fittings lie on the mains too, but where those end.
    private bool LookLikeValves(DataLayer layer) => HasHeader(layer, LayerWords.Valves) || (layer.HasPoints
        && layer.Rows.Length >= Math.Max(10, 0.1 * MainCount) && mains.Within(layer, OnMain) > 0.8
        && mains.Share(layer, near => near.EndGap <= MainsChoice.Touching) < 0.7 && !AreTaps(layer));

    // No valve stands where there is nothing left to shut off, and junctions stand where mains meet.
    private bool AreTaps(DataLayer layer) =>
        mains.Share(layer, near => near.EndGap <= OnMain && near.NextGap > OnMain) > 0.3
        && mains.Share(layer, near => near.EndGap <= OnMain && near.NextGap <= OnMain) < 0.3;

    private bool LookLikeSources(DataLayer layer) => layer.Rows.Length <= Math.Max(1, Math.Min(5, 0.05 * MainCount))
        + (layer.Words.Say(LayerWords.Sources) ? 20 : 0)
        && (IsPlace(layer)
            ? mains.Share(layer, near => near.EndGap <= AtNode) > 0.6
            : !layer.IsConnected && mains.Nodes.In(layer) is { Column.IsWhole: false });

    private bool LookLikeCustomers(DataLayer layer) =>
        (layer.Rows.Length >= 0.2 * MainCount || layer.Columns.Demand is not null)
        && (IsPlace(layer)
            ? mains.Within(layer, LayerMap.Reach) > 0.7
                && (layer.HasLines || layer.Columns.Demand is not null || mains.Within(layer, OnMain) < 0.5
                    || AreTaps(layer))
            : !layer.IsConnected
                && (layer.Columns.Demand is not null || layer.Rows.Length < 0.9 * mains.Nodes.Keys.Count));
}
