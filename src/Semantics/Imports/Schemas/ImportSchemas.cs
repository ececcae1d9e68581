using LangPipe.Data.Cells;
using LangPipe.Data.Tables;
using LangPipe.Data.Text;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Imports.Schemas;

/// <summary>
/// What each kind of import may say: how to read its file, where its things go, and their own properties.
/// </summary>
internal static class ImportSchemas
{
    public static readonly PropertySpec Sheet = new("sheet", "The sheet of a workbook.", DataType.Text);

    public static readonly PropertySpec Encoding = new("encoding", "The code page of the file.", DataType.Text)
    {
        Range = new("an encoding such as \"windows-1251\"", value => TextDecoder.Named(value.Text) is not null),
    };

    public static readonly PropertySpec Separator = new("separator", "The character between cells.", DataType.Text)
    {
        Range = new("one punctuation mark, a space or \"tab\"", value => SeparatorOf(value.Text) is not null),
    };

    public static readonly PropertySpec Decimal = new("decimal", "The decimal mark.", DataType.Text)
    {
        Range = new("\".\" or \",\"", value => value.Text is "." or ","),
    };

    public static readonly PropertySpec DateFormat = new("date_format", "The order of a date's parts.", DataType.Text)
    {
        Range = new("a pattern like \"dd/MM/yyyy\", or \"serial\"", value => DateFormats.Parse(value.Text) is not null),
    };

    public static readonly PropertySpec Snap = new("snap", "The widest gap that is closed on a map.", Dimension.Length)
    {
        Range = new("from 0 m to 500 m", value => value.Number is >= 0 and <= 500),
    };

    public static readonly PropertySpec CoordinateUnit =
        new("coordinate_unit", "The unit of projected coordinates, such as `1 ft`.", Dimension.Length)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec Where =
        new("where", "Only the rows for which this is true are read.", DataType.Boolean);

    public static readonly PropertySpec Keep =
        new("keep", "The columns to carry to the results, such as `[\"STREET\", \"ZONE\"]`.", DataType.TextList);

    public static readonly PropertySpec Match =
        new("match", "The kept column in which `segment` is looked for, in place of the names.", DataType.Text);

    public static readonly PropertySpec Name = new("name", "The name of the thing.", DataType.Text);

    public static readonly PropertySpec From = new("from", "The node at the start of the segment.", DataType.Text);

    public static readonly PropertySpec To = new("to", "The node at the end of the segment.", DataType.Text);

    public static readonly PropertySpec Directed =
        new("directed", "Supply passes only from `from` to `to`.", DataType.Boolean);

    public static readonly PropertySpec Pipe =
        new("pipe", "The declared pipe that the segment is made of.", DataType.Text) { NamesPipe = true };

    public static readonly PropertySpec At = new("at", "The node that the thing is attached to.", DataType.Text);

    public static readonly PropertySpec Segment = new("segment", "The segment that the row speaks of.", DataType.Text);

    public static readonly PropertySpec Date = new("date", "The day of the failure.", DataType.Date);

    public static readonly PropertySpec Duration =
        new("duration", "How long the repair took.", Dimension.Time)
        { Range = ValueRange.NotNegative, UsualUnit = "h" };

    public static readonly PropertySpec ObservedFrom =
        new("observed_from", "The first year, or day, on which every failure was logged.", YearOrDay)
        { Range = YearOrDayRange };

    public static readonly PropertySpec ObservedTo =
        new("observed_to", "The last year, or day, on which every failure was logged.", YearOrDay)
        { Range = YearOrDayRange };

    public static readonly PropertySpec Repeats =
        new("repeats", "Whether rows of one segment and day each `count`, or `merge` into one.", DataType.Text)
        { Words = ["count", "merge"] };

    public static readonly PropertySpec Tanks =
        new("tanks", "Takes tanks for endless sources or for junctions; without it they run dry.", DataType.Text)
        { Words = ["sources", "junctions"] };

    public static readonly PropertySpec IsolationValves =
        new("isolation_valves", "The types or ids of the valves that bound zones, such as \"TCV\".", DataType.Text);

    public static readonly PropertySpec ImportedReceivers = new(
        "imported_receivers",
        "Whether their demands are `included` in the file's already, or are `added` to them.",
        DataType.Text)
    { Words = ["included", "added"] };

    public static readonly PropertySpec Overflows =
        new("overflows", "The outfalls and links that are overflows, in place of those found.", DataType.TextList);

    private static readonly PropertySpec[] OfTables =
        [Where, Sheet, MapProperties.Layer, Encoding, Separator, Decimal, DateFormat];

    private static readonly PropertySpec[] OfLayers = [Snap, CoordinateUnit, MapProperties.Crs, .. OfTables];

    private static readonly PropertySpec[] OfLines = [MapProperties.Geometry, .. MapProperties.LineEnds, .. OfLayers];

    private static readonly PropertySpec[] OfPoints = [Name, At, Keep, MapProperties.Geometry, .. OfLayers];

    private static readonly PropertySpec[] OfPlaces =
        [MapProperties.Geometry, .. MapProperties.PointCoordinates, .. OfLayers];

    private static readonly PropertySpec[] OfPipes =
    [
        Pipe, Keep, Encoding, MapProperties.Crs,
        .. SegmentProperties.Segment.Properties.Except([SegmentProperties.Length, SegmentProperties.Diameter]),
    ];

    /// <summary>These speak of the whole file, so they cannot depend on a row.</summary>
    public static IReadOnlyList<PropertySpec> Options { get; } =
    [
        .. OfLayers.Except([Where]), Keep, Match, ObservedFrom, ObservedTo, Repeats, Tanks, IsolationValves, Overflows,
        CustomerProperties.Years, MapProperties.Tees, MapProperties.Attach, MapProperties.Measure, ImportedReceivers,
    ];

    /// <summary>By the word after <c>import</c>.</summary>
    public static IReadOnlyDictionary<string, Schema> All { get; } = new (string Kind, PropertySpec[] Properties)[]
    {
        ("segments", [
            Name, From, To, Pipe, Directed, Keep, MapProperties.Tees, MapProperties.Return, MapProperties.Measure,
            .. SegmentProperties.Segment.Properties, .. OfLines,
        ]),
        ("receivers", [.. NodeProperties.Receiver.Properties, MapProperties.Attach, .. OfPoints]),
        ("sources", [.. NodeProperties.Source.Properties, MapProperties.Attach, .. OfPoints]),
        ("junctions", [.. NodeProperties.Junction.Properties, .. OfPoints]),
        ("valves", [Name, Segment, At, Keep, .. SegmentProperties.Valve.Properties, .. OfPlaces]),
        ("attributes",
            [Segment, Match, Pipe, Keep, .. SegmentProperties.Segment.Properties, .. OfLines.Union(OfPlaces)]),
        ("failures", [Segment, Date, Duration, ObservedFrom, ObservedTo, Repeats, .. OfPlaces]),
        ("candidates", [.. UpgradeProperties.All, .. OfTables]),
        ("reinforcement", [.. UpgradeProperties.All, .. OfTables]),
        ("programme", [.. ProgrammeProperties.All, .. OfTables]),
        ("inspections",
            [Segment, GradeProperties.SurveyDate, GradeProperties.SurveyAge, GradeProperties.Grade, .. OfTables]),
        ("climate", [.. CustomerProperties.OfClimate, .. OfTables]),
        ("epanet", [Tanks, IsolationValves, ImportedReceivers, .. OfPipes]),
        ("swmm", [NodeProperties.Flow, Overflows, .. OfPipes]),
    }.ToDictionary(entry => entry.Kind, entry => new Schema($"`import {entry.Kind}`", entry.Properties));

    private static DataType[] YearOrDay => [DataType.PlainNumber, DataType.Date];

    private static ValueRange YearOrDayRange => new(
        "a year of four digits, or a day such as `date(\"2018-07-01\")`", value =>
            value.Number is >= 1000 and < 10_000);

    public static char? SeparatorOf(string text) => text switch
    {
        "tab" or "\\t" => '\t',
        [var letter] when DelimitedReader.CanSeparate(letter) => letter,
        _ => null,
    };
}
