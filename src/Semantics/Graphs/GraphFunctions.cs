using LangPipe.Model.Graphs;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Graphs;

/// <summary>The functions that exist only in graph models.</summary>
internal static class GraphFunctions
{
    /// <summary>Each takes any number of arguments, and of an array every member.</summary>
    public static readonly string[] Aggregates = ["count", "sum", "all", "any"];

    public static readonly string[] OfTheLongRun = ["mean", "frequency", "time_until"];

    /// <summary>Null for any other function.</summary>
    public static Bound? Bind(CallExpression call, PathScope scope)
    {
        if (OfTheLongRun.Contains(call.Function.Text))
        {
            return Functions.Match(call, scope.Binder, "x") is [var x]
                ? Statistic(call.Function.Text, x, scope)
                : Bound.Error;
        }

        if (!Aggregates.Contains(call.Function.Text))
        {
            return null;
        }

        var shared = scope.Home.SharedAggregates;
        return PathScope.NamesIndex(call) ? Aggregate(call, scope)
            : shared.GetValueOrDefault(call.Span) ?? (shared[call.Span] = Aggregate(call, scope));
    }

    /// <summary>A statistic has no value in one state, so only a measure may hold one.</summary>
    public static Bound InOneState(Bound bound, Expression syntax, ExpressionBinder binder) =>
        bound.Term is { ReadsStatistics: true } ? binder.Report(RuleErrors.NotOfOneState(syntax)) : bound;

    public static Bound Condition(Expression syntax, string what, ExpressionBinder binder) =>
        InOneState(binder.Expect(syntax, what, DataType.Boolean), syntax, binder);

    private static Bound Aggregate(CallExpression call, PathScope outer)
    {
        var name = call.Function.Text;
        var scope = new PathScope(outer.Home, outer.Index);
        var items = call.Arguments.SelectMany(argument => scope.ForEachMember(argument.Value).Select(member =>
            (Syntax: argument.Value, Bound: name == "sum"
                ? Operators.BindNumber(argument.Value, member.Binder)
                : member.Binder.Expect(argument.Value, $"an argument of `{name}`", DataType.Boolean)))).ToList();
        if (items.Exists(item => item.Bound.IsError))
        {
            return Bound.Error;
        }

        if (items.Find(item => item.Bound.Type != items[0].Bound.Type) is { Bound: not null } odd)
        {
            return scope.Binder.Report(
                ExpressionErrors.Unlike(items[0].Syntax, items[0].Bound.Type, odd.Syntax, odd.Bound.Type, "add"));
        }

        var type = name switch
        {
            "all" or "any" => DataType.Boolean,
            "sum" when items is [var first, ..] => first.Bound.Type,
            _ => DataType.PlainNumber,
        };
        Bound[] parts = [Bound.Constant(type, name == "all"), .. items.Select(item => item.Bound)];
        return name switch
        {
            "all" => Bound.Combine(type, parts, values => values.All(value => value.IsTrue)).As(Operation.Min, parts),
            "any" => Bound.Combine(type, parts, values => values.Any(value => value.IsTrue)).As(Operation.Max, parts),
            _ => Bound.Combine(type, parts, values => values.Sum(value => value.Number)).As(Operation.Add, parts),
        };
    }

    private static Bound Statistic(string function, Expression syntax, PathScope scope)
    {
        var binder = scope.Binder;
        if (function == "frequency" && RuleNamed(syntax, scope) is { } rule)
        {
            return Bound.OfState(Dimension.Rate, new Term(Operation.Firings) { Rule = rule });
        }

        var subject = function == "mean"
            ? binder.Bind(syntax)
            : binder.Expect(syntax, $"the argument of `{function}`", DataType.Boolean);
        subject = subject.Type == DataType.Boolean ? subject : Operators.AsNumber(subject, syntax, binder);
        subject = InOneState(subject, syntax, binder);
        return subject.IsError ? subject : function switch
        {
            "mean" => Of(Operation.Mean, subject.Type.Dimension),
            "frequency" => Of(Operation.Onsets, Dimension.Rate),
            _ => Of(Operation.TimeUntil, Dimension.Time),
        };

        Bound Of(Operation operation, Dimension dimension) =>
            Bound.OfState(dimension, new Term(operation, subject.ToTerm()));
    }

    private static string? RuleNamed(Expression syntax, PathScope scope)
    {
        var (holder, name) = syntax switch
        {
            Reference reference => (scope.Home, reference.Name.Text),
            MemberPath path => (scope.Holder(path), path.Parts[^1].Text),
            _ => (null, ""),
        };
        return holder?.RuleNames.Contains(name) == true ? holder.Prefix + name : null;
    }
}
