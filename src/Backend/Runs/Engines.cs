using LangPipe.Backend.Chains;
using LangPipe.Backend.Connectivity;
using LangPipe.Backend.Core;
using LangPipe.Backend.Trees;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>The one place that picks a solver from the shape of a model.</summary>
internal static class Engines
{
    public static Outcome<IAvailabilityEngine> For(ComposedModel model, SolveOptions options)
    {
        var isInterrupted = model.Assumptions.Failures == FailureMode.Interrupted;
        var isSimpleTree = model is { IsMeshed: false, Assumptions.Isolation: IsolationMode.Segment }
            && !model.Valves.Any(valve => valve is { Leaks: true, FailureRate: > 0 });
        if (options.Engine == EngineChoice.Chain || model.HasDependentEvents
            || (isInterrupted && !(isSimpleTree && model.Kind == NetworkKind.Distribution)))
        {
            return ChainEngine.For(model, options);
        }

        return isSimpleTree ? TreeEngine.For(model, options) : ConnectivityEngine.For(model, options);
    }

    /// <summary>The model with each failure and repair on its own.</summary>
    public static ComposedModel WithoutDependentEvents(ComposedModel model) =>
        model with { Dependencies = [], Assumptions = model.Assumptions with { Simultaneous = 1 } };

    /// <summary>The quickest engine for the model without its dependent events.</summary>
    public static Outcome<IAvailabilityEngine> Plain(ComposedModel model, SolveOptions options) =>
        For(WithoutDependentEvents(model), options with { Engine = EngineChoice.Auto });
}
