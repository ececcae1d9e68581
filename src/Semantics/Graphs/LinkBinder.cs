using System.Collections.Immutable;
using LangPipe.Model.Graphs;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Graphs;

/// <summary>
/// Binds the wires and interactions of one instance. They reach into an instance only through its ports.
/// </summary>
internal sealed class LinkBinder(SystemBuilder system, InstanceScope scope)
{
    private readonly ExpressionBinder binder = scope.Binder;

    public void Bind(ImmutableArray<Declaration> members)
    {
        foreach (var member in members)
        {
            if (member is WireDeclaration wire)
            {
                Bind(wire);
            }
            else if (member is InteractionDeclaration interaction)
            {
                Bind(interaction);
            }
        }
    }

    private void Bind(WireDeclaration wire)
    {
        var (from, to) = (Find(wire.From, IndicatorKeyword.Output), Find(wire.To, IndicatorKeyword.Input));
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
        var (trigger, target) =
            (Find(syntax.Trigger, IndicatorKeyword.Output), Find(syntax.Target, IndicatorKeyword.Input));
        var (timing, amount) = BindDuration(syntax.Duration);
        if (trigger is not null && target is not null)
        {
            var kind = new Interaction(0, syntax.OnRise, 0, syntax.Sets)
            {
                Timing = timing,
                Amount = amount,
                RunsAtStart = syntax.RunsAtStart,
            };
            system.Add(trigger, target, kind, syntax.Target.Span);
        }
    }

    private Signal? Find(MemberPath path, IndicatorKeyword port)
    {
        var signal = scope.FindSignal(path);
        if (signal is null || path.Parts.Length == 1 || (path.Parts.Length == 2 && signal.Keyword == port))
        {
            return signal;
        }

        binder.Report(GraphErrors.NotAPort(path, port));
        return null;
    }

    private (Timing Timing, double Amount) BindDuration(Expression? duration)
    {
        if (duration is CallExpression { Function.Text: "exponential" } call)
        {
            return (Timing.Exponential, Functions.Match(call, binder, "rate") is [var rate]
                ? Amount(rate, "the argument of `exponential`", Dimension.Rate, "/yr")
                : 0);
        }

        if (duration is CallExpression { Function: var function } && !Functions.Names.Contains(function.Text))
        {
            binder.Report(GraphErrors.NoSuchDuration(function));
            return default;
        }

        var years = duration is null ? 0 : Amount(duration, "a duration without `exponential`", Dimension.Time, "h");
        return (years > 0 ? Timing.Fixed : Timing.Immediate, years);
    }

    private double Amount(Expression syntax, string what, Dimension dimension, string usualUnit)
    {
        var amount = InstanceBinder.Constant(binder, syntax, what, dimension, usualUnit)?.Number ?? 0;
        if (amount < 0)
        {
            binder.Report(ExpressionErrors.OutOfRange(
                syntax.Span, dimension == Dimension.Rate ? "exponential" : "after", "0 or more"));
        }

        return amount;
    }
}
