using LangPipe.Model.Topology;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Declarations;

/// <summary>
/// Where a thing came from. The rows of one file share <paramref name="Locate"/>, which runs only for a message.
/// </summary>
internal readonly record struct Origin(Func<int, Location> Locate, int Row = 0)
{
    public Location Location => Locate(Row);

    public static Origin At(TextSpan span) => new(_ => span);
}

/// <summary>A declared or imported thing, while later imports may still add to it.</summary>
internal sealed class ElementDraft(ElementKind kind, string name, Origin origin)
{
    public ElementKind Kind { get; set; } = kind;

    public string Name { get; set; } = name;

    public Origin Origin { get; set; } = origin;

    /// <summary>A junction that exists only because some row names it as an end.</summary>
    public bool IsImplied { get; set; }

    /// <summary>The model's own text declares it, rather than a file that it imports.</summary>
    public bool IsWritten { get; init; }

    /// <summary>The role that its keyword claims.</summary>
    public Role Role { get; init; }

    public PipeSymbol? Pipe { get; set; }

    public Settings Own { get; set; } = Settings.None;

    /// <summary>Its place in the composed model, once the network is complete.</summary>
    public int Index { get; set; } = -1;

    /// <summary>Of a station, the source or segment that it belongs to.</summary>
    public ElementDraft? Host { get; init; }

    public bool IsComponent => Kind is ElementKind.Segment or ElementKind.Valve or ElementKind.Station;

    public string KindName => (Host?.Kind ?? Kind).ToString().ToLowerInvariant();

    /// <summary>Multiplies one of its own settings, if it has it. Others may share the settings that it had.</summary>
    public void Scale(PropertySpec spec, double factor) => Own = Own.Scaled(spec, factor);

    /// <summary>Its own settings over its pipe's.</summary>
    public Settings Resolved() => Pipe is null ? Own : Own.OverPipe(Pipe.Settings);
}
