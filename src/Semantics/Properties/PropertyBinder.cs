using LangPipe.Model;
using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Properties;

/// <summary>The properties of a block that are sound, and whether any were not.</summary>
internal sealed record BoundBlock(IReadOnlyList<BoundProperty> Properties, bool IsBroken)
{
    public BoundProperty? this[PropertySpec spec] => Properties.FirstOrDefault(property => property.Spec == spec);
}

/// <summary>Checks a block against its schema: names, repeats, types, choices and ranges.</summary>
internal sealed record PropertyBinder(ExpressionBinder Expressions, IReadOnlyCollection<string> PipeNames)
{
    public PropertyBinder In(Scope scope) => this with { Expressions = Expressions with { Scope = scope } };

    /// <summary>For a block whose values are all constant.</summary>
    public Settings Evaluate(IEnumerable<Property> block, Schema schema)
    {
        var bound = Bind(block, schema);
        return new Settings([.. bound.Properties.Select(property => property.Evaluate())], bound.IsBroken);
    }

    /// <summary>Faults in constants are reported now; the others come out of each evaluation.</summary>
    public BoundBlock Bind(IEnumerable<Property> block, Schema schema)
    {
        var bound = new List<BoundProperty>();
        var given = new Dictionary<PropertySpec, Property>();
        var isBroken = false;
        foreach (var property in block)
        {
            var spec = schema.Find(property.Name.Text);
            var value = spec is null ? Expressions.Report(PropertyErrors.Unknown(property.Name, schema))
                : given.TryAdd(spec.Slot, property) ? BindValue(property.Value, spec)
                : Expressions.Report(PropertyErrors.Repeated(property.Name, given[spec.Slot].Name));
            if (spec is null || value.IsError || (value.IsConstant && Expressions.ValueOf(value) is null))
            {
                isBroken = true;
            }
            else
            {
                bound.Add(new BoundProperty(spec, property.Value.Span, value));
            }
        }

        return new BoundBlock(bound, isBroken);
    }

    private static Value Checked(Value value, PropertySpec spec, TextSpan at) =>
        spec.Words is { } words && !words.Contains(value.Text) ? PropertyErrors.NotAChoice(at, spec, value.Text)
        : spec.Range is { } range && !range.Contains(value)
            ? ExpressionErrors.OutOfRange(at, spec.Name, range.Description, range.Hint)
        : value;

    private Bound BindValue(Expression syntax, PropertySpec spec)
    {
        var binder = Expressions with { Scope = new WordScope(Expressions.Scope, spec, PipeNames) };

        var bound = syntax is Reference { Name: var word } && IsMeantAsWord(word, spec)
            ? Bound.Constant(DataType.Text, word.Text)
            : binder.Expect(syntax, $"`{spec.Name}`", spec.Types, spec.UsualUnit);
        return bound.IsError || (spec.Words is null && spec.Range is null)
            ? bound
            : bound.Map(bound.Type, value => Checked(value, spec, syntax.Span));
    }

    /// <summary>A bare name that is no text parameter is taken for a choice or a pipe, and blamed as one.</summary>
    private bool IsMeantAsWord(Name word, PropertySpec spec) => (spec.Words is not null || spec.NamesPipe)
        && (spec.Words?.Contains(word.Text) == true || Expressions.Scope.Resolve(word)?.Type != DataType.Text);

    /// <summary>The bare words that mean something in the value of one property.</summary>
    private sealed class WordScope(Scope outer, PropertySpec spec, IReadOnlyCollection<string> pipeNames) : Scope(outer)
    {
        protected override IEnumerable<string> OwnNames =>
            spec.Words ?? (spec.NamesPipe ? pipeNames : IsLifetime ? ["fitted"] : []);

        private bool IsLifetime => spec.Types[0] == DataType.Lifetime;

        public override Bound? Resolve(Name name) => !OwnNames.Contains(name.Text) ? base.Resolve(name)
            : IsLifetime ? Bound.Constant(DataType.Lifetime, FailureLaw.Fitted)
            : Bound.Constant(DataType.Text, name.Text);
    }
}
