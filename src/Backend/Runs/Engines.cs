using LangPipe.Backend.Chains;
using LangPipe.Backend.Connectivity;
using LangPipe.Backend.Core;
using LangPipe.Backend.Trees;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>The one place that picks a solver from the shape of a model.</summary>
internal static class Engines
{
    public static Outcome<IAvailabilityEngine> For(ComposedModel model, SolveOptions options) =>
        options.Engine == EngineChoice.Chain || NeedsChain(model) ? ChainEngine.For(model, options)
        : IsSimpleTree(model) ? TreeEngine.For(model, options)
        : ConnectivityEngine.For(model, options);

    /// <summary>Whether failures depend on each other in a way that the recursion does not cover.</summary>
    public static bool NeedsChain(ComposedModel model) => model.HasDependentEvents
        || (model.Assumptions.Failures == FailureMode.Interrupted
            && !(IsSimpleTree(model) && model.Kind == NetworkKind.Distribution));

    /// <summary>The model with each failure and repair on its own.</summary>
    public static ComposedModel WithoutDependentEvents(ComposedModel model) =>
        model with { Dependencies = [], Assumptions = model.Assumptions with { Simultaneous = 1 } };

    /// <summary>The quickest engine for the model without its dependent events.</summary>
    public static Outcome<IAvailabilityEngine> Plain(ComposedModel model, SolveOptions options) =>
        For(WithoutDependentEvents(model), options with { Engine = EngineChoice.Auto });

    private static bool IsSimpleTree(ComposedModel model) =>
        model is { IsMeshed: false, Assumptions.Isolation: IsolationMode.Segment }
        && !model.Valves.Any(valve => valve is { Leaks: true, FailureRate: > 0 });
}
