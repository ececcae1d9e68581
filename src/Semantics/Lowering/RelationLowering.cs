using LangPipe.Model;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Lowering;

/// <summary>The declarations that relate things to each other: dependencies and groups.</summary>
internal sealed class RelationLowering(BindingContext context)
{
    private readonly ElementBinder elements = new(context);
    private readonly Dictionary<(int From, int To), DependencyDeclaration> dependencies = [];

    public Dependency[] LowerDependencies()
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

    public void WarnOfIdleDependants(ComposedModel model)
    {
        if (model is not { Assumptions.Failures: FailureMode.Interrupted, Tree: { } tree })
        {
            return;
        }

        foreach (var (from, to, _, _) in model.Dependencies.Where(dependency => dependency.Failure > 0))
        {
            var above = to;
            while (above >= 0 && above != from && model.Kind == NetworkKind.Distribution)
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

    public CustomerGroup[] LowerGroups(ComposedModel model)
    {
        var customerAt = new Lazy<Dictionary<int, int>>(() =>
            model.Customers.Index().ToDictionary(pair => pair.Item.Element, pair => pair.Index));
        var names = new Dictionary<string, Name>();
        var groups = new List<CustomerGroup>();
        foreach (var declaration in context.Declared<GroupDeclaration>())
        {
            var name = declaration.Name;
            if (!names.TryAdd(name.Text, name))
            {
                context.Diagnostics.Add(DeclarationErrors.Duplicate(
                    name.Span, $"the group {Phrases.Quote(name.Text)}", names[name.Text].Span));
            }

            var members = MembersOf(declaration).Select(member => CustomerIndex(member, model.Kind, customerAt.Value));
            groups.Add(new CustomerGroup(name.Text, [.. members.OfType<int>().Distinct()]));
        }

        return [.. groups];
    }

    private ElementDraft? Component(Reference reference)
    {
        var element = elements.Resolve(reference, Qualifier.Segment);
        if (element is { IsComponent: false })
        {
            context.Diagnostics.Add(DeclarationErrors.WrongKind(
                reference.Span,
                element.Name,
                element.KindName,
                "a dependency joins things that can fail: segments and valves"));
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

    private IEnumerable<Reference> MembersOf(GroupDeclaration declaration)
    {
        var properties =
            declaration.Body.Properties.ToLookup(property => property.Name.Text == ModelProperties.Members.Name);
        var isBroken = context.Properties.Bind(properties[false], ModelProperties.Group).IsBroken || !context.IsWhole;
        var first = properties[true].FirstOrDefault();
        context.Diagnostics.AddRange(
            properties[true].Skip(1).Select(again => PropertyErrors.Repeated(again.Name, first!.Name)));
        var members = (first?.Value as ListExpression)?.Items.Select(item => item switch
        {
            Reference reference => reference,
            TextLiteral text =>
                new Reference(text.Span, Qualifier.None, new Name(text.Span, text.Value, IsQuoted: true)),
            _ => null,
        }).ToList() ?? [];
        if ((members is [] || members.Contains(null)) && !isBroken)
        {
            context.Diagnostics.Add(DeclarationErrors.NotAListOfNames(first?.Value.Span ?? declaration.Span));
        }

        return members.OfType<Reference>();
    }

    private int? CustomerIndex(Reference member, NetworkKind kind, Dictionary<int, int> customerAt)
    {
        if (elements.Resolve(member, Qualifier.Node) is not { } element)
        {
            return null;
        }

        if (customerAt.TryGetValue(element.Index, out var customer))
        {
            return customer;
        }

        if (element.Kind != ModelLowering.CustomerKind(kind))
        {
            context.Diagnostics.Add(DeclarationErrors.WrongKind(
                member.Span,
                element.Name,
                element.KindName,
                "the members of a group are receivers, or the sources of a collecting network"));
        }
        else if (context.Diagnostics.ErrorCount == 0)
        {
            context.Diagnostics.Add(NetworkErrors.MemberUnsupplied(member.Span, element.Name));
        }

        return null;
    }
}
