namespace LangPipe.Semantics.Expressions;

/// <summary>What names mean in some place. Null hands the question on to the scope around it.</summary>
internal abstract class Scope(Scope? outer)
{
    /// <summary>Every name that could be meant here, for suggestions.</summary>
    public IEnumerable<string> Names => OwnNames.Concat(outer?.Names ?? []);

    protected virtual IEnumerable<string> OwnNames => [];

    public virtual Bound? Resolve(Name name) => outer?.Resolve(name);

    public virtual Bound? Resolve(MemberPath path) => outer?.Resolve(path);

    /// <summary>Binds a call of a function that exists only here, such as <c>column</c> in an import.</summary>
    public virtual Bound? Call(CallExpression call, ExpressionBinder binder) => outer?.Call(call, binder);
}

/// <summary>A few names of its own, which hide those around it.</summary>
internal sealed class LocalScope(Scope outer, IReadOnlyDictionary<string, Bound> locals) : Scope(outer)
{
    protected override IEnumerable<string> OwnNames => locals.Keys;

    public override Bound? Resolve(Name name) => locals.GetValueOrDefault(name.Text) ?? base.Resolve(name);
}
