using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Starters;

/// <summary>Why <c>new</c> writes no model.</summary>
internal static class StarterErrors
{
    public static Diagnostic NoMains(Location at, string[] headers) => Diagnostic.Error(
        "PN0449",
        at,
        "nothing here looks like pipes: no layer has their lines, and no table their ends, length or material",
        "name the file of pipes with `--mains`, or write an `import` by hand"
            + (headers is [] ? "" : $"; the columns are {Phrases.List(headers, most: 30)}"));

    public static Diagnostic TooMuch(Location at, string what) => Diagnostic.Error(
        "PN0459", at, $"this folder {what}", "name the subfolder or the files that hold the network");

    public static Diagnostic NoSuchLayer(Location at, string flag, string name, IEnumerable<string> layers) =>
        Diagnostic.Error(
        "PN0460",
        at,
        $"`{flag}` names {Phrases.Quote(name)}, which is no file, sheet or layer that could be read",
        Phrases.DidYouMean(name, layers) ?? (layers.Any() ? $"there are {Phrases.List(layers, most: 30)}" : null));
}
