using LangPipe.Data.Text;
using LangPipe.Model;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Declarations;

/// <summary>
/// The columns that imports keep. Each is a property of its own, so a kept cell goes wherever a thing's settings go.
/// </summary>
internal sealed class KeptColumns
{
    private readonly OrderedDictionary<string, PropertySpec> specs = [];

    public IEnumerable<string> Names => specs.Values.Select(spec => spec.Name);

    /// <summary>As with a header, letter case and spacing do not matter.</summary>
    public PropertySpec? Find(string name) => specs.GetValueOrDefault(Words.Key(name));

    /// <summary>Several imports may keep a column of one name.</summary>
    public PropertySpec Declare(string name)
    {
        specs.TryAdd(Words.Key(name), new PropertySpec(name, "A column that an import keeps.", DataType.Text));
        return Find(name)!;
    }

    public KeptColumn[] Lower(ElementDraft[] elements) => [.. specs.Values.Select(spec => Lower(spec, elements))];

    private static KeptColumn Lower(PropertySpec spec, ElementDraft[] elements)
    {
        var texts = Array.ConvertAll(elements, element => element.Own.Text(spec));
        var isNumeric = texts.Any(text => text is not null)
            && !elements.Any(element => element.Own.Number(spec) is double.NaN);
        var numbers = isNumeric ? Array.ConvertAll(elements, element => element.Own.Number(spec) ?? double.NaN) : null;
        return new KeptColumn(spec.Name, texts, numbers);
    }
}
