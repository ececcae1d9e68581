using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>
/// Settings that a file gives of itself, with no property in the block. Messages blame the file's name.
/// </summary>
internal sealed class FileSettings(ImportBlock import)
{
    /// <summary>Too few for a dictionary to pay.</summary>
    private readonly List<BoundProperty> properties = [];

    /// <summary>
    /// The value is in base units, and of the spec's first type unless <paramref name="type"/> is given.
    /// </summary>
    public Setting Of(PropertySpec spec, Value value, DataType? type = null)
    {
        foreach (var known in properties)
        {
            if (known.Spec == spec)
            {
                return new Setting(known, value);
            }
        }

        var varying = new Bound(type ?? spec.Types[0], () => default);
        properties.Add(new BoundProperty(spec, import.Syntax.Path.Span, varying));
        return new Setting(properties[^1], value);
    }

    /// <summary>Whether a setting is the file's, and not one that the model wrote.</summary>
    public bool Gave(Setting setting) => setting.Property.Span == import.Syntax.Path.Span;
}
