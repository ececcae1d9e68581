namespace LangPipe.Reports.Document;

/// <summary>What a number is, which settles its unit and how many digits people see. Data formats keep all.</summary>
internal enum Quantity
{
    Text,
    Count,
    CalendarYear,
    Number,

    /// <summary>Near 1: shown with enough digits to get past the nines.</summary>
    Availability,

    /// <summary>Perhaps tiny: shown with an exponent.</summary>
    Probability,

    /// <summary>Held as a fraction, shown in percent.</summary>
    Share,
    Money,
    MoneyPerYear,
    Metres,
    MetresPerYear,
    Years,
    Hours,
    HoursPerYear,
    PerYear,
}

/// <summary>One value of a report. The default is empty, and its key is then left out.</summary>
internal readonly struct Cell
{
    private Cell(double? number, object? content) => (Number, Content) = (number, content);

    public double? Number { get; }

    /// <summary>A string, a bool, a double[], an IReadOnlyList&lt;string&gt; or a nested <see cref="Table"/>.</summary>
    public object? Content { get; }

    public bool IsEmpty => Number is null && Content is null;

    public static implicit operator Cell(double? number) => new(number, null);

    public static implicit operator Cell(string? text) => new(null, text);

    public static implicit operator Cell(bool flag) => new(null, flag);

    public static implicit operator Cell(Table table) => new(null, table);

    public static Cell Interval(double low, double high) => new(null, new[] { low, high });

    public static Cell List(IReadOnlyList<string> names) => new(null, names);
}
