using System.Collections.Immutable;
using LangPipe.Model.Graphs;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Graphs;

/// <summary>Binds the members of a graph for one instance, with that instance's parameters.</summary>
internal sealed class InstanceBinder
{
    private readonly SystemBuilder system;
    private readonly InstanceScope scope;
    private readonly ExpressionBinder binder;
    private readonly Dictionary<string, Name> declared = [];

    private InstanceBinder(SystemBuilder system, InstanceScope scope) =>
        (this.system, this.scope, binder) = (system, scope, scope.Binder);

    /// <summary>Each of <paramref name="given"/> sets a parameter, and is bound in the scope beside it.</summary>
    public static void Bind(
        SystemBuilder system,
        InstanceScope scope,
        ImmutableArray<Declaration> members,
        (Property Property, InstanceScope In)[] given)
    {
        var instance = new InstanceBinder(system, scope);
        var signals = instance.DeclareSignals(members.OfType<IndicatorDeclaration>());
        instance.BindParameters(
            instance.Unique(members.OfType<ParamDeclaration>(), parameter => parameter.Name), given);
        foreach (var (signal, initial) in signals)
        {
            signal.Initial =
                Constant(instance.binder, initial, "the value of an indicator at the start", DataType.Boolean)?.IsTrue;
        }

        var measures = instance.ReserveMeasures(members.OfType<MeasureDeclaration>());
        foreach (var declaration in members.OfType<InstanceDeclaration>())
        {
            foreach (var name in declaration.Names.Where(instance.IsNew))
            {
                scope.Children[name.Text] = system.Instantiate(scope, name, declaration);
            }
        }

        instance.BindMeasures(measures);
        new LinkBinder(system, scope).Bind(members);
    }

    /// <summary>A value that is settled before the model runs, or null once a mistake is reported.</summary>
    public static Value? Constant(
        ExpressionBinder binder, Expression syntax, string what, DataType type, string? usualUnit = null) =>
        binder.ValueOf(Settled(binder, binder.Expect(syntax, what, [type], usualUnit), syntax));

    private static Bound Settled(ExpressionBinder binder, Bound bound, Expression syntax) =>
        !bound.IsConstant ? binder.Report(GraphErrors.NotConstant(syntax))
        : binder.ValueOf(bound) is null ? Bound.Error
        : bound;

    private bool IsNew(Name name) => IsNew(name, declared);

    private bool IsNew(Name name, Dictionary<string, Name> among)
    {
        if (among.TryAdd(name.Text, name))
        {
            return true;
        }

        binder.Report(DeclarationErrors.Duplicate(name.Span, Phrases.Quote(name.Text), among[name.Text].Span));
        return false;
    }

    private Dictionary<string, T> Unique<T>(
        IEnumerable<T> members, Func<T, Name> nameOf, Dictionary<string, Name>? among = null) =>
        members.Where(member => IsNew(nameOf(member), among ?? declared)).ToDictionary(member => nameOf(member).Text);

    private List<(Signal Signal, Expression Initial)> DeclareSignals(IEnumerable<IndicatorDeclaration> declarations)
    {
        var initialised = new List<(Signal, Expression)>();
        foreach (var declaration in declarations)
        {
            foreach (var name in declaration.Names.Where(IsNew))
            {
                var signal = scope.Signals[name.Text] = system.Add(
                    new Signal(scope.Prefix + name.Text, declaration.Keyword, scope.Index));
                if (declaration.Initial is { } initial)
                {
                    initialised.Add((signal, initial));
                }
            }
        }

        return initialised;
    }

    private void BindParameters(
        Dictionary<string, ParamDeclaration> parameters, (Property Property, InstanceScope In)[] given)
    {
        var values = Unique(given, setting => setting.Property.Name, []);
        foreach (var name in values.Values.Select(setting => setting.Property.Name))
        {
            if (!parameters.ContainsKey(name.Text) && !system.MayBeLost(name))
            {
                binder.Report(GraphErrors.NoSuchParameter(name, parameters.Keys));
            }
        }

        var declarations = parameters.Values.Select(parameter => (parameter.Name, parameter.Value));
        foreach (var name in InOrderOfUse(declarations, "parameter", scope.Parameters))
        {
            var value = Settled(binder, binder.Bind(parameters[name].Value), parameters[name].Value);
            if (!value.IsError && values.TryGetValue(name, out var setting))
            {
                var syntax = setting.Property.Value;
                value = Settled(binder, setting.In.Binder.Expect(syntax, Phrases.Quote(name), value.Type), syntax);
            }

            scope.Parameters[name] = value;
        }
    }

    private Dictionary<string, (MeasureDeclaration Syntax, int Slot)> ReserveMeasures(
        IEnumerable<MeasureDeclaration> measures) =>
        Unique(measures, measure => measure.Name, []).ToDictionary(pair => pair.Key, pair =>
            (pair.Value, system.Measures.Reserve()));

    private void BindMeasures(Dictionary<string, (MeasureDeclaration Syntax, int Slot)> measures)
    {
        var declarations = measures.Values.Select(measure => (measure.Syntax.Name, measure.Syntax.Value));
        foreach (var name in InOrderOfUse(declarations, "measure", scope.Measures))
        {
            var (syntax, slot) = measures[name];
            var value = binder.Bind(syntax.Value);
            if (value.Type.Kind is not (DataKind.Number or DataKind.Boolean or DataKind.Error))
            {
                value = binder.Report(GraphErrors.NotAMeasure(syntax.Value, value.Type));
            }

            var unit = value.Type.Dimension == Dimension.None
                ? null
                : value.Type.Dimension.BaseUnit(binder.Units.Currency);
            var measure =
                new Measure(scope.Prefix + name, syntax.Value.Span.Text, value.Type == DataType.Boolean, unit);
            scope.Measures[name] = value.IsConstant && binder.ValueOf(value) is null
                ? Bound.Error
                : system.Measures.Define(slot, measure, value);
        }
    }

    /// <summary>
    /// A member's own name in its value means what the name does outside, as in <c>param rate = rate</c>.
    /// </summary>
    private List<string> InOrderOfUse(
        IEnumerable<(Name Name, Expression Value)> declarations, string kind, Dictionary<string, Bound> bound)
    {
        var members = declarations.ToDictionary(member => member.Name.Text);
        return DependencyOrder.Of(members.Keys, Uses, circle =>
        {
            binder.Report(DeclarationErrors.Circular(members[circle[0]].Name, kind, circle));
            circle.ForEach(name => bound[name] = Bound.Error);
        });

        IEnumerable<string> Uses(string name) => members[name].Value.AndDescendants().OfType<Reference>()
            .Select(reference => reference.Name.Text)
            .Where(used => used != name && members.ContainsKey(used))
            .Where(used => !scope.Signals.ContainsKey(used) && !scope.Parameters.ContainsKey(used));
    }
}
