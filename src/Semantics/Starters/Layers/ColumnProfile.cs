using LangPipe.Data.Cells;
using LangPipe.Data.Tables;
using LangPipe.Semantics.Imports.Rows;

namespace LangPipe.Semantics.Starters.Layers;

/// <summary>What the cells of a column look like, going by a sample of a layer's rows.</summary>
internal sealed class ColumnProfile
{
    /// <summary>A few slips do not change what a column holds.</summary>
    private const double Nearly = 0.9;

    private const int LongestKey = 64;

    /// <summary>What may stand beside a pipe's size.</summary>
    private static readonly string[] SizeLabels = [.. RowScope.SignsOf("mm"), .. RowScope.SignsOf("in"), "mm", "in"];

    private readonly InputTable table;
    private readonly string[] labels;
    private readonly InputColumn sample;
    private readonly IReadOnlyList<int> rows;

    /// <param name="table">The file's table.</param>
    /// <param name="column">One of its columns.</param>
    /// <param name="rows">The layer's.</param>
    /// <param name="thisYear">The present one.</param>
    public ColumnProfile(InputTable table, InputColumn column, IReadOnlyList<int> rows, int thisYear)
    {
        ThisYear = thisYear;
        this.table = table;
        this.rows = rows;
        Column = column;
        Name = new NameWords(column.Header, isHeader: true);
        sample = new InputColumn(column.Header, column.Field);
        var sampled = DataLayer.Sample(rows).ToList();
        var filled = sampled.FindAll(row => DataLayer.HasAmount(column, row));
        filled.ForEach(row => sample.Add(column[row], column.IsTyped(row)));
        Filled = filled.Count / Math.Max(1.0, sampled.Count);
        Cells = [.. filled.Select(row => column.Shown(row).ToString())];
        Distinct = Cells.Distinct().Count();

        DecimalMark = new NumberReader(table, sample).DecimalMark ?? (table.Separator == ';' ? ',' : '.');
        Unit = HeaderUnit.Of(column.Header)
            ?? (Cells is [[>= '0' and <= '9', ..] first, ..] ? HeaderUnit.Of(first) : null);
        labels = Unit is null ? SizeLabels : [.. SizeLabels, Unit.Text];
        var reader = new NumberReader(table, sample, DecimalMark, labels);
        double[] numbers = [.. Enumerable.Range(0, sample.Count)
            .Select(at => reader.Read(at, out var number) == CellOutcome.Read ? number : double.NaN)
            .Where(double.IsFinite)];
        Numbers = [.. numbers.Order()];
        IsRising = numbers.SequenceEqual(Numbers);
    }

    public InputColumn Column { get; }

    public NameWords Name { get; }

    /// <summary>A year of two digits is the last such up to it.</summary>
    public int ThisYear { get; }

    /// <summary>The one that its header names, else the one after the number in its first cell.</summary>
    public HeaderUnit? Unit { get; }

    /// <summary>The one that its cells show, else the one that goes with its file's separator.</summary>
    public char DecimalMark { get; }

    /// <summary>The share of the rows that have a value.</summary>
    public double Filled { get; }

    /// <summary>Those that have a value.</summary>
    public string[] Cells { get; }

    public int Distinct { get; }

    /// <summary>In order.</summary>
    public double[] Numbers { get; }

    /// <summary>Its numbers are in order, as ids often are.</summary>
    public bool IsRising { get; }

    public bool IsNumeric => Numbers is not [] && Numbers.Length >= Nearly * Cells.Length;

    public bool IsWhole => IsNumeric && Array.TrueForAll(Numbers, double.IsInteger);

    /// <summary>Of the numbers above 0, which often stands for "not known".</summary>
    public double Median => Array.FindAll(Numbers, number => number > 0) is [_, ..] some ? some[some.Length / 2] : 0;

    /// <summary>How many of its cells differ, from 0 to 1.</summary>
    public double Variety => Distinct / Math.Max(1.0, Cells.Length);

    /// <summary>The cells that are days or years, in order.</summary>
    public CellDate[] Dates => field ??= ReadDates();

    /// <summary>
    /// Its cells could be nothing but dates. A spreadsheet's serial number could be an id, and so could
    /// milliseconds that are no whole seconds.
    /// </summary>
    public bool IsDated => Dates is not []
        && Dates.Length >= Nearly * (Cells.Length - Numbers.Count(number => number == 0))
        && (!IsNumeric
            || ShareOfNumbers(number => Math.Abs(number) is 0 or (>= 1800 and < 2100) or 9999 or (>= 1e7 and < 1e10)
                || (Math.Abs(number) >= 1e10 && number % 1000 == 0)) >= Nearly);

    /// <summary>It could name things: it is no measurement, day or shape.</summary>
    public bool IsKey => Cells is not [] && Cells[0].Length <= LongestKey && (IsNumeric ? IsWhole : !IsDated);

    /// <summary>Its cells are consecutive numbers, as those that only count the rows are.</summary>
    public bool IsCounter => Name.Say(ColumnWords.RowNumber)
        || (IsWhole && Variety == 1 && Numbers[0] <= 1 && Numbers[^1] <= rows.Count);

    /// <summary>The values of all rows, the commonest first, if they are few; else none.</summary>
    public List<(string Text, int Count)> Kinds => field ??=
        Distinct <= MostKinds && DataLayer.Values(Column, rows) is var all && all.Count <= 2 * MostKinds ? all : [];

    private int MostKinds => Name.Say(ColumnWords.Kind) || Name.Say(ColumnWords.Status) ? 40 : 12;

    /// <summary>Of all rows.</summary>
    public HashSet<string> Keys => field ??= DataLayer.KeysOf(Column, rows);

    /// <summary>The share of the cells with a value that pass a test.</summary>
    public double Share(Func<string, bool> test) =>
        Cells.CountBy(cell => cell).Sum(cell => test(cell.Key) ? cell.Value : 0) / Math.Max(1.0, Cells.Length);

    public double ShareOfNumbers(Func<double, bool> test) => Numbers.Count(test) / Math.Max(1.0, Cells.Length);

    /// <summary>Reads any row as a number; null where it is none.</summary>
    public Func<int, double?> Amounts()
    {
        var reader = new NumberReader(table, Column, DecimalMark, labels);
        return row => reader.Read(row, out var number) == CellOutcome.Read ? number : null;
    }

    /// <summary>Reads all rows as dates, with the day first where the cells leave that open.</summary>
    public DateReader Reader() => new(Column, OpenFormat(Column), ThisYear);

    /// <summary>The format that an import must state; null where the cells show it.</summary>
    public DateFormat? OpenFormat(InputColumn cells)
    {
        var reader = new DateReader(cells, latestYear: ThisYear);
        return Enumerable.Range(0, cells.Count).Any(row => reader.Read(row, out _) == CellOutcome.Ambiguous)
            ? IsNumeric ? DateFormat.Year : DateFormat.DayFirst
            : null;
    }

    private CellDate[] ReadDates()
    {
        if (!Cells.Take(10).Any(cell => cell.Any(char.IsAsciiDigit)))
        {
            return [];
        }

        var reader = new DateReader(sample, OpenFormat(sample), ThisYear);
        return [.. Enumerable.Range(0, sample.Count).Select(at => KnownYears.Read(reader, at)).OfType<CellDate>()
            .OrderBy(date => date.Day)];
    }
}
