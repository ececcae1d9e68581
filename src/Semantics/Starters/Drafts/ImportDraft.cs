using LangPipe.Data.Cells;
using LangPipe.Data.Spatial;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>
/// One <c>import</c> as it is put together: the rows that it keeps, the columns that it has used, and its doubts.
/// </summary>
internal sealed class ImportDraft
{
    private const int MostListed = 8;

    private readonly List<string> filterReasons = [];
    private readonly List<string> filters = [];
    private readonly OrderedDictionary<string, string> lines = [];
    private readonly List<ColumnProfile> kept = [];
    private readonly HashSet<string> used = [];
    private readonly List<string> doubts = [];

    /// <param name="kind">The word after <c>import</c>.</param>
    /// <param name="layer">What it reads.</param>
    public ImportDraft(string kind, DataLayer layer)
    {
        Kind = kind;
        Layer = layer;
        Rows = [.. layer.Rows];
        if (layer.Table is { OtherLayers: not [], LayerName: { } part })
        {
            Set("layer", Comments.Quote(part));
        }

        if (layer.Table.Sheet is { } sheet)
        {
            Set("sheet", Comments.Quote(sheet));
        }

        if (layer.Kinds is var (column, values))
        {
            used.Add(column?.Header ?? "");
            var cell = column is null ? "shape()" : $"column({Comments.Quote(column.Header)})";
            var test = string.Join(" or ", values.Select(value => $"{cell} == {Comments.Quote(value)}"));
            filters.Add(values is [_] ? test : $"({test})");
        }
    }

    public string Kind { get; }

    public DataLayer Layer { get; }

    public ColumnGuesses Columns => Layer.Columns;

    /// <summary>Those that its <c>where</c> keeps so far.</summary>
    public List<int> Rows { get; }

    /// <summary>Its years have two digits, which takes the model's own year to read.</summary>
    public bool HasShortYears { get; set; }

    /// <summary>How much it says.</summary>
    public int Size => lines.Count + kept.Count;

    /// <summary>Sentences for the terminal.</summary>
    public IEnumerable<string> Doubts
    {
        get
        {
            var unnamed = Columns.Unnamed.Where(column => used.Contains(column.Key.Header))
                .Select(column => $"`{column.Key.Header}` for {column.Value}").ToList();
            return doubts.Concat(unnamed is [] ? [] : [$"by their cells alone, it takes {string.Join(", ", unnamed)}"])
                .Select(doubt => $"{Layer.Label}: {doubt}.");
        }
    }

    /// <summary>Why rows are left out so far, with how many.</summary>
    public string LeftOut => string.Join("; ", filterReasons);

    public bool Sets(string property) => lines.ContainsKey(property);

    public void Doubt(string what) => doubts.Add(what);

    /// <summary>The expression that reads a column, which then counts as used.</summary>
    public string Read(ColumnProfile column, string? unit = null) =>
        $"column({Use(column)}{(unit is null ? "" : $", {unit}")})";

    /// <summary>The expression for the name of a node, which may have some letters before the cell.</summary>
    public string Read(NodeColumn node) =>
        node.Prefix is "" ? Read(node.Column) : $"{Comments.Quote(node.Prefix)} + {Read(node.Column)}";

    /// <summary>A call of <c>has</c>, <c>first</c>, <c>shape</c> or <c>unique</c>.</summary>
    public string Call(string function, ColumnProfile column) => $"{function}({Use(column)})";

    public string Has(ColumnProfile column) => Call("has", column);

    public void Set(string property, string value, string? remark = null) =>
        lines[property] = $"{property} = {value}{(remark is null ? "" : $" // {Comments.OneLine(remark)}")}";

    public void Remark(string text) => lines[text] = Comments.Of(text);

    /// <summary>A guess that the cells do not bear out.</summary>
    public void Suggest(string property, ColumnProfile column, string? unit, string whyNot)
    {
        Remark($"{property} = {Read(column, unit)}, but {whyNot}");
        Doubt($"`{column.Column.Header}` is not read as `{property}`, since {whyNot}");
    }

    public void Keep(IEnumerable<ColumnProfile?> columns)
    {
        kept.AddRange([.. columns.OfType<ColumnProfile>().Except(kept)]);
        used.UnionWith(kept.Select(column => column.Column.Header));
    }

    /// <summary>Adds to <c>where</c>, if the test leaves some row out. A loss is of rows that ought to count.</summary>
    public void KeepOnly(Func<int, bool> keeps, Func<string> condition, string whichGo, bool isLoss = false)
    {
        if (Rows.RemoveAll(row => !keeps(row)) is > 0 and var count)
        {
            filters.Add(condition());
            filterReasons.Add($"{ImportErrors.Counted(count, "row")} {whichGo}");
            doubts.AddRange(isLoss ? [$"it leaves out {filterReasons[^1]}"] : []);
        }
    }

    public void Need(ColumnProfile column) => KeepOnly(
        row => DataLayer.Has(column.Column, row), () => Has(column), $"without {column.Column.Header}", isLoss: true);

    public void NeedAmount(ColumnProfile column) => KeepOnly(
        row => DataLayer.HasAmount(column.Column, row),
        () => Has(column),
        $"without {column.Column.Header}",
        isLoss: true);

    /// <summary>Leaves out the rows whose shape, in the file or in a cell, is missing or cannot be used.</summary>
    public void NeedShapes(Func<Shape, bool> isUsable, string wanted)
    {
        var text = Layer.Places.Properties is [(_, var column)] ? column : null;
        if (text is not null)
        {
            Need(text);
        }

        var odd = Rows.Select(Layer.Places.At).Where(shape => !isUsable(shape)).Select(shape => shape.Word);
        foreach (var word in Layer.Places.Properties.Length <= 1 ? odd.Distinct().ToList() : [])
        {
            KeepOnly(
                row => Layer.Places.At(row).Word != word,
                () => $"{(text is null ? "shape()" : Call("shape", text))} != \"{word}\"",
                word == "none" ? "without a shape" : $"whose shape is no {wanted}",
                isLoss: true);
        }
    }

    /// <summary>
    /// Leaves out the few rows whose cell cannot be used. With more, the import's error says what is wrong.
    /// </summary>
    public void LeaveOutSlips(ColumnProfile column, IEnumerable<string> cells) =>
        LeaveOut(column, cells.Take(DateColumn.MostUnreadable), isLoss: true);

    /// <summary>Says that the rows with some cells count, though they may not belong.</summary>
    public void DoubtKinds(ColumnProfile column, Func<string, bool> isDoubtful, string countAs = "count")
    {
        var values = column.Kinds.Exists(kind => isDoubtful(kind.Text)) ? DataLayer.Values(column.Column, Rows) : [];
        if (values.Exists(value => isDoubtful(value.Text))
            && (values.Count > 1 || ColumnWords.NotInUse.AreIn(values[0].Text)))
        {
            var listed = values.Where((value, at) => at < MostListed || isDoubtful(value.Text))
                .Select(value => $"{value.Text} ({value.Count:N0})");
            var all = $"these of {column.Column.Header} all {countAs}: {string.Join(", ", listed)}";
            Remark($"GUESSED: {all}.");
            Doubt(all);
        }
    }

    /// <summary>Leaves out the rows with one of some cells, unless that is all of them.</summary>
    public void LeaveOut(
        ColumnProfile column, IEnumerable<string> cells, ColumnProfile? unlessItHas = null, bool isLoss = false)
    {
        foreach (var text in cells)
        {
            var key = CellText.Key(text);
            var spellings = new Dictionary<string, bool>().GetAlternateLookup<ReadOnlySpan<char>>();
            if (Rows.Exists(Stays))
            {
                KeepOnly(
                    Stays,
                    () => unlessItHas is null ? Differs() : $"({Differs()} or {Has(unlessItHas)})",
                    isLoss ? $"with `{text}` in {column.Column.Header}, which cannot be used"
                        : text.Length > 1 ? $"marked {text}"
                        : $"with `{text}` in {column.Column.Header}",
                    isLoss);
            }

            string Differs() => $"{Read(column)} != {Comments.Quote(text)}";

            bool Stays(int row) => (spellings.TryGetValue(column.Column[row], out var differs)
                    ? differs
                    : spellings[column.Column[row]] = DataLayer.KeyAt(column.Column, row) != key)
                || (unlessItHas is { } other && DataLayer.HasAmount(other.Column, row));
        }
    }

    /// <summary>Every cell is empty or a number, none is below 0, and some are above.</summary>
    public bool HoldsAmounts(ColumnProfile column, bool inEveryRow = false) =>
        Layer.Numbers(column.Column, Rows) is var cells && (!inEveryRow || cells.Count == Rows.Count)
        && cells.Exists(cell => cell.Value > 0)
        && cells.TrueForAll(cell => cell is { Reading: CellOutcome.Read, Value: >= 0 });

    /// <summary>
    /// The expression that reads a column of amounts, with a usual one for the cells that are empty or slips. Null if
    /// too many cannot be read for them to be slips.
    /// </summary>
    public string? ReadOrUsual(ColumnProfile column, string unit, bool mayBeEmpty, bool mayBeNegative = false)
    {
        var numbers = new NumberReader(
            Layer.Table, column.Column, column.DecimalMark, [.. RowScope.SignsOf(unit), unit]);
        var odd = Rows.FindAll(row => DataLayer.HasAmount(column.Column, row)
            ? numbers.Read(row, out var amount) != CellOutcome.Read || (amount < 0 && !mayBeNegative)
            : !mayBeEmpty || CellText.IsFormulaError(column.Column[row]));
        var slips = DataLayer.Values(column.Column, odd.Where(row => DataLayer.HasAmount(column.Column, row)));
        if (odd is [] || slips.Count > DateColumn.MostUnreadable)
        {
            return odd is [] ? Read(column, unit) : null;
        }

        string[] tests =
        [
            .. odd.Count > slips.Sum(slip => slip.Count) ? [$"not {Has(column)}"] : Array.Empty<string>(),
            .. slips.Select(slip => $"{Read(column)} == {Comments.Quote(slip.Text)}"),
        ];
        var usual = FormattableString.Invariant($"{column.Median:0.######} {unit}");
        Doubt($"`{column.Column.Header}` is taken to be the usual {usual} in {ImportErrors.Counted(odd.Count, "row")} "
            + $"where it is {(slips is [var first, ..] ? $"no amount, such as `{first.Text}`" : "empty")}");
        return $"if {string.Join(" or\n", tests)} then {usual} else {Read(column, unit)}";
    }

    /// <summary>Names each row by a column. Where that repeats or is empty, the name gets a number.</summary>
    public void NameBy(ColumnProfile id, string prefix = "")
    {
        var odd = id.Keys.Count == Layer.Rows.Length ? 0 : Rows.Count - DataLayer.KeysOf(id.Column, Rows).Count;
        var name = odd == 0 ? Read(id) : Call("unique", id);
        Set(
            "name",
            prefix is "" ? name : $"{Comments.Quote(prefix)} + {name}",
            odd == 0 ? null : $"it repeats or is empty in {ImportErrors.Counted(odd, "row")}");
    }

    /// <summary>Says where the rows lie. A row without a place is left out if <paramref name="isNeeded"/>.</summary>
    public void Place(SystemGuesses systems, bool isNeeded)
    {
        var places = Layer.Places;
        var guess = places.System is null ? systems.For(Layer) : null;
        foreach (var (property, column) in places.Properties)
        {
            if (isNeeded)
            {
                NeedAmount(column);
            }

            var isBare = guess is not null || property == "geometry";
            var unit = isBare ? null : ColumnGuesses.UnitOf(column, Dimension.Length);
            var remark = isBare || unit is not null ? null : "the unit is ASSUMED";
            Set(property, Read(column, isBare ? null : unit ?? systems.BareUnit.Name), remark);
        }

        if (isNeeded && Layer.HasPoints && places.Properties is [_])
        {
            NeedShapes(shape => shape.Corners is not [], "point");
        }

        if (guess is ({ Epsg: { } code } system, var reason))
        {
            Set("crs", $"\"EPSG:{code}\"", $"GUESSED: {system.Name}; {reason}");
        }
        else if (places.Properties.Length <= 1 && systems.Of(Layer)?.Unit is null && systems.BareUnit.Name is "ft")
        {
            Set("coordinate_unit", "1 ft", "GUESSED");
        }
    }

    /// <summary>Writes another import of the same rows, which makes something else of them.</summary>
    public string Alike(string kind, Action<ImportDraft> fill)
    {
        var other = new ImportDraft(kind, Layer);
        other.filters.Clear();
        other.filters.AddRange(filters);
        other.filterReasons.AddRange(filterReasons);
        other.used.UnionWith(Layer.Table.Columns.Select(column => column.Header));
        fill(other);
        return other.Write();
    }

    public string Write(string? pipe = null)
    {
        List<string> body = [];
        body.AddRange(filterReasons is [] ? [] : [Comments.Of($"Left out: {LeftOut}.")]);
        if (filters is not [])
        {
            body.Add($"where = {string.Join(filters.Sum(filter => filter.Length) > 90 ? " and\n" : " and ", filters)}");
        }

        body.AddRange(lines.OrderBy(line => line.Key is not ("sheet" or "layer" or "name")).Select(line => line.Value));
        if (kept is not [])
        {
            body.Add($"keep = [{string.Join(", ", kept.Select(Use))}]");
        }

        var unused = Layer.Table.Columns.Select(column => column.Header).Except(used.Append("")).ToList();
        if (unused is not [])
        {
            body.Add(Comments.Of($"Columns not used: {string.Join(", ", unused)}."));
        }

        var head = $"import {Kind} from {Quoting.Quote(Layer.Path)}{(pipe is null ? "" : $" : {pipe}")}";
        return body is [] ? head : $"{head} {{\n{string.Join('\n', body)}\n}}";
    }

    private string Use(ColumnProfile column)
    {
        used.Add(column.Column.Header);
        return Comments.Quote(column.Column.Header);
    }
}
