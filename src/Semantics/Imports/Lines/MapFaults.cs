using LangPipe.Data.Spatial;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;

namespace LangPipe.Semantics.Imports.Lines;

/// <summary>Keeps every fault of the drawing for <c>check</c>, and warns once of each sort, with a count.</summary>
internal sealed class MapFaults(BindingContext context)
{
    public void Add(MapFaultKind kind, Position? at, ElementDraft thing, Finding finding) =>
        Add(kind, at, thing.Name, thing.Origin, finding);

    /// <summary>A thing that has no place is only warned of.</summary>
    public void Add(MapFaultKind kind, Position? at, string name, Origin origin, Finding finding)
    {
        if (at is var (x, y))
        {
            (context.MapFaults ??= []).Add(
                new MapFault(kind, new Point(x, y), name, finding.Message, finding.Other, finding.Gap));
        }

        if (finding.Code is not null)
        {
            context.Diagnostics.AddAlike((this, finding.Code), () => finding.At(origin.Location));
        }
    }
}
