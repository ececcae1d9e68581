using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Chains;

/// <summary>The Markov chain of the composed model, on any shape of network; truncated where it is too large.</summary>
internal static class ChainEngine
{
    /// <summary>The caller takes derivatives from the plain model's engine if <c>Differentiate</c> is refused.</summary>
    public static Outcome<IAvailabilityEngine> For(ComposedModel model, SolveOptions options) =>
        NotBuilt.Yet("the chain engine");
}
