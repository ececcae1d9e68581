using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Lowering;

internal sealed class DependencyLowering(BindingContext context, ElementDraft[] drafts)
{
    private readonly ElementBinder elements = new(context);
    private readonly Dictionary<(int From, int To), DependencyDeclaration> dependencies = [];

    public Dependency[] Lower()
    {
        var lowered = new List<Dependency>();
        foreach (var declaration in context.Declared<DependencyDeclaration>())
        {
            var settings = context.Properties.Evaluate(declaration.Body.Properties, ModelProperties.Dependency);
            if (settings is { All: [], IsBroken: false } && context.IsWhole)
            {
                context.Diagnostics.Add(PropertyErrors.Missing(
                    declaration.Span,
                    "a dependency",
                    "`failure` or `repair`",
                    "`failure = 0.4` makes the second fail 40% more often"));
            }

            if ((Component(declaration.From), Component(declaration.To)) is ({ } from, { } to)
                && IsNew(declaration, from, to))
            {
                var failure = settings.Number(ModelProperties.Failure) ?? 0;
                var repair = settings.Number(ModelProperties.Repair) ?? 0;
                lowered.Add(new Dependency(from.Index, to.Index, failure, repair));
            }
        }

        return [.. lowered];
    }

    public void WarnOfIdle(ComposedModel model)
    {
        if (model is not { Assumptions.Failures: FailureMode.Interrupted, Tree: { } tree }
            || model.Kind != NetworkKind.Distribution)
        {
            return;
        }

        foreach (var (from, to, _, _) in model.Dependencies.Where(dependency => dependency.Failure > 0))
        {
            var above = to;
            while (above >= 0 && above != from)
            {
                above = tree.Parent[above];
            }

            if (above == from)
            {
                context.Diagnostics.Add(NetworkErrors.IdleDependant(
                    dependencies[(from, to)].Span, model.Network.Names[from], model.Network.Names[to]));
            }
        }
    }

    private ElementDraft? Component(Reference reference)
    {
        var element = elements.Resolve(reference, Qualifier.Segment);
        if (element is { Kind: ElementKind.Source }
            && Array.FindAll(drafts, draft => draft.Host == element) is [var station])
        {
            element = station;
        }

        if (element is { IsComponent: false } node)
        {
            context.Diagnostics.Add(DeclarationErrors.WrongKind(
                reference.Span,
                node.Name,
                node.KindName,
                "a dependency joins things that can fail: segments, valves, and sources that fail"));
            return null;
        }

        return element;
    }

    private bool IsNew(DependencyDeclaration declaration, ElementDraft from, ElementDraft to)
    {
        if (from != to && dependencies.TryAdd((from.Index, to.Index), declaration))
        {
            return true;
        }

        context.Diagnostics.Add(from == to
            ? DeclarationErrors.JoinedToItself(declaration.To.Span, to.Name)
            : DeclarationErrors.Duplicate(
                declaration.Span, "this dependency", dependencies[(from.Index, to.Index)].Span));
        return false;
    }
}
