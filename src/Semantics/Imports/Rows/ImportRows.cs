using System.Runtime.InteropServices;
using LangPipe.Data.Cells;
using LangPipe.Data.Problems;
using LangPipe.Data.Tables;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Rows;

/// <summary>Walks the rows of an import's table, and evaluates its properties for the present one.</summary>
internal sealed class ImportRows(ImportBlock import)
{
    /// <summary>Most rows have none of these, so an empty cell is no surprise.</summary>
    private static readonly PropertySpec[] UsuallyBlank =
    [
        SegmentProperties.Replace, SegmentProperties.Cycle, SegmentProperties.ReplaceWith, SegmentProperties.ReplaceIn,
        ScheduleProperties.Site, ScheduleProperties.RoadworksIn, ScheduleProperties.RelineWith,
        SegmentProperties.KeepUntil, SegmentProperties.Closed, NodeProperties.MinAvailability, ImportSchemas.Duration,
        ImportSchemas.Directed, SegmentProperties.Removed, SegmentProperties.Damage,
        CustomerProperties.MinNoLongInterruption, ScheduleProperties.Street,
        .. ProgrammeProperties.All, .. UpgradeProperties.All,
        GradeProperties.Grade, GradeProperties.Inspected,
    ];

    private readonly RowScope scope = import.Scope;
    private readonly Func<int, Location> locate = Locator(import.File, import.Scope.Table with { Columns = [] });
    private readonly List<Setting> settings = [];
    private readonly SettingStore store = new();
    private readonly KeptCells[] keptCells = Array.ConvertAll(import.Kept, kept => new KeptCells(
        kept.Property, import.Scope.Table, import.Scope.Table.Columns[kept.Column], import.Scope.DecimalMark));

    private readonly NameLookup<PipeSymbol> pipes = new(import.Context.Pipes.All.ToDictionary(pipe => pipe.Name));
    private readonly Dictionary<string, PipeSymbol?>.AlternateLookup<ReadOnlySpan<char>> pipeSpellings =
        new Dictionary<string, PipeSymbol?>().GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly string stem = Path.GetFileNameWithoutExtension(import.File.Path);
    private int filteredOut;

    public ImportBlock Import { get; } = import;

    public InputTable Table => scope.Table;

    public int Row
    {
        get => scope.Row;
        set => scope.Row = value;
    }

    public Origin Origin => new(locate, Row);

    /// <summary>A name for a thing that its row does not name.</summary>
    public string MadeUpName => $"{stem}-{Row + 1}";

    /// <summary>Moves to each row that <c>where</c> keeps.</summary>
    public IEnumerable<int> Kept()
    {
        var filter = Import[ImportSchemas.Where];
        for (Row = 0; Row < Table.RowCount; Row++)
        {
            // A row whose filter cannot be evaluated is reported, and neither kept nor counted.
            var isKept = filter is null ? true : Required(filter)?.IsTrue;
            if (isKept is true)
            {
                yield return Row;
            }
            else if (isKept is false)
            {
                filteredOut++;
            }
        }

        if (filteredOut == Table.RowCount && !Import.File.IsFaulty)
        {
            var at = Table.RowCount > 0 ? filter!.Span : Import.Syntax.Path.Span;
            Import.Context.Diagnostics.Add(ImportErrors.NothingRead(at, Import.Syntax.Path.Text, Table.RowCount));
        }
        else if (filter is not null && !Import.File.IsFaulty)
        {
            Import.Context.Diagnostics.AddRange(scope.TextsInNoCell(filter.Span));
        }
    }

    /// <summary>Null once a bad or empty cell is reported.</summary>
    public Value? Required(BoundProperty property) => Evaluate(property, isRequired: true, out _);

    /// <summary>Null if the block omits the property, the cell is empty, or a fault is reported.</summary>
    public Value? Optional(BoundProperty? property) =>
        property is null ? default(Value?) : Evaluate(property, isRequired: false, out _);

    /// <summary>The name of a thing; null once a bad or empty cell is reported.</summary>
    public string? Id(BoundProperty property) => IdLetters(property) is [_, ..] id ? id.ToString() : null;

    /// <summary>As <see cref="Id"/>, but empty for null. A plain cell is given without making a string.</summary>
    public ReadOnlySpan<char> IdLetters(BoundProperty property)
    {
        if (property.Bound.PlainText is { } cell && cell() is [_, ..] plain)
        {
            return plain;
        }

        var id = Required(property)?.Text;
        if (id is not null && CellText.IsScientific(id))
        {
            scope.ColumnIn(property.Span)?.Report("rounded", CellErrors.RoundedId);
        }

        return id;
    }

    /// <summary>What a code in the column that a property reads stands for; any other text is itself.</summary>
    public string Described(string cell, BoundProperty property) =>
        scope.ColumnIn(property.Span)?.Column.Domain?.DescriptionOf(cell) ?? cell;

    /// <summary>The pipe that a cell names, or has among its codes, however it is spelt.</summary>
    public PipeSymbol? FindPipe(ReadOnlySpan<char> cell)
    {
        if (!pipeSpellings.TryGetValue(cell, out var pipe))
        {
            var name = cell.ToString();
            pipeSpellings.Dictionary[name] = pipe = Import.Context.Pipes.FindOrWithCode(name) ?? pipes.Find(name);
        }

        return pipe;
    }

    public BoundProperty[] PropertiesOf(Schema thing) =>
        [.. Import.Block.Properties.Where(property => thing.Properties.Contains(property.Spec))];

    /// <summary>
    /// The present row's values of some properties and its kept cells, with the file's own for what those leave unsaid.
    /// </summary>
    public Settings Settings(BoundProperty[] properties, params ReadOnlySpan<Setting> ofFile)
    {
        var isBroken = false;
        settings.Clear();
        foreach (var property in properties)
        {
            var isRequired = property.Spec == SegmentProperties.Length && Import.Kind == "segments";
            if (Evaluate(property, isRequired, out var isFaulty) is { } value)
            {
                settings.Add(new Setting(property, property.Spec.NamesPipe ? AsDeclared(value.Text, property) : value));
                Plausibility.Check(this, property, value.Number);
            }

            isBroken |= isFaulty;
        }

        foreach (var column in keptCells)
        {
            if (column.At(Row) is { } cell)
            {
                settings.Add(cell);
            }
        }

        var ownCount = settings.Count;
        foreach (var setting in ofFile)
        {
            if (!HasSlot(CollectionsMarshal.AsSpan(settings)[..ownCount], setting.Property.Spec.Slot))
            {
                settings.Add(setting);
            }
        }

        return store.Add(CollectionsMarshal.AsSpan(settings), isBroken);
    }

    /// <summary>The cell that a property reads in some row, or else the row.</summary>
    public Location Locate(BoundProperty? property, int row) =>
        Import.File.Locate(Table.PlaceOf(row, property is null ? null : scope.ColumnIn(property.Span)?.Column));

    public void Report(object kind, BoundProperty? property, Func<Location, Diagnostic> create) =>
        Import.File.Report(kind, () => create(Locate(property, Row)));

    /// <summary>Says for <c>check</c> what was made, and of how many rows.</summary>
    public void Note(string made)
    {
        var sheet = Table.Sheet is not null ? $", sheet {Table.Sheet}"
            : Table.OtherLayers is [] ? ""
            : $", layer {Table.LayerName}";
        var rows = ImportErrors.Counted(Table.RowCount, Table.Layer is null ? "row" : "feature");
        var filtered = filteredOut > 0 ? $", {filteredOut:N0} filtered out" : "";
        Import.Context.ImportNotes.Add($"{Import.Syntax.Path.Text}{sheet}: {rows} read{filtered}; {made}");
    }

    // Origins outlive the import, so they keep the rows' places but not their cells or shapes.
    private static Func<int, Location> Locator(DataFile file, InputTable table) => table.Layer is { Places: var places }
        ? Locator(file, places)
        : row => file.Locate(table.PlaceOf(row));

    private static Func<int, Location> Locator(DataFile file, IReadOnlyList<Place> places) =>
        row => file.Locate(places[row]);

    private static bool HasSlot(ReadOnlySpan<Setting> row, PropertySpec slot) =>
        row is [var first, .. var rest] && (first.Property.Spec.Slot == slot || HasSlot(rest, slot));

    private Value AsDeclared(string pipe, BoundProperty property) =>
        (FindPipe(pipe) ?? FindPipe(Described(pipe, property)))?.Name ?? pipe;

    private Value? Evaluate(BoundProperty property, bool isRequired, out bool isFaulty)
    {
        var value = property.Bound.Evaluate();
        var isBlankText = value.Fault is null && property.Bound.Type.Kind == DataKind.Text && value.Text.Length == 0;
        if (value.Fault is null && !isBlankText)
        {
            isFaulty = false;
            return value;
        }

        var isBlank = isBlankText || ReferenceEquals(value.Fault, RowScope.BlankFault);
        isFaulty = isRequired || !isBlank;
        if (isBlank)
        {
            ReportBlank(property, isBlankText ? scope.ColumnIn(property.Span) : scope.LastBlank, isRequired);
        }
        else if (!ReferenceEquals(value.Fault, RowScope.ReportedFault))
        {
            ReportInRow(property, value.Fault!);
        }

        return default(Value?);
    }

    private void ReportBlank(BoundProperty property, BoundColumn? column, bool isRequired)
    {
        var name = property.Spec.Name;
        if (isRequired && column is null)
        {
            Import.Context.Diagnostics.Add(ExpressionErrors.OutOfRange(property.Span, name, "a name"));
        }
        else if (isRequired || !UsuallyBlank.Contains(property.Spec))
        {
            column?.Report(name, cell => isRequired ? CellErrors.Empty(cell, name) : CellErrors.LeftUnset(cell, name));
        }
    }

    // The fault points at the model's text, but it is this row that causes it.
    private void ReportInRow(BoundProperty property, Diagnostic fault) =>
        Report((property.Spec, fault.Code), property, at => fault with
        {
            Location = at,
            Message = scope.ColumnIn(property.Span) is { } column
                ? $"{fault.Message}: this row has {column.Cell}"
                : fault.Message,
        });
}
