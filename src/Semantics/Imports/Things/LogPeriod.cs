using LangPipe.Model;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>The time in which every failure was logged, which all the logs of a model share.</summary>
internal sealed class LogPeriod
{
    private Period? period;
    private TextSpan fromAt;
    private TextSpan toAt;

    /// <summary>A year is included whole, and so is a day.</summary>
    public Period Adopt(ImportBlock import)
    {
        var (from, to) = (import[ImportSchemas.ObservedFrom]!, import[ImportSchemas.ObservedTo]!);
        var last = TimeOf(to, import);
        var stated = new Period(TimeOf(from, import), IsDate(to) ? Calendar.EndOfDay(last) : last + 1);
        var diagnostics = import.Context.Diagnostics;
        if (stated.Years == 0)
        {
            diagnostics.Add(ImportErrors.BadPeriod(to.Span, "`observed_to` is before `observed_from`"));
        }
        else if (period is { } earlier && earlier != stated)
        {
            diagnostics.Add(ImportErrors.BadPeriod(
                to.Span, $"the logs of a model must cover the same years, and an earlier one covers {earlier}"));
        }

        fromAt = from.Span;
        toAt = to.Span;
        return period ??= stated;
    }

    public IEnumerable<Diagnostic> GapsIn(FailureLog log) => LogGaps.Of(log)
        .Select(gap => LogErrors.Gap(gap.Period.End < log.Period.End ? fromAt : toAt, gap, log.Period));

    private static bool IsDate(BoundProperty property) => property.Bound.Type == DataType.Date;

    private static double TimeOf(BoundProperty property, ImportBlock import)
    {
        var time = property.Bound.Evaluate().Number;
        if (!IsDate(property) && !double.IsInteger(time))
        {
            import.Context.Diagnostics.Add(
                ExpressionErrors.OutOfRange(property.Span, property.Spec.Name, property.Spec.Range!.Description));
        }

        return time;
    }
}
