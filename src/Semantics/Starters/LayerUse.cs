namespace LangPipe.Semantics.Starters;

/// <summary>What a first model makes of a file or layer, such as "305 mains".</summary>
internal sealed record LayerUse(string Layer, string Use)
{
    /// <summary>A line each, in two columns, with what is not used last.</summary>
    public static IEnumerable<string> Table(IReadOnlyList<LayerUse> uses) => uses
        .OrderBy(use => use.Use.StartsWith("not used", StringComparison.Ordinal))
        .Select(use => $"{use.Layer.PadRight(uses.Max(other => other.Layer.Length))}  {use.Use}");
}
