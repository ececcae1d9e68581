using LangPipe.Model;
using LangPipe.Semantics.Starters.Roles;

namespace LangPipe.Semantics.Starters;

/// <summary>What the user has settled in the call, and what only the program around can do.</summary>
/// <param name="ThisYear">It is written into the model, which never depends on the clock.</param>
internal sealed record StarterOptions(int ThisYear)
{
    /// <summary>Says that no layer plays a part.</summary>
    public const string None = "none";

    /// <summary>The files, sheets or layers that play a part.</summary>
    public IReadOnlyDictionary<LayerRole, string[]> Layers { get; init; } = new Dictionary<LayerRole, string[]>();

    public string Currency { get; init; } = "EUR";

    /// <summary>The first year of the plan; null for the year after the records.</summary>
    public int? Start { get; init; }

    /// <summary>Whether a model's hydraulics can be solved, so that they are turned on.</summary>
    public Func<ComposedModel, bool> Solves { get; init; } = _ => false;

    /// <summary>Makes a GeoPackage of a file that only GDAL reads, and gives its path; null if it cannot.</summary>
    public Func<string, string?> Convert { get; init; } = _ => null;
}
