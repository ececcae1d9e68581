using LangPipe.Language.Parsing;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics;

/// <summary>A number given outside any model, such as the value of an option.</summary>
internal sealed record LooseExpression(
    double? Number, Dimension Dimension, string? Currency, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>
    /// The number is in base units, and null if there is an error. Messages name the <paramref name="option"/>.
    /// </summary>
    public static LooseExpression Of(string option, string text, Dimension? wanted = null, string? usualUnit = null)
    {
        var diagnostics = new DiagnosticBag();
        var (syntax, mistakes) = ModelParser.ParseExpression(new SourceText(option, text));
        diagnostics.AddRange(mistakes);
        var binder = new ExpressionBinder(diagnostics, new UnitBinder(diagnostics), new ParameterScope(_ => false));
        var bound = wanted is { } dimension
            ? binder.Expect(syntax, $"`{option}`", [dimension], usualUnit)
            : Operators.BindNumber(syntax, binder);
        var number = binder.ValueOf(bound)?.Number;
        return new LooseExpression(
            diagnostics.ErrorCount == 0 ? number : null,
            bound.Type.Dimension,
            binder.Units.Currency,
            diagnostics.InOrder());
    }
}
