using LangPipe.Data.Networks;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>What the nodes and links of an .inp file are in the model.</summary>
internal abstract class NetworkRoles(ImportBlock import)
{
    protected const double SecondsPerYear = Assumptions.HoursPerYear * 3600;

    protected ImportBlock Import { get; } = import;

    protected FileSettings FromFile { get; } = new(import);

    public abstract (ElementKind Kind, Setting[] Own) RoleOf(HydraulicNode node);

    /// <summary>The way that it passes while open, and whether it is closed.</summary>
    public abstract (Passage Way, bool IsClosed) StateOf(HydraulicLink link);

    /// <summary>Once the model is whole: warns of what was assumed, and the model has not settled.</summary>
    public abstract void Warn();

    /// <summary>The model does not say whether the link is closed.</summary>
    protected bool IsUnsettled(HydraulicLink link) =>
        Import.Context.Network.PiecesOf(link.Id) is [var draft, ..]
        && (draft.Own[SegmentProperties.Closed] is not { } closed || FromFile.Gave(closed));

    /// <summary>One warning for all of them, at the first one's line.</summary>
    protected void Warn(IReadOnlyList<HydraulicThing> things, Func<Location, string[], Diagnostic> create)
    {
        if (things.Count > 0)
        {
            Import.Context.Diagnostics.Add(
                create(Import.File.Locate(things[0].Place), [.. things.Select(thing => thing.Id)]));
        }
    }
}
