using LangPipe.Data.Spatial;
using LangPipe.Data.Systems;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Schemas;

namespace LangPipe.Semantics.Imports.Maps;

/// <summary>
/// The one system in which all of a model's layers meet: that of its first layer of segments to have one, or else of
/// any layer. Web Mercator's metres are true only at the equator, so it gives way to longitude and latitude.
/// </summary>
internal sealed class MapFrame
{
    private readonly BindingContext context;
    private readonly bool isUnitKnown;

    /// <summary>The longitude and latitude for which datum shifts are chosen, so that all layers shift alike.</summary>
    private readonly Lazy<Position?> middle;

    public MapFrame(BindingContext context, IReadOnlyList<ImportedLayer> layers)
    {
        this.context = context;
        IsOnLocalPlane = layers.Any(IsLocalPlane);
        foreach (var layer in layers.Where(layer => layer.IsGuessedDegrees && IsOnLocalPlane))
        {
            layer.WithdrawGuess();
        }

        var leader = layers.Where(layer => layer.System is not null)
            .OrderBy(layer => !layer.System!.IsUnderstood)
            .ThenBy(layer => layer.Import.Kind is not ("segments" or "epanet" or "swmm"))
            .FirstOrDefault();
        var isGeographic = leader?.IsGeographic ?? (context.Network.IsGeographic && layers.All(one => one.FitsGlobe));
        var stated = layers.FirstOrDefault(layer => layer.Import[ImportSchemas.CoordinateUnit] is not null)?.StatedUnit;
        System = !isGeographic ? leader?.System
            : leader?.System is { IsGeographic: true, Unit: 1, Datum.PrimeMeridian: 0 } own ? own
            : ReferenceSystem.Wgs84;
        Ruler = isGeographic ? Ruler.Globe : new Ruler(leader?.Unit ?? stated ?? 1);
        isUnitKnown = stated is not null || System is { IsUnderstood: true };
        middle = new(() => leader?.MiddleOnGlobe());
    }

    public ReferenceSystem? System { get; }

    public Ruler Ruler { get; }

    public bool IsOnLocalPlane { get; }

    public MapSystem? ForOutput => System is null ? null : new(System.Name, System.Epsg, SystemWriter.WktOf(System))
    {
        Unit = System is { IsUnderstood: true, IsGeographic: false } ? System.Unit : null,
    };

    /// <summary>
    /// The import states the unit of a file that is in no known system, so its numbers are not degrees.
    /// </summary>
    public static bool IsLocalPlane(ImportedLayer layer) => layer.System is not { IsUnderstood: true }
        && layer.Import[ImportSchemas.CoordinateUnit] is not null;

    /// <summary>Reports what is in doubt about a layer. Null if its coordinates are the map's as they stand.</summary>
    public Func<Position, Position>? ConversionFrom(ImportedLayer layer)
    {
        if (layer.System is { IsUnderstood: true } own && System is { IsUnderstood: true })
        {
            return own.IsSameAs(System) ? null : Reprojection(layer, own);
        }

        if (DoubtAbout(layer) is { } doubt)
        {
            context.Diagnostics.Add(doubt);
        }

        return (layer.Unit, Ruler.MetresPerUnit) is ({ } from, { } to)
            && Math.Abs((from / to) - 1) > ImportedLayer.SameUnit
            ? at => new Position(ImportedLayer.InUnits(at.X * from, to), ImportedLayer.InUnits(at.Y * from, to))
            : null;
    }

    private Diagnostic? DoubtAbout(ImportedLayer layer)
    {
        var path = layer.Import.Syntax.Path;
        var own = layer.System;
        var isOnGlobe = Ruler == Ruler.Globe;
        return layer switch
        {
            { IsGeographic: true } => SystemErrors.DegreesAndPlane(path, isInDegrees: true),
            { System.IsUnderstood: true } => SystemErrors.AssumedSystem(path, own, System),
            { IsFile: false, IsMeasured: false } => null,
            { IsFile: false, FitsGlobe: true, AssumedUnit: not null } => SystemErrors.LooksLikeDegrees(path),
            { IsFile: false, FitsGlobe: true, Unit: null } when isOnGlobe => null,
            _ when isOnGlobe => SystemErrors.DegreesAndPlane(path, isInDegrees: false),
            _ when System is not null && (own is null ? System.IsUnderstood : !own.IsSameAs(System)) =>
                SystemErrors.AssumedSystem(path, own, System),
            { IsMeasured: true, StatedUnit: null } when !isUnitKnown =>
                SystemErrors.AssumedUnit(path, own, Ruler.MetresPerUnit!.Value),
            _ => null,
        };
    }

    private Func<Position, Position> Reprojection(ImportedLayer layer, ReferenceSystem own)
    {
        var transformation = new Transformation(own, System!, middle.Value);
        return position =>
        {
            var isFirst = transformation.Change is null;
            var carried = transformation.Apply(position);
            if (isFirst && transformation.Change is { Accuracy: null or > DatumChange.FineAccuracy } change)
            {
                context.Diagnostics.Add(
                    SystemErrors.RoughShift(layer.Import.Syntax.Path, own.Datum!, System!.Datum!, change.Accuracy));
            }

            return carried;
        };
    }
}
