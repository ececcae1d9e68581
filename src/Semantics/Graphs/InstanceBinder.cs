using System.Collections.Immutable;
using LangPipe.Model.Graphs;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Graphs;

/// <summary>Binds the members of a graph for one instance, with that instance's parameters.</summary>
internal sealed class InstanceBinder(InstanceScope scope)
{
    /// <summary>Beyond this, a counter alone has more values than any chain has room for states.</summary>
    private const int LargestCounter = 100_000_000;

    private readonly SystemBuilder system = scope.System;
    private readonly ExpressionBinder binder = scope.Paths.Binder;
    private readonly Dictionary<string, Name> declared = [];

    /// <summary>Each of <paramref name="given"/> sets a parameter, and is bound by <paramref name="outer"/>.</summary>
    public static void Bind(
        InstanceScope scope, ImmutableArray<Declaration> members, IEnumerable<Property> given, ExpressionBinder outer)
    {
        var instance = new InstanceBinder(scope);
        var signals = instance.DeclareSignals(members);
        instance.BindParameters(
            instance.Unique(members.OfType<ParamDeclaration>(), parameter => parameter.Name), given, outer);
        signals.ForEach(each => instance.Initialise(each.Signal, each.Declaration));
        var rules = members.OfType<RuleDeclaration>().Select(rule => rule.Name).OfType<Name>().Where(instance.IsNew);
        scope.RuleNames.UnionWith(rules.Select(name => name.Text));
        var measures = instance.ReserveMeasures(members.OfType<MeasureDeclaration>());
        foreach (var declaration in members.OfType<InstanceDeclaration>())
        {
            instance.Instantiate(declaration);
        }

        instance.BindMeasures(measures);
        LinkBinder.BindAll(scope, members);
    }

    /// <summary>A whole number that is settled before the model runs, or null once a mistake is reported.</summary>
    public static int? Whole(ExpressionBinder binder, Expression syntax, string what, int least, int most)
    {
        if (Constant(binder, syntax, what, DataType.PlainNumber)?.Number is not { } number)
        {
            return null;
        }

        var whole = Math.Round(number);
        if (Term.Order(number, whole) == 0 && whole >= least && whole <= most)
        {
            return (int)whole;
        }

        var range = least == int.MinValue ? "of a real size" : $"from {least:N0} to {most:N0}";
        binder.Report(ArrayErrors.NotWhole(syntax.Span, what, range, syntax is NumberLiteral ? null : number));
        return null;
    }

    /// <summary>An error unless the value is known before the model runs.</summary>
    public static Bound Settled(ExpressionBinder binder, Bound bound, Expression syntax) =>
        !bound.IsConstant ? binder.Report(GraphErrors.NotConstant(syntax))
        : binder.ValueOf(bound) is null ? Bound.Error
        : bound;

    private static Value? Constant(ExpressionBinder binder, Expression syntax, string what, DataType type) =>
        binder.ValueOf(Settled(binder, binder.Expect(syntax, what, type), syntax));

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

    private List<(Signal Signal, Declaration Declaration)> DeclareSignals(IEnumerable<Declaration> members)
    {
        var signals = new List<(Signal, Declaration)>();
        foreach (var member in members)
        {
            var names = (member as IndicatorDeclaration)?.Names ?? (member as CounterDeclaration)?.Names ?? [];
            foreach (var name in names.Where(IsNew))
            {
                var keyword = (member as IndicatorDeclaration)?.Keyword;
                var signal = new Signal(scope.Prefix + name.Text, keyword, scope.Index);
                signals.Add((scope.Signals[name.Text] = system.Add(signal), member));
            }
        }

        return signals;
    }

    private void Initialise(Signal signal, Declaration declaration)
    {
        if (declaration is IndicatorDeclaration { Initial: { } truth })
        {
            var value = Constant(binder, truth, "the value of an indicator at the start", DataType.Boolean);
            signal.Initial = (int?)value?.Number;
        }
        else if (declaration is CounterDeclaration counter)
        {
            signal.Max = Whole(binder, counter.Max, "the `max` of a counter", 0, LargestCounter) ?? LargestCounter;
            signal.Initial = counter.Initial is { } start
                ? Whole(binder, start, "the value of this counter at the start", 0, signal.Max)
                : 0;
        }
    }

    private void Instantiate(InstanceDeclaration declaration)
    {
        foreach (var (position, name) in declaration.Names.Index().Where(each => IsNew(each.Item)))
        {
            if (declaration.Sizes.FirstOrDefault(size => size.Position == position) is not { } size)
            {
                scope.Children[name.Text] = system.Instantiate(scope, name, declaration, index: null);
            }
            else if (Whole(binder, size.Value, "the size of an array", 1, SystemBuilder.MaxMembers) is { } count)
            {
                var members = Enumerable.Range(1, count).Select(at => system.Instantiate(scope, name, declaration, at));
                scope.Arrays[name.Text] = new InstanceArray(name.Text, [.. members]);
            }
            else
            {
                scope.Children[name.Text] = null;
            }
        }
    }

    private void BindParameters(
        Dictionary<string, ParamDeclaration> parameters, IEnumerable<Property> given, ExpressionBinder outer)
    {
        var values = Unique(given, setting => setting.Name, []);
        foreach (var name in values.Values.Select(setting => setting.Name))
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
                var syntax = setting.Value;
                value = Settled(binder, outer.Expect(syntax, Phrases.Quote(name), value.Type), syntax);
            }

            scope.Parameters[name] = value;
        }
    }

    private Dictionary<string, (MeasureDeclaration Syntax, int Slot)> ReserveMeasures(
        IEnumerable<MeasureDeclaration> measures) =>
        Unique(measures, measure => measure.Name, []).ToDictionary(pair => pair.Key, pair =>
        {
            system.Measures.Add(null);
            return (pair.Value, system.Measures.Count - 1);
        });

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

            if (value.Term is { ReadsState: true, ReadsStatistics: true })
            {
                value = binder.Report(RuleErrors.MixesStateAndStatistics(syntax.Value));
            }

            if (value.IsConstant && binder.ValueOf(value) is null)
            {
                scope.Measures[name] = Bound.Error;
                continue;
            }

            var term = value.ToTerm();
            var isTruth = value.Type == DataType.Boolean;
            var unit = value.Type.Dimension == Dimension.None
                ? null
                : value.Type.Dimension.BaseUnit(binder.Units.Currency);
            system.Measures[slot] = new Measure(scope.Prefix + name, syntax.Value.Span.Text, term, isTruth, unit);
            scope.Measures[name] = isTruth ? Signal.Truth(term) : Bound.OfState(value.Type, term);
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
