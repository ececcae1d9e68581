using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Binding;

/// <summary>Declares the things that a model writes out, and finds the things that it names.</summary>
internal sealed class ElementBinder(BindingContext context)
{
    private readonly HashSet<ElementDraft> amended = [];

    public static Schema SchemaOf(ElementKeyword keyword) => keyword switch
    {
        ElementKeyword.Source => NodeProperties.Source,
        ElementKeyword.Receiver => NodeProperties.Receiver,
        ElementKeyword.Junction => NodeProperties.Junction,
        ElementKeyword.Valve => SegmentProperties.Valve,
        _ => SegmentProperties.Segment,
    };

    /// <summary>If it may amend, it adds its properties to an imported thing of its name and kind.</summary>
    public void Declare(ElementDeclaration declaration, bool mayAmend)
    {
        var (kind, role) = declaration.Keyword switch
        {
            ElementKeyword.Main => (ElementKind.Segment, Role.Main),
            ElementKeyword.Transitory => (ElementKind.Segment, Role.Transitory),
            ElementKeyword.Terminal => (ElementKind.Segment, Role.Terminal),
            ElementKeyword.Segment => (ElementKind.Segment, Role.None),
            ElementKeyword.Source => (ElementKind.Source, Role.None),
            ElementKeyword.Receiver => (ElementKind.Receiver, Role.None),
            ElementKeyword.Valve => (ElementKind.Valve, Role.None),
            _ => (ElementKind.Junction, Role.None),
        };
        var own = context.Properties.Evaluate(declaration.Body.Properties, SchemaOf(declaration.Keyword));
        var pipe = kind == ElementKind.Segment ? context.Pipes.Resolve(declaration.Pipe) : null;
        foreach (var name in declaration.Names)
        {
            var known = kind == ElementKind.Segment ? context.Network.Components : context.Network.Nodes;
            if (mayAmend && known.Find(name.Text) is { IsWritten: false } imported
                && imported.Kind == kind && amended.Add(imported))
            {
                imported.Own = own.Over(imported.Own);
                imported.Pipe = pipe ?? imported.Pipe;
                continue;
            }

            var draft = context.Network.Drafts.New(kind, name.Text, Origin.At(name.Span), own, pipe);
            draft.Source = DraftSource.Written;
            draft.Role = role;
            context.HasSoundWiring &= context.Network.Declare(draft) is not null;
            if (declaration.Pipe is { } stray && kind != ElementKind.Segment)
            {
                context.Diagnostics.Add(DeclarationErrors.WrongKind(
                    stray.Span, name.Text, draft.KindName, "only a segment is made of a pipe"));
            }
        }
    }

    public void Connect(ConnectDeclaration declaration)
    {
        var from = Resolve(declaration.First);
        context.HasSoundWiring &= from is not null;
        foreach (var step in declaration.Steps)
        {
            var to = Resolve(step.Target);
            context.HasSoundWiring &= to is not null && from != to;
            if (from is not null && from == to)
            {
                context.Diagnostics.Add(DeclarationErrors.JoinedToItself(step.Target.Span, to!.Value.Name));
            }
            else if (from is not null && to is not null)
            {
                context.Network.Links.Add(new LinkDraft(from.Value, to.Value, step.TwoWay));
            }

            from = to;
        }
    }

    /// <summary>
    /// Null once a mistake is reported. <paramref name="likely"/> settles a name that a node and a segment share.
    /// </summary>
    public ElementDraft? Resolve(Reference reference, Qualifier likely = Qualifier.None)
    {
        var name = reference.Name;
        var network = context.Network;
        var node = reference.Qualifier == Qualifier.Segment ? null : network.Nodes.Find(name.Text);
        var component = reference.Qualifier == Qualifier.Node ? null : network.Components.Find(name.Text);
        if (node is not null && component is not null && likely == Qualifier.None)
        {
            context.Diagnostics.Add(DeclarationErrors.Ambiguous(name));
            return null;
        }

        if (node is null && component is null && !context.HasFailedImport && !context.MayBeLost(name))
        {
            var kind = reference.Qualifier == Qualifier.None
                ? string.Empty
                : $"{reference.Qualifier} ".ToLowerInvariant();
            context.Diagnostics.AddAlike(("element", name.Text), () =>
                DeclarationErrors.NoSuchElement(name, kind, network.Nodes.Keys.Concat(network.Components.Keys)));
        }

        return likely == Qualifier.Node ? node ?? component : component ?? node;
    }
}
