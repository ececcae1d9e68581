using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Fitting;

/// <summary>The failure laws that the log gives. <paramref name="Model"/> has them in place of <c>fitted</c>.</summary>
internal sealed record LifetimeFit(ComposedModel Model)
{
    /// <summary>What a run needs of the log: fitted laws, each segment's own record, logged repair times.</summary>
    public static Outcome<LifetimeFit> ForRun(ComposedModel model, SolveOptions options) => NotBuilt.Yet("fitting");

    /// <summary>By segment, what its own record multiplies its rate by until it is replaced; null for 1.</summary>
    public double[]? RecordFactors { get; init; }
}
