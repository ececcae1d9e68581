using LangPipe.Model;
using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Properties;

/// <summary>The properties of a block that are sound, and whether any were not.</summary>
internal sealed record BoundBlock(IReadOnlyList<BoundProperty> Properties, bool IsBroken)
{
    private readonly Dictionary<PropertySpec, BoundProperty> bySpec =
        Properties.ToDictionary(property => property.Spec);

    public BoundProperty? this[PropertySpec spec] => bySpec.TryGetValue(spec, out var property) ? property : null;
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
        var given = new Dictionary<PropertySpec, Name>();
        var bound = block.Select(property => Bind(property, schema, given)).ToList();
        return new BoundBlock([.. bound.OfType<BoundProperty>()], IsBroken: bound.Contains(null));
    }

    private static Value Checked(Value value, PropertySpec spec, TextSpan at) => spec switch
    {
        { Words: { } words } when !words.Contains(value.Text) => PropertyErrors.NotAChoice(at, spec, value.Text),
        { Range: { } range } when !range.Contains(value) =>
            ExpressionErrors.OutOfRange(at, spec.Name, range.Description, range.Hint),
        _ => value,
    };

    /// <summary>Null once a mistake is reported.</summary>
    private BoundProperty? Bind(Property property, Schema schema, Dictionary<PropertySpec, Name> given)
    {
        if (schema.Find(property.Name.Text) is not { } spec)
        {
            return Refuse(PropertyErrors.Unknown(property.Name, schema));
        }

        if (!given.TryAdd(spec.Slot, property.Name))
        {
            return Refuse(PropertyErrors.Repeated(property.Name, given[spec.Slot]));
        }

        if (OtherFormOf(spec, schema, property.Value) is { } meant)
        {
            return Refuse(PropertyErrors.OtherForm(property.Value.Span, spec, meant));
        }

        if (spec.IsCondition)
        {
            var text = Bound.Constant(DataType.Text, property.Value.Span.Text);
            return new BoundProperty(spec, property.Value.Span, text) { Condition = property.Value };
        }

        var value = spec == SegmentProperties.RepairTime && schema.Properties.Contains(SegmentProperties.Lifetime)
            && new RepairFormula(Expressions.Scope) is var formula
                ? formula.Holding(In(formula).BindValue(property.Value, spec), property.Value.Span, Expressions)
                : BindValue(property.Value, spec);
        var isSound = !value.IsConstant || Expressions.ValueOf(value) is not null;
        return isSound ? new BoundProperty(spec, property.Value.Span, value) : null;
    }

    private BoundProperty? Refuse(Diagnostic mistake)
    {
        Expressions.Report(mistake);
        return null;
    }

    /// <summary>The <c>repair_time</c> that <c>repair_rate = 19 h</c> was meant to be, and the like.</summary>
    private PropertySpec? OtherFormOf(PropertySpec spec, Schema schema, Expression value)
    {
        var forms = Array.FindAll(schema.Properties, other => other.Slot == spec.Slot);
        DataType? written = value switch
        {
            NumberLiteral { Unit: not null } when forms.Length > 1 => Expressions.Bind(value).Type,
            NumberLiteral { Unit: null, Value: >= 1000 and <= 9999 } => DataType.Date,
            _ => null,
        };
        return written is { } type && !spec.Types.Contains(type)
            ? Array.Find(forms, other => other.Types.Contains(type))
            : null;
    }

    private Bound BindValue(Expression syntax, PropertySpec spec)
    {
        var binder = Expressions with { Scope = new WordScope(Expressions.Scope, spec, PipeNames) };
        var bound = syntax is Reference { Name: var word } && IsMeantAsWord(word, spec)
            ? Bound.Constant(DataType.Text, word.Text)
            : binder.Expect(syntax, $"`{spec.Name}`", spec.Types, spec.UsualUnit);
        return spec is { Words: null, Range: null }
            ? bound
            : bound.Map(bound.Type, value => Checked(value, spec, syntax.Span));
    }

    /// <summary>A bare name that is no text parameter is taken for a choice or a pipe, and blamed as one.</summary>
    private bool IsMeantAsWord(Name word, PropertySpec spec) => (spec.Words is not null || spec.NamesPipe)
        && (spec.Words?.Contains(word.Text) == true || Expressions.Scope.Resolve(word)?.Type != DataType.Text);

    /// <summary>The bare words that mean something in the value of one property.</summary>
    private sealed class WordScope(Scope outer, PropertySpec spec, IReadOnlyCollection<string> pipeNames) : Scope(outer)
    {
        protected override IEnumerable<string> OwnNames => spec switch
        {
            { Words: { } words } => words,
            { NamesPipe: true } => pipeNames,
            _ => IsLifetime ? ["fitted"] : [],
        };

        private bool IsLifetime => spec.Types.Contains(DataType.Lifetime);

        public override Bound? Resolve(Name name) => OwnNames.Contains(name.Text) ? Word(name) : base.Resolve(name);

        private Bound Word(Name name) => IsLifetime
            ? Bound.Constant(DataType.Lifetime, FailureLaw.Fitted)
            : Bound.Constant(DataType.Text, name.Text);
    }
}
