namespace LangPipe.Semantics.Graphs;

/// <summary>An indicator or a port of one instance. Once wired it is only another name for its source.</summary>
internal sealed class Signal(string path, IndicatorKeyword keyword, int owner)
{
    public string Path => path;

    public IndicatorKeyword Keyword => keyword;

    public int Owner => owner;

    /// <summary>Null where the model gives none, which is false.</summary>
    public bool? Initial { get; set; }

    public (Signal From, TextSpan At)? Wire { get; set; }

    /// <summary>Its indicator in the flat graph, once that is built.</summary>
    public int Index { get; set; }

    public Signal Source
    {
        get
        {
            var source = this;
            while (source.Wire is var (from, _))
            {
                source = from;
            }

            return source;
        }
    }
}
