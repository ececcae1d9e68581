using LangPipe.Model.Graphs;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Graphs;

/// <summary>
/// Binds the wires, interactions and rules of one instance. Only rules reach past the ports of an instance in it.
/// </summary>
internal sealed class LinkBinder(SystemBuilder system, PathScope scope)
{
    private readonly ExpressionBinder binder = scope.Binder;

    /// <summary>A statement that names an array without a subscript is repeated for each member.</summary>
    public static void BindAll(InstanceScope instance, IEnumerable<Declaration> members)
    {
        foreach (var member in members.Where(at => at is WireDeclaration or InteractionDeclaration or RuleDeclaration))
        {
            foreach (var scope in instance.Paths.ForEachMember(member))
            {
                new LinkBinder(instance.System, scope).BindOne(member);
            }
        }
    }

    /// <summary>By which a message of the back end finds the rule again.</summary>
    public static string KeyOf(RuleDeclaration syntax) => $"rule {syntax.Span.Source.Path}:{syntax.Span.Start}";

    private void BindOne(Declaration member)
    {
        switch (member)
        {
            case WireDeclaration wire:
                Bind(wire);
                break;
            case InteractionDeclaration interaction:
                Bind(interaction);
                break;
            case RuleDeclaration rule:
                Bind(rule);
                break;
        }
    }

    private void Bind(WireDeclaration wire)
    {
        var from = Find(wire.From, IndicatorKeyword.Output);
        var to = Find(wire.To, IndicatorKeyword.Input);
        if (from is null || to is null)
        {
            return;
        }

        var mistake = wire.To.Parts.Length == 1 && to.Keyword != IndicatorKeyword.Output
            ? GraphErrors.WireToOwnIndicator(wire.To)
            : to.Wire is var (_, first) ? GraphErrors.WiredTwice(wire.To, first)
            : from.Source == to ? GraphErrors.WiredToItself(wire)
            : null;
        if (mistake is null)
        {
            to.Wire = (from, wire.Span);
        }
        else
        {
            binder.Report(mistake);
        }
    }

    private void Bind(InteractionDeclaration syntax)
    {
        var trigger = Find(syntax.Trigger, IndicatorKeyword.Output);
        var target = Find(syntax.Target, IndicatorKeyword.Input);
        var (timing, amount) = BindDuration(syntax.Duration, mayReadState: false);
        if (trigger is not null && target is not null)
        {
            system.Add(() => new Interaction(trigger.Index, syntax.OnRise, target.Index, syntax.Sets)
            {
                Timing = timing,
                Amount = amount.Number,
                RunsAtStart = syntax.RunsAtStart,
            });
            system.NoteChange(target, syntax.Target.Span);
        }
    }

    private void Bind(RuleDeclaration syntax)
    {
        var condition = Checked(GraphFunctions.Condition(syntax.Condition, "the condition of a rule", binder));
        var (timing, amount) = BindDuration(syntax.Duration, mayReadState: true);
        var changes = new List<(Signal Target, Term Value, string Text)>();
        foreach (var (_, path, value) in syntax.Assignments)
        {
            if (scope.FindSignal(path) is not { } target)
            {
                continue;
            }

            if (changes.Exists(change => change.Target == target))
            {
                binder.Report(RuleErrors.AssignedTwice(path));
            }

            var bound = binder.Expect(value, Phrases.Quote(path.Span.Text), target.Reading.Type);
            changes.Add((target, Checked(GraphFunctions.InOneState(bound, value, binder)), OneLine(value.Span)));
            system.NoteChange(target, path.Span);
        }

        if (changes is not [])
        {
            system.Add(() => new Rule(
                condition,
                timing,
                amount,
                [.. changes.Select(change => new Assignment(change.Target.Index, change.Value, change.Text))],
                SourceOf(syntax))
            {
                Name = syntax.Name is null ? null : scope.Home.Prefix + syntax.Name.Text,
            });
        }
    }

    private static string OneLine(TextSpan span) =>
        string.Join(' ', span.Text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries));

    private RuleSource SourceOf(RuleDeclaration syntax)
    {
        string?[] context =
        [
            scope.Home.Prefix is "" ? null : $"in {scope.Home.Prefix[..^1]}",
            scope.Index is null ? null : $"{PathScope.IndexName} {scope.Index}",
        ];
        var duration = syntax.Duration is null ? "" : $" after {OneLine(syntax.Duration.Span)}";
        return new RuleSource(
            $"when {OneLine(syntax.Condition.Span)}{duration}",
            string.Join(", ", context.OfType<string>()),
            Prelude.Holds(syntax) ? null : KeyOf(syntax));
    }

    /// <summary>The fault of a constant is reported now, and not when the model runs.</summary>
    private Term Checked(Bound bound) =>
        bound.IsConstant && binder.ValueOf(bound) is null ? Term.Of(0) : bound.ToTerm();

    private Signal? Find(MemberPath path, IndicatorKeyword port)
    {
        var signal = scope.FindSignal(path);
        var isOpen = path.Parts.Length == 1 || (path.Parts.Length == 2 && signal?.Keyword == port);
        if (signal is null || (isOpen && !signal.IsCounter))
        {
            return signal;
        }

        binder.Report(signal.IsCounter ? RuleErrors.CounterInLink(path) : GraphErrors.NotAPort(path, port));
        return null;
    }

    private (Timing Timing, Term Amount) BindDuration(Expression? duration, bool mayReadState)
    {
        if (duration is CallExpression { Function.Text: "exponential" } call)
        {
            return (Timing.Exponential, Functions.Match(call, binder, "rate") is [var rate]
                ? Amount(rate, "the argument of `exponential`", Dimension.Rate, "/yr")
                : Term.Of(0));
        }

        if (duration is CallExpression { Function: var function }
            && !Functions.Names.Except(RepairFunctions.Names).Concat(GraphFunctions.Aggregates).Contains(function.Text))
        {
            binder.Report(GraphErrors.NoSuchDuration(function));
            return (Timing.Immediate, Term.Of(0));
        }

        var years = duration is null
            ? Term.Of(0)
            : Amount(duration, "a duration without `exponential`", Dimension.Time, "h");
        return (years is { Operation: Operation.Constant, Number: 0 } ? Timing.Immediate : Timing.Fixed, years);

        Term Amount(Expression syntax, string what, Dimension dimension, string usualUnit)
        {
            var bound = binder.Expect(syntax, what, [dimension], usualUnit);
            var amount = Checked(mayReadState
                ? GraphFunctions.InOneState(bound, syntax, binder)
                : InstanceBinder.Settled(binder, bound, syntax));
            if (amount.Number < 0)
            {
                binder.Report(ExpressionErrors.OutOfRange(
                    syntax.Span, dimension == Dimension.Rate ? "exponential" : "after", "0 or more"));
            }

            return amount;
        }
    }
}
