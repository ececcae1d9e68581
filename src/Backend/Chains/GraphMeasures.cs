using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Chains;

/// <summary>The steady measures of the user's own graph models.</summary>
internal sealed record GraphMeasures(Method Method)
{
    public static bool AreAskedOf(ComposedModel model) => false;

    public static Outcome<GraphMeasures> Of(ComposedModel model, SolveOptions options) =>
        NotBuilt.Yet("a graph model");
}
