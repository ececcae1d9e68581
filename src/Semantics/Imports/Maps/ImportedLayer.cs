using LangPipe.Data.Spatial;
using LangPipe.Data.Systems;
using LangPipe.Data.Tables;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;

namespace LangPipe.Semantics.Imports.Maps;

/// <summary>The coordinates of one import: what they are known to mean, and the things that they place.</summary>
internal sealed class ImportedLayer(ImportBlock import)
{
    /// <summary>Units that differ by less than this share count as one, as the two kinds of foot do.</summary>
    public const double SameUnit = 1e-5;

    /// <summary>
    /// UTM and national grids keep within this of true scale, and their lengths are what a GIS shows.
    /// </summary>
    private const double TrueScale = 0.005;

    private Func<Position[], double>? measure;

    public ImportBlock Import { get; } = import;

    /// <summary>Null where neither the file nor the import names one.</summary>
    public ReferenceSystem? System { get; private set; }

    /// <summary>Metres in a unit, if the import says so.</summary>
    public double? StatedUnit { get; private set; }

    /// <summary>The file names no system, but every coordinate could be a longitude and a latitude.</summary>
    public bool IsGuessedDegrees { get; private set; }

    /// <summary>It comes from a GIS file, rather than from columns of a table or a hydraulic model.</summary>
    public bool IsFile { get; private init; }

    /// <summary>Every coordinate read so far could be a longitude and a latitude.</summary>
    public bool FitsGlobe { get; set; } = true;

    /// <summary>Lengths or snapping are taken from it, so its unit matters.</summary>
    public bool IsMeasured { get; set; }

    /// <summary>The unit in which its segments got their lengths, if that was only assumed.</summary>
    public double? AssumedUnit { get; private set; }

    /// <summary>In the layer's own coordinates. The shape is a point, an outline or a line.</summary>
    public List<(ElementDraft Node, Shape Shape)> Nodes { get; } = [];

    public List<(ElementDraft Segment, Position[] Course)> Lines { get; } = [];

    public double? Unit => StatedUnit ?? (System is { IsGeographic: false } ? System.Unit : null);

    public bool IsGeographic => System is { IsGeographic: true } or { Projection.Method: ProjectionMethod.WebMercator };

    /// <param name="import">It may have a <c>crs</c> and a <c>coordinate_unit</c>.</param>
    /// <param name="file">The shapes of a GIS file.</param>
    /// <param name="mayUseCrs">The <c>crs</c> is not meant for columns of coordinates.</param>
    /// <param name="mayBeDegrees">No earlier layer was said to be on a local plane.</param>
    public static ImportedLayer OfFile(ImportBlock import, Layer file, bool mayUseCrs, bool mayBeDegrees)
    {
        var layer = new ImportedLayer(import) { IsFile = true, FitsGlobe = file.FitsGlobe };
        var isMistaken = file.IsNotInItsDegrees
            || (mayUseCrs && import[MapProperties.Crs] is not null && file.IsOffItsGrid);
        var own = isMistaken ? null : file.System;
        layer.Adopt(own, mayUseCrs);
        var saysNothing = layer.System is null or { IsUnderstood: false, Epsg: null, Unit: null };
        if (saysNothing && layer is { StatedUnit: null, FitsGlobe: true } && mayBeDegrees)
        {
            if (layer.System is { } unknown)
            {
                import.Context.Diagnostics.Add(SystemErrors.AssumedDegrees(import.Syntax.Path, unknown));
            }

            layer.System = ReferenceSystem.Wgs84;
            layer.IsGuessedDegrees = true;
        }

        return layer;
    }

    /// <param name="import">It may have a <c>crs</c> and a <c>coordinate_unit</c>.</param>
    /// <param name="own">What the cells say of themselves.</param>
    /// <param name="areLengths">The coordinates have units of their own, and so come in metres.</param>
    public static ImportedLayer OfColumns(ImportBlock import, ReferenceSystem? own = null, bool areLengths = false)
    {
        var layer = new ImportedLayer(import);
        layer.Adopt(own, mayUseCrs: true);
        layer.StatedUnit ??= areLengths && layer.System is null ? 1 : null;
        return layer;
    }

    /// <summary>Metres as a coordinate. A foot is the system's own foot, whichever that is.</summary>
    public static double InUnits(double metres, double unit)
    {
        const double Foot = 0.3048;
        return metres / (Math.Abs((unit / Foot) - 1) < SameUnit ? Foot : unit);
    }

    public void WithdrawGuess()
    {
        System = null;
        IsGuessedDegrees = false;
    }

    /// <summary>In metres: on the grid if that is true to scale, and else on the ellipsoid.</summary>
    public double Length(Position[] course, double likelyUnit) =>
        (measure ??= MeasureFrom(course[0], likelyUnit))(course);

    /// <summary>The median of its things' places, which a stray one does not move. Null if it has none.</summary>
    public Position? MiddleOnGlobe()
    {
        Position[] places = [.. Lines.Select(line => line.Course[0]), .. Nodes.Select(node => node.Shape.Corners[0])];
        return places is not []
            && Position.OfRadians(new Projector(System!).Unproject(new(Median(at => at.X), Median(at => at.Y))))
                is { IsFinite: true } middle ? middle : null;

        double Median(Func<Position, double> coordinate) =>
            places.Select(coordinate).Order().ElementAt(places.Length / 2);
    }

    /// <summary>A thing's corners on the map. Those that are no place in this layer's system are reported.</summary>
    public Position[] Carry(ElementDraft thing, Position[] corners, Func<Position, Position>? convert)
    {
        var carried = convert is null ? corners : Array.ConvertAll(corners, convert.Invoke);
        var areSound = convert is null
            ? System is not { IsGeographic: true } || Array.TrueForAll(carried, corner => corner.FitsGlobe)
            : Array.TrueForAll(carried, corner => corner.IsFinite);
        if (!areSound)
        {
            ReportOutside(thing);
        }

        return areSound ? carried : new Position[corners.Length];
    }

    private void ReportOutside(ElementDraft thing) =>
        Import.File.Report("outside", () => SystemErrors.OutsideSystem(thing.Origin.Location, System!.Label));

    private Func<Position[], double> MeasureFrom(Position first, double likelyUnit)
    {
        if (IsGeographic || (StatedUnit is null && System?.Projection is not null
            && Math.Abs(System.ScaleAt(first) - 1) > TrueScale))
        {
            var toGlobe = new Transformation(System!, System! with { Projection = null, Unit = 1 });
            return System is { IsGeographic: true, Unit: 1 }
                ? Ruler.Globe.Length
                : course => Ruler.Globe.Length(Array.ConvertAll(course, toGlobe.Apply));
        }

        AssumedUnit = Unit is null ? likelyUnit : null;
        return new Ruler(Unit ?? likelyUnit).Length;
    }

    private void Adopt(ReferenceSystem? own, bool mayUseCrs)
    {
        var diagnostics = Import.Context.Diagnostics;
        var named = mayUseCrs && Import.Text(MapProperties.Crs) is { } text ? SystemReader.Read(text) : null;
        System = own is { IsUnderstood: true } ? own : named ?? own;
        if (named is not null && !named.IsSameAs(System!))
        {
            diagnostics.Add(SystemErrors.OverruledCrs(Import[MapProperties.Crs]!.Span, System!));
        }

        if (IsGeographic)
        {
            Import.WarnIfSet(ImportSchemas.CoordinateUnit, "this file is measured on the globe");
            return;
        }

        StatedUnit = Import.Number(ImportSchemas.CoordinateUnit);
        if (StatedUnit / System?.Unit is { } ratio && Math.Abs(ratio - 1) > SameUnit)
        {
            diagnostics.Add(SystemErrors.OtherUnit(Import[ImportSchemas.CoordinateUnit]!.Span, System!));
            System = null;
        }
    }
}
