using LangPipe.Data.Cells;
using LangPipe.Data.Spatial;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Surveys;
using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>The import of a layer of mains: which rows count, how they join and how long they are.</summary>
internal sealed class MainsDraft
{
    private const int MostAtANode = 12;

    private readonly DataLayer layer;
    private readonly ColumnGuesses columns;
    private readonly LengthDraft lengths;

    /// <param name="layer">The mains.</param>
    /// <param name="id">The column that tells them apart, if any.</param>
    /// <param name="earlier">The layers of mains before this one.</param>
    /// <param name="epanet">Null unless that file is the network, and these rows only say more of its pipes.</param>
    /// <param name="systems">Where the layers lie.</param>
    /// <param name="spans">Null unless the rows have no lines, and their nodes have places.</param>
    /// <param name="reading">Which way is taken where there are several.</param>
    public MainsDraft(
        DataLayer layer,
        ColumnProfile? id,
        IReadOnlyList<MainsDraft> earlier,
        EpanetDraft? epanet,
        SystemGuesses systems,
        NodeSpans? spans,
        Reading reading)
    {
        this.layer = layer;
        columns = layer.Columns;
        Import = new ImportDraft(epanet is null ? "segments" : "attributes", layer);
        if (epanet is not null)
        {
            Id = id!;
            lengths = new LengthDraft(new ImportDraft("segments", layer), systems, reading, pipesInRow: 1);
            JoinTo(epanet, Id, systems);
            return;
        }

        ChooseRows();
        var (unused, why) = (layer.Rows.Except(Import.Rows).ToList(), Import.LeftOut);
        var pipesInRow = ReadReturns(isAlone: earlier is []);
        if (layer.HasLines && !Import.Sets("return"))
        {
            TwinLines.Read(Import, systems);
        }

        ReadEnds(systems, reading);
        lengths = new LengthDraft(Import, systems, reading, pipesInRow, spans);
        if (unused.Sum(MetresOf) is var metres && metres > LeftPipes.Matters * Metres)
        {
            Import.Doubt($"it leaves out {LeftPipes.Length(metres)} of pipe: {why}");
        }

        LeaveOutLaterals();
        if (layer.HasLines && !Import.Sets("return") && LayerNames.UtilityOf(layer) != Utility.Heat)
        {
            CodedLaterals.Doubt(Import, MetresOf);
        }

        Id = KeepOneRowEach() ?? id;
        if (Id is not null)
        {
            Prefix = earlier.Any(other => other.Id?.Keys.Overlaps(Id.Keys) == true) ? $"{layer.Name}-" : "";
            Import.NameBy(Id, Prefix);
        }

        Import.ReadClosed();
    }

    public ImportDraft Import { get; }

    /// <summary>Null where no column tells the rows apart.</summary>
    public ColumnProfile? Id { get; }

    /// <summary>What stands before the id in a segment's name, where two layers number their rows alike.</summary>
    public string Prefix { get; } = "";

    /// <summary>How many rows there are, where each is an inspection of a main.</summary>
    public int? Inspections { get; private set; }

    public bool HasLength => Import.Sets("length") || Import.Sets("measure") || layer.HasLines
        || Import.Kind == "attributes";

    public IEnumerable<string> Nodes => Import.Sets("from") && layer.Ends is var (from, to)
        ? DataLayer.KeysOf(from.Column, Import.Rows).Concat(DataLayer.KeysOf(to.Column, Import.Rows))
        : [];

    public double Metres => Import.Rows.Where(row => columns.Removed is not { } gone || !Import.Sets("removed")
        || !DataLayer.HasAmount(gone.Column, row)).Sum(MetresOf);

    public double MetresOf(int row) => lengths.MetresOf(row);

    private void JoinTo(EpanetDraft epanet, ColumnProfile id, SystemGuesses systems)
    {
        Import.LeaveOutUnused();
        Import.Need(id);
        KeepFirstRows(id, isLoss: true);
        Import.Set("segment", Import.Read(id));
        if (epanet.IsPlaced && layer.HasLines)
        {
            Import.Place(systems, isNeeded: false);
            Import.Set("snap", $"{EpanetDraft.Reach} m", "ASSUMED: a pipe of the file is the main within this");
        }
    }

    private void KeepFirstRows(ColumnProfile id, bool isLoss)
    {
        var seen = new HashSet<string>();
        Import.KeepOnly(
            row => seen.Add(DataLayer.KeyAt(id.Column, row)),
            () => Import.Call("first", id),
            "of mains that have an earlier row",
            isLoss);
    }

    private void ChooseRows()
    {
        // A main that has gone still counts in the fit, if the register says when it went.
        var removed = columns.Removed is { } column && DateColumn.Of(Import, column) is ({ Count: > 0 }, [])
            ? column
            : null;
        Import.LeaveOutUnused(unlessItHas: removed);
        if (LayerNames.UtilityColumnOf(layer) is { } kinds)
        {
            var areSewers = LayerNames.UtilityOf(layer) >= Utility.Sewer;
            Import.LeaveOut(kinds, RowStates.Cells(kinds, cell =>
                LayerNames.UtilityOf(new NameWords(cell)) is { } own && own >= Utility.Sewer != areSewers));
        }

        if (removed is not null)
        {
            Import.Set("removed", Import.Read(removed));
        }
    }

    /// <summary>
    /// A water or sewer utility renews its mains, and not the pipes to houses and hydrants. Some call a street's sewer
    /// a lateral, but that is long.
    /// </summary>
    private void LeaveOutLaterals()
    {
        var mayGo = !LayerNames.MayCarryHeat(layer) && !Import.Sets("from");
        foreach (var column in columns.All.Where(column => column is { IsNumeric: false, Kinds.Count: > 1 }
            && !column.Name.Say(ColumnWords.Status) && column != columns.Street))
        {
            var laterals = RowStates.Cells(column, cell => ColumnWords.Laterals.AreIn(cell) && AreShort(column, cell)
                && !ColumnWords.ActiveFlag.AreIn(cell) && !ColumnWords.NotInUse.AreIn(cell));
            var before = laterals is [] ? [] : Import.Rows.ToList();
            Import.LeaveOut(column, mayGo ? laterals : []);
            if (before.Except(Import.Rows).ToList() is [_, ..] gone)
            {
                Import.Doubt($"it leaves out {ImportErrors.Counted(gone.Count, "row")} as no mains, "
                    + $"for `{string.Join("`, `", laterals)}` in {column.Column.Header} "
                    + $"({LeftPipes.Length(gone.Sum(MetresOf))})");
            }

            var utilities = column.Kinds.Select(kind => LayerNames.UtilityOf(new NameWords(kind.Text))).ToHashSet();
            Import.DoubtKinds(column, cell => laterals.Contains(cell) || ColumnWords.Strangers.AreIn(cell)
                || (utilities.Contains(Utility.Sewer) && LayerNames.UtilityOf(new NameWords(cell)) == Utility.Storm));
        }

        bool AreShort(ColumnProfile column, string cell) => CellText.Key(cell) is var key
            && DataLayer.Sample(Import.Rows.FindAll(row => DataLayer.KeyAt(column.Column, row) == key))
                .Select(MetresOf).Order().ToList() is [_, ..] metres
            && metres[metres.Count / 2] is > 0 and < MainsChoice.LongLateral;
    }

    /// <summary>A table of inspections has each main, with its one length or its two ends, in several rows.</summary>
    private ColumnProfile? KeepOneRowEach()
    {
        var id = columns.Ids(ColumnWords.Pipe).FirstOrDefault();
        if (id is null || id != columns.All[0] && !id.Name.Say(ColumnWords.Pipe) || !HasLength
            || id.Keys.Count > 0.9 * layer.Rows.Length || id == layer.Ends?.First || id == layer.Ends?.Second
            || DataLayer.KeysOf(id.Column, Import.Rows).Count is not (> 1 and var count)
            || count > 0.9 * Import.Rows.Count
            || Import.Rows.DistinctBy(row => (DataLayer.KeyAt(id.Column, row), Mark(row))).Count() > 1.05 * count)
        {
            return null;
        }

        var rows = Import.Rows.Count;
        KeepFirstRows(id, isLoss: false);
        Inspections = layer.Words.Say(LayerWords.Inspections) || columns.Named(LayerWords.Inspections).Any()
            ? rows
            : null;
        Import.Doubt($"its {rows:N0} rows are of {ImportErrors.Counted(Import.Rows.Count, "main")}, "
            + "so only the first row of each is read");
        return id;

        string Mark(int row) => layer.HasLines ? string.Join('\t', layer.Places.At(row).Corners.Take(2))
            : layer.Ends is var (from, to)
            ? string.Join('\t', new[] { from, to }.Select(end => DataLayer.KeyAt(end.Column, row)).Order())
            : $"{MetresOf(row)}";
    }

    /// <summary>
    /// A return pipe would pass for a second way of supply. Gives the number of pipes that a row stands for.
    /// </summary>
    private int ReadReturns(bool isAlone)
    {
        const string Remark = "GUESSED: each fails as one with the flow pipe beside it";
        if (!isAlone && MainsChoice.AreReturns(layer))
        {
            Import.Set("return", "true", Remark);
            return 1;
        }

        var flag = columns.All.FirstOrDefault(
            column => column.Name.Joined is "issupply" or "isflow" && Import.IsFlag(column));
        var kind = columns.All.FirstOrDefault(
            column => Returns(column) is [_, ..] marks && marks.Count < column.Kinds.Count
            && (column.Name.Say(ColumnWords.Kind) || RowStates.Cells(column, LayerWords.Flows.AreIn) is not []));
        var before = Import.Rows.Count;
        if (layer.HasLines && (flag ?? kind) is not null)
        {
            var test = flag is not null ? $"not {Import.Read(flag)}"
                : string.Join(" or ", Returns(kind!).Select(mark => $"{Import.Read(kind!)} == {Comments.Quote(mark)}"));
            Import.Set("return", test, Remark);
        }
        else if (flag is not null)
        {
            Import.KeepIfTrue(flag, "of return pipes, which are no second way of supply");
        }
        else if (kind is not null)
        {
            Import.LeaveOut(kind, Returns(kind));
        }

        return Import.Rows.Count < before ? 2 : 1;

        static List<string> Returns(ColumnProfile column) => RowStates.Cells(column, LayerWords.Returns.AreIn);
    }

    private void ReadEnds(SystemGuesses systems, Reading reading)
    {
        var ends = !layer.HasLines || layer.Ends is not { } named ? layer.Ends
            : AreSound(named) ? reading.Pick(Suspect.Joins, named, null)
            : reading.Pick(Suspect.Joins, null, named);
        if (ends is not null)
        {
            ColumnProfile[] marks = [ends.First, ends.Second, .. columns.Lengths.Take(1)];
            Import.KeepOnly(
                row => layer.HasLines || marks.Any(column => DataLayer.Has(column.Column, row)),
                () => $"({string.Join(" or ", marks.Select(Import.Has))})",
                "without ends or a length");
            ReadEnd("from", ends.First);
            ReadEnd("to", ends.Second);
        }

        if (!layer.HasLines)
        {
            return;
        }

        Import.Place(systems, isNeeded: ends is null);
        var snap = ends is null && layer.Ends is null
            ? reading.Pick(Suspect.Joins, MainsChoice.Touching, 2)
            : MainsChoice.Touching;
        Import.NeedShapes(
            shape => shape.Kind == ShapeKind.Lines || (ends is not null && shape.Point is not null), "line");
        if (ends is null)
        {
            Import.Set("snap", FormattableString.Invariant($"{snap} m"), "ASSUMED: line ends this close are one node");
            Import.Set("tees", "join", "ASSUMED: so is an end this close to another line, or a vertex that two share");
        }
    }

    /// <summary>Every main names both ends, and no name stands for "not known" all over the town.</summary>
    private bool AreSound(ColumnPair ends) => new[] { ends.First, ends.Second }.All(end =>
        Import.Rows.TrueForAll(row => DataLayer.Has(end.Column, row))
        && DataLayer.Values(end.Column, Import.Rows) is not [{ Count: > MostAtANode }, ..]);

    private void ReadEnd(string property, ColumnProfile end)
    {
        var open = Import.Rows.Count(row => !DataLayer.Has(end.Column, row));
        var name = Import.Read(end);
        Import.Set(property, open == 0
            ? name
            : $"if {Import.Has(end)} then {name} else \"{property} \" + {Import.Call("unique", end)}");
        if (open > 0)
        {
            Import.Doubt($"`{end.Column.Header}` is empty in {ImportErrors.Counted(open, "row")}, "
                + "and nothing is joined to such an end");
        }
    }
}
