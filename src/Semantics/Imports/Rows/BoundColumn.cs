using LangPipe.Data.Cells;
using LangPipe.Data.Tables;
using LangPipe.Model;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Imports.Errors;

namespace LangPipe.Semantics.Imports.Rows;

/// <summary>One use of <c>column</c> or <c>has</c>: it reads the present row's cell, and reports a bad one.</summary>
internal sealed class BoundColumn(RowScope scope, int index, TextSpan span)
{
    private NumberReader? numbers;
    private DateReader? dates;

    public TextSpan Span { get; } = span;

    public Column Column => scope.Table.Columns[index];

    public bool IsEmpty => Text.IsEmpty;

    public Cell Cell => new(
        scope.File.Locate(scope.Table.PlaceOf(scope.Row, Column)), Column.Header, scope.Table.Sheet, Text.ToString());

    private ReadOnlySpan<char> Text => Column[scope.Row];

    public Value AsText() => CellText.Id(Text).ToString().Replace('\u00A0', ' ');

    public Value AsTruth() => IsEmpty
        ? scope.Blank(this)
        : CellText.Truth(Text) ?? Fault("truth", cell => CellErrors.Unreadable(cell, "true or false, yes or no"));

    /// <summary><paramref name="labels"/> may stand beside the number. With none, a percentage is a fraction.</summary>
    public Value AsNumber(string[] labels)
    {
        numbers ??= new NumberReader(scope.Table, Column, scope.DecimalMark, labels is [] ? ["%"] : labels);
        return IsEmpty ? scope.Blank(this) : numbers.Read(scope.Row, out var number) switch
        {
            Reading.Read => labels is [] && Text is [.., '%'] ? number / 100 : number,
            Reading.Ambiguous =>
                Fault(Reading.Ambiguous, cell => CellErrors.Ambiguous(cell, CellErrors.DecimalSetting)),
            Reading.Inconsistent =>
                Fault(Reading.Inconsistent, cell =>
                    CellErrors.Inconsistent(cell, "decimal mark", CellErrors.DecimalSetting)),
            _ => Fault("number", cell => CellErrors.Unreadable(cell, "a number")),
        };
    }

    public Value AsDate()
    {
        dates ??= new DateReader(Column, scope.DateFormat, scope.LatestYear);
        return IsEmpty ? scope.Blank(this) : dates.Read(scope.Row, out var date) switch
        {
            Reading.Read => date.IsYearOnly ? Calendar.MiddleOf(date.Day.Year) : Calendar.TimeOf(date.Day),
            Reading.NoCentury =>
                scope.LatestYear is null ? Fault(Reading.NoCentury, CellErrors.NoCentury) : InGuessedCentury(date.Day),
            Reading.Ambiguous => Fault(Reading.Ambiguous, cell => CellErrors.Ambiguous(
                cell, NumberReader.Parse(cell.Text, '.') is null ? CellErrors.OrderSetting : CellErrors.SerialSetting)),
            Reading.Inconsistent =>
                Fault(Reading.Inconsistent, cell =>
                    CellErrors.Inconsistent(cell, "order of day and month", CellErrors.OrderSetting)),
            _ => Fault("date", cell => CellErrors.Unreadable(cell, "a date or a year")),
        };
    }

    public void Report(object kind, Func<Cell, Diagnostic> create) =>
        scope.File.Report((index, kind), () => create(Cell));

    private Value InGuessedCentury(DateOnly day)
    {
        Report(Reading.NoCentury, cell => CellErrors.GuessedCentury(cell, day.Year));
        return Calendar.TimeOf(day);
    }

    private Value Fault(object kind, Func<Cell, Diagnostic> create)
    {
        Report(kind, create);
        return RowScope.ReportedFault;
    }
}
