using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Graphs;
using LangPipe.Semantics.Hydraulics;
using LangPipe.Semantics.Programmes;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Lowering;

/// <summary>
/// From declared things to the composed model, checking on the way. With errors the result is unsound.
/// </summary>
internal static class ModelLowering
{
    public static ElementKind CustomerKind(NetworkKind kind) =>
        kind == NetworkKind.Collecting ? ElementKind.Source : ElementKind.Receiver;

    public static ComposedModel Lower(BindingContext context, ElementDraft[] elements)
    {
        var questions = new QuestionLowering(context);
        var dependencies = new DependencyLowering(context, elements);
        var assumed = context.Properties.Evaluate(
            context.Declared<AssumeDeclaration>().SelectMany(assume => assume.Body.Properties), ModelProperties.Assume);
        var model = NetworkLowering.Lower(NameOf(context), context.Network, elements) with
        {
            Strategy = questions.LowerStrategy(),
            Crews = questions.LowerCrews(hasComponents: elements is [{ IsComponent: true }, ..]),
            Dependencies = dependencies.Lower(),
            FailureLog = context.FailureLog?.Invoke(),
            Graphs = GraphBinder.Bind(context),
            KeptColumns = context.KeptColumns.Lower(elements),
            Currency = context.Expressions.Units.Currency,
        };
        var lastSurvey = context.Surveys.Max(survey => survey.Time);
        model = model with { Assumptions = AssumptionLowering.Lower(assumed, model, lastSurvey) };
        context.HasSoundAssumptions = !assumed.IsBroken;
        model = model with { Funding = questions.LowerFunding(model), RiskLimits = RiskProperties.LimitsIn(assumed) };
        if (!assumed.IsBroken && assumed[ModelProperties.Simultaneous] is null && context.IsWhole)
        {
            context.Diagnostics.WarnIfSet(assumed[ModelProperties.Window], "it goes with `simultaneous`");
        }

        model = WithComponents(context, model, elements);
        model = model with { Segments = new RepairFormulaLowering(context, model, elements).Lower() };
        model = model with { Segments = new SeasonLowering(context, model, assumed).Lower(elements) };
        model = model with { PipeLoss = new LossLowering(context, model, elements).Lower(assumed) };
        model = model with { FailureLog = new LogLowering(context, model).Lower(elements, assumed) };
        model = new GradeLowering(context, model, elements).Lower(assumed);
        model = ProgrammeLowering.Lower(context, model);
        var load = new LoadLowering(context, model, elements, assumed);
        load.TurnDesignLoadsIntoDemands();
        model = WithCustomers(context, model, elements, assumed);
        model = model with { Load = load.Lower(model) };
        model = new HarmLowering(context, model, elements, assumed).Lower();
        model = model with { Hydraulics = HydraulicLowering.Lower(context, model, elements, assumed) };
        model = model with { Tanks = new TankLowering(context, model, elements).Lower() };
        dependencies.WarnOfIdle(model);
        model = model with { Groups = new GroupLowering(context, model).Lower() };
        return questions.WithReinforcement(model);
    }

    private static ComposedModel WithComponents(BindingContext context, ComposedModel model, ElementDraft[] elements)
    {
        var diagnostics = context.Diagnostics;
        var pipes = context.Pipes.All.Select(new ComponentLowering(context, model, diagnostics).LowerPipe);
        model = model with { Pipes = [.. pipes] };
        var components = new ComponentLowering(context, model, diagnostics);
        var checks = new ComponentChecks(context, model, diagnostics);
        Array.ForEach(NetworkLowering.OfKind(elements, model.Network.Kinds, ElementKind.Source), checks.CheckSource);
        var segments = model.Network.SegmentCount;
        var all = model.Network.ComponentCount;
        return model with
        {
            Segments = components.LowerSegments(new ArraySegment<ElementDraft>(elements, 0, segments)),
            Valves = Array.ConvertAll(elements[segments..all], components.LowerValve),
        };
    }

    private static ComposedModel WithCustomers(
        BindingContext context, ComposedModel model, ElementDraft[] elements, Settings assumed)
    {
        var lowering = new CustomerLowering(context, model, assumed[ModelProperties.ValueOfSupply]);
        var reached = model.Tree?.Reached() ?? model.Supply.Next.Reach(model.Supply.Origins);
        var nodes = elements.AsSpan(model.Network.ComponentCount);
        var kind = CustomerKind(model.Kind);

        // A source whose flow is mistaken leaves the kind of network, and so its direction, unknown.
        var isKindKnown = !NetworkLowering.OfKind(elements, model.Network.Kinds, ElementKind.Source)
            .Any(source => source.Own.IsBroken);
        foreach (var node in isKindKnown ? nodes : [])
        {
            lowering.CheckUnused(node.Own, isCustomer: node.Kind == kind);
        }

        var customers = NetworkLowering.OfKind(elements, model.Network.Kinds, kind);
        var unsupplied = Array.FindAll(customers, node => !reached[node.Index]);
        model = model with
        {
            Customers = lowering.Lower(unsupplied is [] ? customers : [.. customers.Except(unsupplied)]),
            Unsupplied = Array.ConvertAll(unsupplied, node => node.Index),
        };
        if (isKindKnown && context is { IsWhole: true, HasSoundWiring: true, HasFailedImport: false })
        {
            new TopologyChecks(context.Diagnostics, model, elements, reached, context.WhyStray).Run();
        }

        return model;
    }

    /// <summary>A model that includes another, to vary it, may give itself a name of its own.</summary>
    private static string NameOf(BindingContext context)
    {
        string? outermost = null;
        foreach (var tree in context.Files.Trees)
        {
            var names = tree.Declarations.OfType<NetworkDeclaration>().Select(network => network.Name).ToList();
            outermost ??= names.FirstOrDefault()?.Text;
            foreach (var again in names.Skip(1))
            {
                context.Diagnostics.Add(DeclarationErrors.Duplicate(again.Span, "the network's name", names[0].Span));
            }
        }

        return outermost ?? Path.GetFileNameWithoutExtension(context.Path);
    }
}
