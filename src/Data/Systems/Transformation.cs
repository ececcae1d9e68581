using LangPipe.Data.Spatial;

namespace LangPipe.Data.Systems;

/// <summary>Carries positions from one understood system into another, by way of their datums.</summary>
internal sealed class Transformation(ReferenceSystem from, ReferenceSystem to)
{
    private readonly Projector source = new(from);
    private readonly Projector target = new(to);
    private readonly bool shifts = !from.Datum!.Coincides(to.Datum!);

    /// <summary>How far a position may be off, in metres; null if the shift between the datums is unknown.</summary>
    public double? Accuracy => shifts ? from.Datum!.Accuracy + to.Datum!.Accuracy : 0;

    /// <summary>Not finite for a position that lies nowhere in either system.</summary>
    public Position Apply(Position position)
    {
        var (longitude, latitude) = source.Unproject(position);
        if (shifts && Accuracy is not null)
        {
            (longitude, latitude) = from.Datum!.MoveTo(to.Datum!, longitude, latitude);
        }

        return target.Project(longitude, latitude);
    }
}
