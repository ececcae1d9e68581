using LangPipe.Model;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Expressions;

/// <summary>Checks the types of expressions in one scope. After a mistake it gives <see cref="Bound.Error"/>.</summary>
internal sealed record ExpressionBinder(DiagnosticBag Diagnostics, UnitBinder Units, Scope Scope)
{
    public Bound Report(Diagnostic diagnostic)
    {
        Diagnostics.Add(diagnostic);
        return Bound.Error;
    }

    /// <summary>
    /// A cell, a bare year or a bare 0 is read as <paramref name="wanted"/>; anything else keeps its type.
    /// </summary>
    public Bound Bind(Expression syntax, DataType? wanted = null)
    {
        var bound = syntax switch
        {
            NumberLiteral { Value: 0, Unit: null } when wanted is { Kind: DataKind.Number } type =>
                Bound.Constant(type, 0),
            NumberLiteral number => BindNumber(number, wanted),
            TextLiteral text => Bound.Constant(DataType.Text, text.Value),
            BooleanLiteral truth => Bound.Constant(DataType.Boolean, truth.Value),
            Reference { Qualifier: Qualifier.None } reference =>
                Scope.Resolve(reference.Name) ?? Report(ExpressionErrors.UnknownName(reference.Span, Scope.Names)),
            MemberPath path => Scope.Resolve(path) ?? Report(ExpressionErrors.UnknownName(path.Span, Scope.Names)),
            ParenthesisedExpression group => Bind(group.Inner, wanted),
            UnaryExpression unary => Operators.Bind(unary, this),
            BinaryExpression sum when TextJoining.IsMeant(sum, wanted, Scope) => TextJoining.Bind(sum, this),
            BinaryExpression binary => Operators.Bind(binary, this),
            ConditionalExpression conditional => BindConditional(conditional, wanted),
            CallExpression call => Scope.Call(call, this) ?? Functions.Bind(call, this),
            ListExpression list => BindList(list, wanted),
            ErrorExpression => Bound.Error,
            _ => Report(ExpressionErrors.NotAValue(syntax.Span)),
        };
        return wanted is { } target ? Read(bound, target, syntax.Span) : bound;
    }

    /// <summary>Binds a value that must have one of some types. <paramref name="what"/> starts the message.</summary>
    public Bound Expect(Expression syntax, string what, params DataType[] types) => Expect(syntax, what, types, null);

    /// <summary>As above, with the unit that a hint should offer.</summary>
    public Bound Expect(Expression syntax, string what, DataType[] types, string? usualUnit)
    {
        var bound = Bind(syntax, types[0]);
        if (bound.IsError || types.Contains(bound.Type))
        {
            return bound;
        }

        var hasUnit = types[0].Kind == DataKind.Number && types[0].Dimension != Dimension.None;
        var unit = hasUnit ? usualUnit ?? types[0].Dimension.BaseUnit(Units.Currency) : null;
        return Report(unit is not null && bound.Type == DataType.PlainNumber
            ? ExpressionErrors.NoUnit(syntax, what, types, unit)
            : ExpressionErrors.WrongType(syntax, what, types, bound.Type, unit));
    }

    /// <summary>Binds values that must share a type, reading cells and bare zeros as the others' type.</summary>
    public Bound[] BindAlike(IReadOnlyList<Expression> items, DataType? wanted = null)
    {
        var bound = items.Select(item => Bind(item, wanted)).ToArray();
        var leader = bound.Where((item, i) => item.ReadAs is null && !IsBareZero(items[i])).FirstOrDefault()
            ?? bound.FirstOrDefault(item => item.ReadAs is null);
        if (leader is { IsError: false, Type: var type })
        {
            for (var i = 0; i < bound.Length; i++)
            {
                bound[i] = IsBareZero(items[i]) ? Bind(items[i], type) : ReadCell(bound[i], type);
            }
        }

        return bound;
    }

    /// <summary>The value of a constant, or null once its fault is reported.</summary>
    public Value? ValueOf(Bound bound)
    {
        var value = bound.Evaluate();
        if (value.Fault is { } fault)
        {
            Diagnostics.Add(fault);
        }

        return bound.IsError || value.Fault is not null ? default(Value?) : value;
    }

    public static Value Finite(double number, TextSpan at) =>
        double.IsFinite(number) ? number : ExpressionErrors.NotFinite(at);

    public static Bound ReadCell(Bound bound, DataType wanted) => (bound.ReadAs, wanted.Kind) switch
    {
        ({ } read, DataKind.Number) => read(DataType.PlainNumber),
        ({ } read, DataKind.Date or DataKind.Boolean) => read(wanted),
        _ => bound,
    };

    private static bool IsBareZero(Expression syntax) => syntax is NumberLiteral { Value: 0, Unit: null };

    private static Bound Read(Bound bound, DataType wanted, TextSpan at) =>
        wanted == DataType.Date && bound.Type == DataType.PlainNumber
            ? bound.Map(wanted, year => MiddleOfYear(year.Number, at))
            : ReadCell(bound, wanted);

    private static Value MiddleOfYear(double year, TextSpan at) => year is >= 1000 and <= 9999 && double.IsInteger(year)
        ? Calendar.MiddleOf((int)year)
        : ExpressionErrors.NotAYear(at, year);

    private Bound BindNumber(NumberLiteral number, DataType? wanted)
    {
        var written = number.Unit is null ? Unit.One : Units.Bind(number.Unit);

        // A temperature may be meant as a difference, as in a drop of 40 degF.
        written = wanted == Dimension.TemperatureDifference ? written?.Step : written;
        return written is { } unit
            ? Bound.Constant(unit.Dimension, Finite(unit.ToBase(number.Value), number.Span))
            : Bound.Error;
    }

    private Bound BindConditional(ConditionalExpression syntax, DataType? wanted)
    {
        var condition = Expect(syntax.Condition, "the condition of `if`", DataType.Boolean);
        var branches = BindAlike([syntax.Then, syntax.Else], wanted);
        if (condition.IsError || branches.Any(branch => branch.IsError))
        {
            return Bound.Error;
        }

        if (branches[0].Type != branches[1].Type)
        {
            return Report(ExpressionErrors.Unlike(
                syntax.Then, branches[0].Type, syntax.Else, branches[1].Type, "choose between"));
        }

        var chosen = Bound.Choose(condition, branches[0], branches[1]);
        return branches is [{ ReadAs: { } first }, { ReadAs: { } second }]
            ? chosen with { ReadAs = type => Bound.Choose(condition, first(type), second(type)) }
            : chosen;
    }

    private Bound BindList(ListExpression list, DataType? wanted)
    {
        var isOfTexts = wanted is null ? list.Items is [TextLiteral, ..] : wanted == DataType.TextList;
        var unit = wanted is { Kind: DataKind.List, Dimension: var dimension } ? dimension : default;
        var itemType = isOfTexts ? DataType.Text : unit;
        var items = list.Items.Select(item => Expect(item, "an item of a list", itemType)).ToArray();
        return isOfTexts
            ? Bound.Combine(DataType.TextList, items, values => Array.ConvertAll(values, value => value.Text))
            : Bound.Combine(new(DataKind.List, unit), items, values => Array.ConvertAll(values, value => value.Number));
    }
}
