using LangPipe.Backend.Foundations;

namespace LangPipe.Reports.Document;

/// <summary>Something for people to read. Its text is plain: each format escapes it.</summary>
internal abstract record ReportBlock;

internal sealed record Prose(string Text, bool IsWarning = false) : ReportBlock
{
    /// <summary>Nulls are passed over.</summary>
    public static IEnumerable<Prose> AllOf(params IEnumerable<string?> texts) =>
        texts.OfType<string>().Select(text => new Prose(text));
}

/// <summary>Lines whose layout matters, such as a formula or a declaration to paste.</summary>
internal sealed record Listing(string Text) : ReportBlock
{
    public string[] Lines => Text.TrimEnd().Split('\n');
}

internal sealed record Facts(IReadOnlyList<Field> Fields) : ReportBlock
{
    /// <summary>Those of the fields that have a value; null if none has.</summary>
    public static Facts? Of(params IEnumerable<Field> fields) =>
        fields.Where(field => !field.Value.IsEmpty).ToList() is [_, ..] found ? new(found) : null;
}

/// <summary>Some columns of a table. Keys that the table lacks, and columns with no values, are passed over.</summary>
internal sealed record TableView(Table Table, IReadOnlyList<string> ColumnKeys) : ReportBlock
{
    public const int UsualTop = 10;

    /// <summary>The key of a column of numbers to rank by, largest first; null keeps the table's order.</summary>
    public string? RankBy { get; init; }

    public Func<int, bool>? Where { get; init; }

    /// <summary>How many rows a short format shows before it says how to get the rest.</summary>
    public int Top { get; init; } = UsualTop;

    /// <summary>How many of the user's own columns it shows, so that its figures still have room.</summary>
    public int MostKept { get; init; } = 2;

    /// <summary>It is of one year's projects. A page prints them all, and can show another year's instead.</summary>
    public bool IsProgramme { get; init; }
}

internal enum SeriesStyle
{
    Line,
    DashedLine,
    Points,
    Bars,

    /// <summary>One point that stands out, such as an optimum.</summary>
    Highlight,

    /// <summary>A range around the first line. Its points are the low and the high end at each X in turn.</summary>
    Band,
}

internal sealed record Series(string Name, SeriesStyle Style, IReadOnlyList<(double X, double Y)> Points)
{
    /// <summary>The ranges are for the whole numbers from <paramref name="start"/> on.</summary>
    public static Series Band(string name, double start, IEnumerable<Bounds> ranges) => new(
        name,
        SeriesStyle.Band,
        [.. ranges.SelectMany((range, step) => new[] { (start + step, range.Low), (start + step, range.High) })]);
}

internal sealed record Axis(string Label, Quantity Quantity, bool IsLogarithmic = false);

/// <summary>Drawn by the formats that can. <paramref name="Series"/> runs only then.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y, Func<IReadOnlyList<Series>> Series) : ReportBlock;
