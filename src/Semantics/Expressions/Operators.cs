using LangPipe.Data.Cells;
using LangPipe.Model.Graphs;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Expressions.ExpressionBinder;

namespace LangPipe.Semantics.Expressions;

internal static class Operators
{
    public static Bound Bind(UnaryExpression syntax, ExpressionBinder binder)
    {
        if (syntax.Operator == UnaryOperator.Not)
        {
            var truth = binder.Expect(syntax.Operand, "the value after `not`", DataType.Boolean);
            return truth.Map(truth.Type, value => !value.IsTrue).As(Operation.Not, truth);
        }

        var number = BindNumber(syntax.Operand, binder);
        if (syntax.Operator == UnaryOperator.Plus)
        {
            return number;
        }

        // The sign of -4 degF belongs to the number, before the scale's zero is taken off.
        return (IsTemperature(number), syntax.Operand) switch
        {
            (false, _) => number.Map(number.Type, value => 0 - value.Number)
                .As(Operation.Subtract, Bound.Constant(number.Type, 0), number),
            (_, NumberLiteral degrees) => binder.Bind(degrees with { Value = 0 - degrees.Value }),
            _ => binder.Report(UnitErrors.ArithmeticOnTemperature(syntax.Span)),
        };
    }

    public static Bound Bind(BinaryExpression syntax, ExpressionBinder binder) => syntax.Operator switch
    {
        BinaryOperator.And => Logic(syntax, binder, "and"),
        BinaryOperator.Or => Logic(syntax, binder, "or"),
        BinaryOperator.Add => Sum(syntax, binder, "add", sign: 1),
        BinaryOperator.Subtract => Sum(syntax, binder, "subtract", sign: -1),
        BinaryOperator.Multiply or BinaryOperator.Divide => Product(syntax, binder),
        BinaryOperator.Power => Power(syntax, binder),
        BinaryOperator.Equal => Comparison(syntax, binder, Operation.Equal, order => order == 0),
        BinaryOperator.NotEqual => Comparison(syntax, binder, Operation.NotEqual, order => order != 0),
        BinaryOperator.Less => Comparison(syntax, binder, Operation.Less, order => order < 0),
        BinaryOperator.LessOrEqual => Comparison(syntax, binder, Operation.LessOrEqual, order => order <= 0),
        BinaryOperator.Greater => Comparison(syntax, binder, Operation.Greater, order => order > 0),
        _ => Comparison(syntax, binder, Operation.GreaterOrEqual, order => order >= 0),
    };

    /// <summary>A number of any dimension.</summary>
    public static Bound BindNumber(Expression syntax, ExpressionBinder binder) =>
        AsNumber(binder.Bind(syntax), syntax, binder);

    public static Bound AsNumber(Bound bound, Expression syntax, ExpressionBinder binder)
    {
        var number = ReadCell(bound, DataType.PlainNumber);
        return number.IsError || number.Type.Kind == DataKind.Number
            ? number
            : binder.Report(ExpressionErrors.NotANumber(syntax, number.Type));
    }

    private static Bound Logic(BinaryExpression syntax, ExpressionBinder binder, string word)
    {
        var left = binder.Expect(syntax.Left, $"each side of `{word}`", DataType.Boolean);
        var right = binder.Expect(syntax.Right, $"each side of `{word}`", DataType.Boolean);
        return syntax.Operator == BinaryOperator.And
            ? Bound.Choose(left, right, Bound.Constant(DataType.Boolean, false))
            : Bound.Choose(left, Bound.Constant(DataType.Boolean, true), right);
    }

    private static Bound Sum(BinaryExpression syntax, ExpressionBinder binder, string verb, int sign)
    {
        var sides = binder.BindAlike([syntax.Left, syntax.Right]);
        var (left, right) = (AsNumber(sides[0], syntax.Left, binder), AsNumber(sides[1], syntax.Right, binder));
        if (sign > 0 && IsTemperature(left) && IsTemperature(right))
        {
            return binder.Report(UnitErrors.ArithmeticOnTemperature(syntax.Span));
        }

        var type = TypeOfSum(left, right, sign);
        if (!left.IsError && !right.IsError && type is null)
        {
            return binder.Report(ExpressionErrors.Unlike(syntax.Left, left.Type, syntax.Right, right.Type, verb));
        }

        return Bound.Combine(type ?? default, left, right, (a, b) => Finite(a.Number + (sign * b.Number), syntax.Span))
            .As(sign > 0 ? Operation.Add : Operation.Subtract, left, right);
    }

    private static DataType? TypeOfSum(Bound left, Bound right, int sign) =>
        (IsTemperature(left), IsTemperature(right)) switch
        {
            (true, true) => (DataType)Dimension.TemperatureDifference,
            (true, _) when right.Type == Dimension.TemperatureDifference => left.Type,
            (_, true) when left.Type == Dimension.TemperatureDifference && sign > 0 => right.Type,
            _ => left.Type == right.Type ? left.Type : null,
        };

    private static bool IsTemperature(Bound bound) => bound.Type == Dimension.Temperature;

    private static Bound Product(BinaryExpression syntax, ExpressionBinder binder)
    {
        var left = BindNumber(syntax.Left, binder);
        var right = SpacedUnit(syntax.Right, binder) ?? BindNumber(syntax.Right, binder);
        if (IsTemperature(left) || IsTemperature(right))
        {
            return binder.Report(UnitErrors.ArithmeticOnTemperature(syntax.Span));
        }

        return syntax.Operator == BinaryOperator.Multiply
            ? Bound.Combine(left.Type.Dimension * right.Type.Dimension, left, right, Multiply)
                .As(Operation.Multiply, left, right)
            : Bound.Combine(left.Type.Dimension / right.Type.Dimension, left, right, Divide)
                .As(Operation.Divide, left, right);

        Value Multiply(Value a, Value b) => Finite(a.Number * b.Number, syntax.Span);

        Value Divide(Value a, Value b) => b.Number == 0
            ? ExpressionErrors.DivisionByZero(syntax.Right.Span)
            : Finite(a.Number / b.Number, syntax.Span);
    }

    /// <summary>The <c>yr</c> of <c>360 / yr</c>, unless a parameter has that name.</summary>
    private static Bound? SpacedUnit(Expression syntax, ExpressionBinder binder)
    {
        if (syntax is not Reference { Qualifier: Qualifier.None, Name: var name }
            || !UnitNames.IsUnit(name.Text) || binder.Scope.Resolve(name) is not null)
        {
            return null;
        }

        return binder.Units.Bind(name.Text, name.Span) is { } unit
            ? Bound.Constant(unit.Dimension, unit.ToBase(1))
            : Bound.Error;
    }

    private static Bound Power(BinaryExpression syntax, ExpressionBinder binder)
    {
        var number = BindNumber(syntax.Left, binder);
        var exponent = binder.Expect(syntax.Right, "an exponent", DataType.PlainNumber);
        if (number.IsError || exponent.IsError)
        {
            return Bound.Error;
        }

        return DimensionOfPower(number.Type.Dimension, exponent) is { } raised
            ? Bound.Combine(raised, number, exponent, (a, b) => Finite(Math.Pow(a.Number, b.Number), syntax.Span))
                .As(Operation.Power, number, exponent)
            : binder.Report(ExpressionErrors.FractionalUnit(syntax.Span, number.Type));
    }

    private static Dimension? DimensionOfPower(Dimension dimension, Bound exponent)
    {
        if (dimension == Dimension.None)
        {
            return dimension;
        }

        return exponent.IsConstant ? dimension.RaisedTo(exponent.Evaluate().Number) : null;
    }

    private static Bound Comparison(
        BinaryExpression syntax, ExpressionBinder binder, Operation operation, Func<int, bool> holds)
    {
        var orders = syntax.Operator is not (BinaryOperator.Equal or BinaryOperator.NotEqual);
        var sides = binder.BindAlike([syntax.Left, syntax.Right]);
        var (left, right) = (sides[0], sides[1]);
        if (left.Type.Kind is DataKind.Lifetime or DataKind.RepairTime or DataKind.List or DataKind.TextList
            || (orders && left.Type.Kind != DataKind.Date))
        {
            left = AsNumber(left, syntax.Left, binder);
            right = left.IsError ? left : AsNumber(right, syntax.Right, binder);
        }

        if (left.IsError || right.IsError)
        {
            return Bound.Error;
        }

        if (left.Type != right.Type)
        {
            return binder.Report(ExpressionErrors.Unlike(syntax.Left, left.Type, syntax.Right, right.Type, "compare"));
        }

        var (cell, other, at) = left.MatcherOf is null ? (right, left, syntax.Left) : (left, right, syntax.Right);
        if (cell.MatcherOf is { } matcherOf && other.IsConstant && other.Evaluate() is { Fault: null } wanted)
        {
            var matches = matcherOf(wanted.Text, at.Span);
            return cell.Map(DataType.Boolean, value => holds(matches(value.Text) ? 0 : 1));
        }

        // Spreadsheets respell what they save, as TRUE for True and 12.0 for 12.
        Func<string, string, bool> same = (left.ReadAs ?? right.ReadAs) is null ? string.Equals : CellText.Same;
        return left.Type == DataType.Text
            ? Bound.Combine(DataType.Boolean, left, right, (a, b) => holds(same(a.Text, b.Text) ? 0 : 1))
            : Bound.Combine(DataType.Boolean, left, right, (a, b) => holds(Term.Order(a.Number, b.Number)))
                .As(operation, left, right);
    }
}
