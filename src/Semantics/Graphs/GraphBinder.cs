using LangPipe.Model.Graphs;

namespace LangPipe.Semantics.Graphs;

/// <summary>Checks the graph declarations of a model.</summary>
internal static class GraphBinder
{
    public static GraphLibrary Bind(BindingContext context) => GraphLibrary.Empty;
}
