using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Chains;

/// <summary>Availability at <see cref="SolveOptions.Times"/>, from all working.</summary>
internal sealed record Transient(Method Method)
{
    public static Outcome<Transient> Of(ComposedModel model, Rates rates, SolveOptions options) =>
        NotBuilt.Yet("the transient");
}
