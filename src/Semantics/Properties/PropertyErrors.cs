using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Messages;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Properties;

internal static class PropertyErrors
{
    public static Diagnostic Unknown(Name name, Schema schema)
    {
        var known = schema.Properties.Select(spec => spec.Name).ToList();
        return Diagnostic.Error(
            "PN0201",
            name.Span,
            $"{schema.Owner} has no property {Quote(name.Text)}",
            DidYouMean(name.Text, known) ?? (known.Count == 0 ? "it has none" : $"it has {List(known)}"));
    }

    public static Diagnostic Repeated(Name name, Name first) => Diagnostic.Error(
        "PN0202",
        name.Span,
        name.Text == first.Text ? $"`{name.Text}` is given twice" : $"give `{first.Text}` or `{name.Text}`, not both",
        "keep one of them; the other is here:") with
    {
        HintLocation = first.Span,
    };

    public static Diagnostic NotAChoice(TextSpan at, PropertySpec spec, string word) => Diagnostic.Error(
        "PN0203", at, $"`{spec.Name}` is {List(spec.Words!, "or")}, not {Quote(word)}", DidYouMean(word, spec.Words!));

    /// <summary><paramref name="owner"/> reads "`strategy schedule`", and <paramref name="what"/> "`start`".</summary>
    public static Diagnostic Missing(Location at, string owner, string what, string hint) =>
        Diagnostic.Error("PN0204", at, $"{owner} needs {what}", hint);

    public static Diagnostic WithoutEffect(Location at, string name, string because) =>
        Diagnostic.Warning("PN0205", at, $"`{name}` has no effect here", because);

    public static Diagnostic OtherForm(TextSpan value, PropertySpec given, PropertySpec meant) => Diagnostic.Error(
        "PN0206",
        value,
        $"`{given.Name}` is {DataType.Describe(given.Types)}, and {Quote(value.Text)} is not",
        $"did you mean `{meant.Name} = {value.Text}`?");

    /// <summary>Warns once of a setting that nothing reads, however many things have it.</summary>
    public static void WarnIfSet(this DiagnosticBag diagnostics, Setting? setting, string whyUnused)
    {
        if (setting is { Property: var property })
        {
            WarnOfIdle(diagnostics, property, whyUnused);
        }
    }

    // On its own, so that no closure is made where nothing is set.
    private static void WarnOfIdle(DiagnosticBag diagnostics, BoundProperty idle, string why) =>
        diagnostics.AddAlike((idle.Spec, why), () => WithoutEffect(idle.Span, idle.Spec.Name, why), counted: false);
}
