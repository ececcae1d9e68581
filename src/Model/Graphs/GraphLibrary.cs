namespace LangPipe.Model.Graphs;

/// <summary>The segment templates and the user's own graph models.</summary>
internal sealed record GraphLibrary
{
    public static GraphLibrary Empty { get; } = new();
}
