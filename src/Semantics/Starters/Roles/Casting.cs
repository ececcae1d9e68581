using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Roles;

/// <summary>The part that each layer plays, why the others play none, and what of that is in doubt.</summary>
/// <param name="layers">All that were found.</param>
/// <param name="given">The layers that the user has named for a part; none to have no such part.</param>
internal sealed class Casting(IReadOnlyList<DataLayer> layers, IReadOnlyDictionary<LayerRole, DataLayer[]> given)
{
    private readonly OrderedDictionary<DataLayer, LayerRole> roles = [];
    private readonly Dictionary<DataLayer, string> reasons = [];

    public IReadOnlyList<DataLayer> Layers { get; } = layers;

    public SystemGuesses Systems { get; } = new(layers);

    public List<string> Doubts { get; } = [];

    /// <summary>Those whose things are in another layer, so that nothing is lost without them.</summary>
    public HashSet<DataLayer> Copies { get; } = [];

    /// <summary>Those that nothing is decided about, and that the user has not named.</summary>
    public IEnumerable<DataLayer> Open =>
        Layers.Where(layer => !roles.ContainsKey(layer) && !reasons.ContainsKey(layer) && !IsGiven(layer));

    /// <summary>The best comes first.</summary>
    public List<DataLayer> this[LayerRole role] =>
        [.. roles.Where(pair => pair.Value == role).Select(pair => pair.Key)];

    public static string FlagOf(LayerRole role) =>
        $"--{(role == LayerRole.Outfalls ? LayerRole.Sources : role).Noun()}";

    /// <summary>Null where the user leaves the part to be guessed.</summary>
    public DataLayer[]? Given(LayerRole role) => given.GetValueOrDefault(role);

    public bool IsGiven(DataLayer layer) => given.Values.Any(named => named.Contains(layer));

    public LayerRole RoleOf(DataLayer layer) => roles.GetValueOrDefault(layer);

    public string? WhyNot(DataLayer layer) => reasons.GetValueOrDefault(layer);

    public void Cast(DataLayer layer, LayerRole role) => roles[layer] = role;

    /// <summary>With <paramref name="doubt"/>, the model may be the worse for it.</summary>
    public void Drop(DataLayer layer, string reason, string? doubt = null)
    {
        roles.Remove(layer);
        Doubts.RemoveAll(earlier => earlier.StartsWith($"{layer.Label} is taken for", StringComparison.Ordinal));
        reasons[layer] = reason;
        Doubts.AddRange(doubt is null ? [] : [$"{layer.Label} is not used: {reason}. {doubt}".TrimEnd()]);
    }
}
