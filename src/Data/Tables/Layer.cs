using LangPipe.Data.Problems;
using LangPipe.Data.Spatial;
using LangPipe.Data.Systems;

namespace LangPipe.Data.Tables;

/// <summary>The shapes of a GIS file's features, row by row, in the file's own coordinates.</summary>
/// <param name="Shapes">By row.</param>
/// <param name="Places">By row. In a binary file the line is the feature's number, from 1.</param>
/// <param name="System">Null where the file names none.</param>
internal sealed record Layer(IReadOnlyList<Shape> Shapes, IReadOnlyList<Place> Places, ReferenceSystem? System)
{
    /// <summary>Degrees.</summary>
    private const double FarOff = 5;

    /// <summary>Every coordinate could be a longitude and a latitude.</summary>
    public bool FitsGlobe => Shapes.All(shape => Array.TrueForAll(shape.Corners, corner => corner.FitsGlobe));

    /// <summary>Some programs write "WGS 84" over any coordinates at all.</summary>
    public bool IsNotInItsDegrees => System is { IsGeographic: true } && !FitsGlobe;

    /// <summary>Its grid would put it far from the land that the grid is for, so the file is mistaken.</summary>
    public bool IsOffItsGrid => System is { Projection: not null, Datum: { IsGlobal: false, Code: { } datum } }
        && Shapes.FirstOrDefault(shape => shape.Corners is not []).Corners is [var corner, ..]
        && Position.OfRadians(new Projector(System).Unproject(corner)) is var place
        && SystemRegistry.ShiftsFrom(datum).Select(shift => shift.Area.DegreesTo(place)).DefaultIfEmpty().Min()
            > FarOff;

    /// <summary>Of a binary file, whose features are known by their numbers.</summary>
    public static Layer Numbered(IReadOnlyList<Shape> shapes, IEnumerable<int> numbers, ReferenceSystem? system) =>
        new(shapes, [.. numbers.Select(number => new Place(number))], system);
}
