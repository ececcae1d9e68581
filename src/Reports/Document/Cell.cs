using LangPipe.Backend.Foundations;

namespace LangPipe.Reports.Document;

/// <summary>What a number is, which settles its unit and how many digits people see. Data formats keep all.</summary>
internal enum Quantity
{
    Text,
    Count,
    CalendarYear,
    Number,

    /// <summary>A number that the user chose: shown with enough digits to tell it from its neighbours.</summary>
    Setting,

    /// <summary>Near 1: shown with enough digits to get past the nines.</summary>
    Availability,

    /// <summary>Perhaps tiny: shown with an exponent.</summary>
    Probability,

    /// <summary>Held as a fraction, shown in percent.</summary>
    Share,
    Money,
    MoneyPerYear,

    /// <summary>Money in a plan, whose prices are yet to be tendered: shown to three digits.</summary>
    Outlay,

    /// <summary>Expected in some years together. An estimate is shown in whole failures, or to two digits.</summary>
    Failures,
    FailuresPerYear,
    Metres,
    MetresPerYear,
    Years,
    Hours,
    HoursPerYear,
    PerYear,
    CubicMetres,
    KilowattHours,
    Kilowatts,
    LitresPerSecond,
    CubicMetresPerYear,
    MegawattHoursPerYear,
}

/// <summary>One number for each of several things in their order, such as the grades.</summary>
internal sealed record NumberList(double[] Values);

/// <summary>What is known of a number that is not exact.</summary>
internal sealed record Doubt(Exactness Guarantee, Bounds? Bounds);

/// <summary>
/// One value of a report. The default is empty, as are NaN and infinity, and its key is then left out.
/// </summary>
internal readonly struct Cell
{
    private static readonly object True = true;
    private static readonly object False = false;

    // Adding zero turns −0 into 0.
    private Cell(double? number, object? content)
    {
        Number = number + 0.0;
        Content = content;
    }

    public double? Number { get; }

    /// <summary>
    /// A string, a bool, a double[], an IReadOnlyList&lt;string&gt; or a nested <see cref="Table"/>; beside a
    /// number, its <see cref="Doubt"/> or the text that it was written as.
    /// </summary>
    public object? Content { get; }

    public bool IsEmpty => Number is null && Content is null;

    public bool IsNested => Content is Table or IReadOnlyList<string>;

    public static implicit operator Cell(double? number) => Of(number, Exactness.Exact);

    public static implicit operator Cell(string? text) => new(null, text);

    public static implicit operator Cell(bool flag) => new(null, flag ? True : False);

    public static implicit operator Cell(Table table) => new(null, table);

    /// <summary>A number that people see marked unless it is exact.</summary>
    public static Cell Of(double? number, Exactness guarantee, Bounds? bounds = null) =>
        number is { } value && double.IsFinite(value)
            ? new(value, guarantee == Exactness.Exact ? null : new Doubt(guarantee, bounds))
            : default;

    public static Cell Of(Metric? figure) =>
        figure is { } known ? Of(known.Value, known.Guarantee, known.Bounds) : default;

    /// <summary>Empty unless above zero, for a quantity whose 0 means that none was given.</summary>
    public static Cell Positive(double? number) => number > 0 ? number : null;

    public static Cell Interval(double low, double high) =>
        double.IsFinite(low) && double.IsFinite(high) ? new(null, new[] { low + 0.0, high + 0.0 }) : default;

    public static Cell Interval(Bounds? bounds) => bounds is { } known ? Interval(known.Low, known.High) : default;

    /// <summary>People see the text. Data formats take the number, if there is one.</summary>
    public static Cell AsWritten(string? text, double? number) => new(text is null ? null : number, text);

    public static Cell Numbers(double[] values) => new(null, new NumberList(values));

    public static Cell List(IReadOnlyList<string> names) => new(null, names);

    /// <summary>The name of a guarantee that falls short of exact.</summary>
    public static Cell Caveat(Exactness? guarantee) =>
        guarantee is null or Exactness.Exact ? null : Spelling.Word(guarantee.Value);
}
