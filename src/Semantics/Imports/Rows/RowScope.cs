using LangPipe.Data.Cells;
using LangPipe.Data.Gis;
using LangPipe.Data.Tables;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Imports.Rows;

/// <summary>
/// Gives <c>column</c> and <c>has</c> their meaning. A block is bound before its file is read, so that only the
/// columns it names need be kept.
/// </summary>
internal sealed class RowScope(Scope outer, DataFile file) : Scope(outer)
{
    private readonly List<string> names = [];
    private readonly List<BoundColumn> uses = [];
    private readonly HashSet<BoundColumn> typedUses = [];
    private readonly List<(BoundColumn Use, TextSpan At, Unit Unit)> quantities = [];
    private readonly List<(BoundColumn Use, string Text, TextSpan At)> comparisons = [];

    /// <summary>
    /// The value of a bad cell. Finding a cell's place is slow, so the real message is made only once.
    /// </summary>
    public static Diagnostic ReportedFault { get; } = Diagnostic.Error("", Location.StartOf(""), "reported");

    /// <summary>The value of <see cref="LastBlank"/>. Whether that is a mistake depends on the property.</summary>
    public static Diagnostic BlankFault { get; } = ReportedFault with { Message = "blank" };

    public DataFile File { get; } = file;

    public IReadOnlyList<string> ColumnNames => names;

    public InputTable Table { get; set; } = new() { Columns = [], Lines = [] };

    public int Row { get; set; }

    public char? DecimalMark { get; set; }

    public DateFormat? DateFormat { get; set; }

    public int? LatestYear { get; set; }

    public BoundColumn? LastBlank { get; private set; }

    public Value Blank(BoundColumn column)
    {
        LastBlank = column;
        return BlankFault;
    }

    /// <summary>Asks the file for a column, and gives its index in <see cref="Table"/>.</summary>
    public int Request(string name)
    {
        if (!names.Contains(name))
        {
            names.Add(name);
        }

        return names.IndexOf(name);
    }

    /// <summary>The block reads it as a number, a date or a truth, so a word such as NA there is no value.</summary>
    public bool HoldsNoText(InputColumn column) => typedUses.Any(use => use.Column == column);

    /// <summary>The last column that an expression reads: in an <c>if</c>, the value rather than the test.</summary>
    public BoundColumn? ColumnIn(TextSpan expression) => uses.FindLast(use =>
        use.Span.Source == expression.Source && use.Span.Start >= expression.Start && use.Span.End <= expression.End);

    public IEnumerable<Diagnostic> UnitsAtOddsWithHeaders() =>
        from quantity in quantities
        let named = HeaderUnit.Of(quantity.Use.Column.Header)
        where named?.Unit.Dimension == quantity.Unit.Dimension
            && Math.Abs((named!.Unit / quantity.Unit).ToBase(1) - 1) > 1e-9
        select CellErrors.OtherUnit(quantity.At, quantity.Use.Column.Header, named!.Text);

    /// <summary>The texts in an expression that no cell of the column which they are compared with holds.</summary>
    public IEnumerable<Diagnostic> TextsInNoCell(TextSpan expression) =>
        from comparison in comparisons
        where comparison.At.Start >= expression.Start && comparison.At.End <= expression.End && comparison.Text != ""
        let known = comparison.Use.Texts
        where !known.Any(cell => CellText.Same(cell, comparison.Text))
        select CellErrors.InNoCell(comparison.At, comparison.Text, comparison.Use.Column.Header, [.. known]);

    public override Bound? Call(CallExpression call, ExpressionBinder binder) => call.Function.Text switch
    {
        "has" => OfColumn(call, binder, use => new Bound(DataType.Boolean, use.HasValue)),
        "first" => OfColumn(call, binder, use => new Bound(DataType.Boolean, new Occurrences(this, use).IsFirst)),
        "unique" => OfColumn(call, binder, use => new Bound(DataType.Text, new Occurrences(this, use).Unique)),
        "shape" when call.Arguments.Length > 0 => OfColumn(call, binder, ShapeIn),
        "shape" => Functions.Match(call, binder) is null
            ? Bound.Error
            : new Bound(DataType.Text, () => Table.Layer?.Shapes[Row].Word ?? "none"),
        "column" when call.Arguments.Length > 1 => Quantity(call, binder),
        "column" => OfColumn(call, binder, Cell),
        _ => base.Call(call, binder),
    };

    private Bound ShapeIn(BoundColumn use)
    {
        var shapes = new CellShapes();
        return new(DataType.Text, () => shapes.Read(use.Column[Row].ToString()).Word);
    }

    private Bound Cell(BoundColumn use) => new(DataType.Text, use.AsText)
    {
        ReadAs = type => ReadAs(use, type),
        PlainText = use.PlainText,
        MatcherOf = (text, at) =>
        {
            comparisons.Add((use, text, at));
            return cell => use.Matches(cell, text);
        },
    };

    private Bound ReadAs(BoundColumn use, DataType type)
    {
        typedUses.UnionWith(type.Kind == DataKind.Text ? [] : [use]);
        return type.Kind switch
        {
            DataKind.Date => new Bound(type, use.AsDate),
            DataKind.Boolean => new Bound(type, use.AsTruth),
            DataKind.Text => new Bound(type, use.AsFilledText) { PlainText = use.PlainText },
            _ => new Bound(type, () => use.AsNumber([])),
        };
    }

    public static string[] SignsOf(string unit) => unit switch
    {
        "EUR" => ["€"],
        "GBP" => ["£"],
        "JPY" or "CNY" => ["¥"],
        "INR" => ["₹"],
        "in" => ["''", "\"", "″", "”", "inches", "inch", "in.", "INCH", "Inch", "IN"],
        "mm" => ["MM", "DN", "dn", "Ø", "ø", "⌀"],
        "ft" => ["'", "′", "’", "feet", "ft.", "FT"],
        "degC" => ["°C", "℃", "°"],
        "degF" => ["°F", "℉", "°"],
        "m3" => ["m³"],
        "MGD" or "MLD" => [],
        [_, _, 'D'] => ["$"],
        _ => [],
    };

    private Bound OfColumn(CallExpression call, ExpressionBinder binder, Func<BoundColumn, Bound> read) =>
        Functions.Match(call, binder, "name") is [var name] && Use(name, binder) is { } use ? read(use) : Bound.Error;

    private Bound Quantity(CallExpression call, ExpressionBinder binder)
    {
        if (Functions.Match(call, binder, "name", "unit") is not [var name, var syntax]
            || Use(name, binder) is not { } use
            || syntax is ErrorExpression)
        {
            return Bound.Error;
        }

        if (syntax is not UnitExpression written)
        {
            var problem = $"{Phrases.Quote(syntax.Span.Text)} is not a unit";
            return binder.Report(ExpressionErrors.WrongArguments(syntax.Span, "column", problem, ["name", "unit"]));
        }

        if (binder.Units.Bind(written) is not { } unit)
        {
            return Bound.Error;
        }

        quantities.Add((use, written.Span, unit));
        string[] labels = [.. SignsOf(written.Factors[0].Name), written.Span.Text];
        typedUses.Add(use);
        var perHour = (Unit.Named("h")!.Value / unit).ToBase(1);
        Func<Value> read = unit.Dimension == Dimension.Time
            ? () => use.AsHours(couldBeMinutes: perHour > 1) * perHour ?? use.AsNumber(labels)
            : () => use.AsNumber(labels);
        return new Bound(DataType.PlainNumber, read)
            .Map(unit.Dimension, amount => ExpressionBinder.Finite(unit.ToBase(amount.Number), written.Span));
    }

    private BoundColumn? Use(Expression syntax, ExpressionBinder binder)
    {
        var name = binder.Expect(syntax, "the name of a column", DataType.Text);
        if (!name.IsConstant)
        {
            binder.Report(ImportErrors.DependsOnRow(syntax.Span, "the name of a column"));
            return null;
        }

        if (binder.ValueOf(name)?.Text is not { } text)
        {
            return null;
        }

        uses.Add(new BoundColumn(this, Request(text), syntax.Span));
        return uses[^1];
    }
}
