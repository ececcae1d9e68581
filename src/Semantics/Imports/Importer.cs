namespace LangPipe.Semantics.Imports;

/// <summary>Carries out a model's imports.</summary>
internal sealed class Importer(BindingContext context)
{
    /// <summary>Called for each import in reading order, among the declarations of things.</summary>
    public void Import(ImportDeclaration declaration) =>
        context.Diagnostics.Add(Diagnostic.Error("PN0998", declaration.Span, "imports are not built yet"));

    /// <summary>Called once all things are declared, before they are connected.</summary>
    public void Join() => _ = context;

    /// <summary>Called once all things are declared and connected, for the imports that add to them.</summary>
    public void Finish() => _ = context;
}
