using LangPipe.Data.Networks;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>What the nodes and links of an .inp file are in the model.</summary>
internal interface INetworkRoles
{
    (ElementKind Kind, Setting[] Own) RoleOf(HydraulicNode node);

    /// <summary>The way that it passes while open, and whether it is closed.</summary>
    (Passage Way, bool IsClosed) StateOf(HydraulicLink link);

    /// <summary>Once the model is whole: warns of what was assumed, and the model has not settled.</summary>
    void Warn();
}
