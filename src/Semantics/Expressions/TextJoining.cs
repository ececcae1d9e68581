namespace LangPipe.Semantics.Expressions;

/// <summary>
/// <c>+</c> between texts. Two cells alone are numbers to add, so a sum is a joining only if text is wanted of it or
/// one of its terms can be nothing but text.
/// </summary>
internal static class TextJoining
{
    public static bool IsMeant(BinaryExpression syntax, DataType? wanted, Scope scope) =>
        syntax.Operator == BinaryOperator.Add && (wanted == DataType.Text || IsText(syntax, scope));

    public static Bound Bind(BinaryExpression syntax, ExpressionBinder binder)
    {
        return Bound.Combine(DataType.Text, Side(syntax.Left), Side(syntax.Right), (a, b) => a.Text + b.Text);

        // An empty cell leaves the whole text empty, or "house-" would pass for a name.
        Bound Side(Expression side)
        {
            var text = binder.Expect(side, "each side of a `+` that joins", DataType.Text);
            return text.ReadAs?.Invoke(DataType.Text) ?? text;
        }
    }

    private static bool IsText(Expression syntax, Scope scope) => syntax switch
    {
        TextLiteral => true,
        Reference { Qualifier: Qualifier.None } reference => scope.Resolve(reference.Name)?.Type == DataType.Text,
        ParenthesisedExpression group => IsText(group.Inner, scope),
        ConditionalExpression choice => IsText(choice.Then, scope) || IsText(choice.Else, scope),
        BinaryExpression { Operator: BinaryOperator.Add } sum => IsText(sum.Right, scope) || IsText(sum.Left, scope),
        _ => false,
    };
}
