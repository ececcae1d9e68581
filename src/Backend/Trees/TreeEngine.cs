using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Trees;

/// <summary>The linear-time recursion, for a tree with isolation by segment and no dependent events.</summary>
internal static class TreeEngine
{
    /// <summary>Its results leave the groups and the chance that all works to the caller.</summary>
    public static Outcome<IAvailabilityEngine> For(ComposedModel model, SolveOptions options) =>
        NotBuilt.Yet("the tree recursion");
}
