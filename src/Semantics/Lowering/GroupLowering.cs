using LangPipe.Data.Text;
using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Lowering;

internal sealed class GroupLowering(BindingContext context, ComposedModel model)
{
    private readonly DiagnosticBag diagnostics = context.Diagnostics;

    // A customer that is attached with `at` may share its name with a junction, so customers are looked for first.
    private readonly Lazy<ILookup<string, int>> customers = new(() => model.Customers.Index()
        .ToLookup(entry => model.Network.Names[entry.Item.Element], entry => entry.Index, Accents.Comparer));

    public CustomerGroup[] Lower()
    {
        var names = new Dictionary<string, Name>();
        var groups = new List<CustomerGroup>();
        foreach (var declaration in context.Declared<GroupDeclaration>())
        {
            var name = declaration.Name;
            if (!names.TryAdd(name.Text, name))
            {
                var what = $"the group {Phrases.Quote(name.Text)}";
                diagnostics.Add(DeclarationErrors.Duplicate(name.Span, what, names[name.Text].Span));
            }

            var members = MembersOf(declaration).Select(CustomerIndex).OfType<int>();
            groups.Add(new CustomerGroup(name.Text, [.. members.Distinct()]));
        }

        return [.. groups];
    }

    private IEnumerable<Reference> MembersOf(GroupDeclaration declaration)
    {
        var properties = declaration.Body.Properties;
        var lists = properties.Where(property => property.Name.Text == ModelProperties.Members.Name).ToList();
        var strays = context.Properties.Bind(properties.Except(lists), ModelProperties.Group);
        diagnostics.AddRange(lists.Skip(1).Select(again => PropertyErrors.Repeated(again.Name, lists[0].Name)));

        var list = lists.FirstOrDefault()?.Value;
        var members = (list as ListExpression)?.Items.Select(Reference.InList).ToList() ?? [];
        if ((members is [] || members.Contains(null)) && !strays.IsBroken && context.IsWhole)
        {
            diagnostics.Add(DeclarationErrors.NotAListOfNames(list?.Span ?? declaration.Span));
        }

        return members.OfType<Reference>();
    }

    private int? CustomerIndex(Reference member)
    {
        if (member.Qualifier != Qualifier.Segment && customers.Value.Contains(member.Name.Text))
        {
            return customers.Value[member.Name.Text].First();
        }

        if (new ElementBinder(context).Resolve(member, Qualifier.Node) is not { } element)
        {
            return null;
        }

        if (element.Kind != ModelLowering.CustomerKind(model.Kind))
        {
            const string Rule = "the members of a group are receivers, or the sources of a collecting network";
            diagnostics.Add(DeclarationErrors.WrongKind(member.Span, element.Name, element.KindName, Rule));
        }
        else if (diagnostics.ErrorCount == 0)
        {
            diagnostics.Add(NetworkErrors.MemberUnsupplied(member.Span, element.Name));
        }

        return null;
    }
}
