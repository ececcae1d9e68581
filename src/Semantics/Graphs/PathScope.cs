using System.Collections.Immutable;
using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Graphs;

/// <summary>
/// Follows names with dots from one instance. An array without a subscript stands for each of its members in turn:
/// <see cref="ForEachMember"/> gives a scope for each, in which <c>index</c> is that member's number.
/// </summary>
internal sealed class PathScope(InstanceScope home, ImmutableDictionary<InstanceArray, int> chosen, int? index)
    : Scope(home)
{
    public const string IndexName = "index";

    public PathScope(InstanceScope home, int? index = null)
        : this(home, ImmutableDictionary<InstanceArray, int>.Empty, index)
    {
    }

    public InstanceScope Home => home;

    /// <summary>Counted from 1; null outside an array.</summary>
    public int? Index => index;

    public ExpressionBinder Binder => field ??= home.System.Binder with { Scope = this };

    public static bool NamesIndex(SyntaxNode syntax) =>
        syntax.AndDescendants().Any(node => node is Reference { Name.Text: IndexName });

    public override Bound? Resolve(Name name) => name.Text == IndexName && index is { } number
        ? Bound.Constant(DataType.PlainNumber, number)
        : base.Resolve(name);

    public override Bound Resolve(MemberPath path) =>
        Holder(path) is { } holder ? holder.Own(path.Parts[^1].Text) ?? Unknown(path, holder.ValueNames) : Bound.Error;

    public override Bound? Call(CallExpression call, ExpressionBinder binder) =>
        GraphFunctions.Bind(call, this) ?? base.Call(call, binder);

    /// <summary>The indicator or counter that a path names, or null once that is reported.</summary>
    public Signal? FindSignal(MemberPath path)
    {
        if (path.Parts.IsEmpty || Holder(path) is not { } holder)
        {
            return null;
        }

        if (!holder.Signals.TryGetValue(path.Parts[^1].Text, out var signal))
        {
            Unknown(path, holder.Signals.Keys);
        }

        return signal;
    }

    /// <summary>The instance that the last name of a path lies in, or null once a mistake is reported.</summary>
    public InstanceScope? Holder(MemberPath path)
    {
        var end = Follow(path);
        if (end.Open is { } array)
        {
            Binder.Report(ArrayErrors.NeedsSubscript(path, array.Name));
        }
        else if (end.IsOutside)
        {
            Binder.Report(ArrayErrors.NotWhole(path.Span, "a subscript", "within its array"));
        }

        return end.Holder;
    }

    /// <summary>
    /// This scope alone if the syntax leaves no array open. Several open arrays go in step, and a member for which a
    /// subscript such as <c>index + 1</c> falls outside its array is left out.
    /// </summary>
    public IEnumerable<PathScope> ForEachMember(SyntaxNode syntax)
    {
        var ends = PathsIn(syntax).Select(Follow).ToList();
        var open = ends.Where(end => end is { Open: not null, AwaitsIndex: false }).Select(end => end.Open!).Distinct()
            .ToList();
        open = open is [] ? [.. ends.Select(end => end.Open).OfType<InstanceArray>().Take(1)] : open;
        if (ends.Exists(end => end.IsOutside))
        {
            return [];
        }

        if (open.Find(array => array.Members.Length != open[0].Members.Length) is { } odd)
        {
            Binder.Report(ArrayErrors.UnlikeSizes(syntax.Span, open[0], odd));
            return [];
        }

        return open is [] ? [this] : Enumerable.Range(0, open[0].Members.Length).SelectMany(member =>
            new PathScope(home, chosen.SetItems(open.Select(array => KeyValuePair.Create(array, member))), member + 1)
                .ForEachMember(syntax));
    }

    /// <summary>An aggregate runs over its arrays by itself.</summary>
    private static IEnumerable<MemberPath> PathsIn(SyntaxNode syntax) => syntax switch
    {
        MemberPath path => [path],
        CallExpression call when GraphFunctions.Aggregates.Contains(call.Function.Text) => [],
        _ => syntax.Children().SelectMany(PathsIn),
    };

    private PathEnd Follow(MemberPath path)
    {
        var end = new PathEnd(home);
        for (var position = 0; position < path.Parts.Length && end.Holder is { } holder; position++)
        {
            var step = path.Parts[position];
            var subscript = path.Subscripts.FirstOrDefault(subscript => subscript.Position == position);
            var isLast = position == path.Parts.Length - 1;
            if (!isLast && holder.Arrays.TryGetValue(step.Text, out var array))
            {
                end = subscript is not null ? Member(array, subscript.Value)
                    : chosen.TryGetValue(array, out var member) ? new PathEnd(array.Members[member])
                    : new PathEnd(null) { Open = array };
                continue;
            }

            end = isLast ? end : new PathEnd(Child(holder, step));
            if (subscript is not null && end.Holder is not null)
            {
                Binder.Report(ArrayErrors.NotAnArray(step));
                return default;
            }
        }

        return end;
    }

    private PathEnd Member(InstanceArray array, Expression subscript)
    {
        var isRelative = NamesIndex(subscript);
        if (isRelative && Resolve(new Name(subscript.Span, IndexName, IsQuoted: false)) is null)
        {
            return new PathEnd(null) { Open = array, AwaitsIndex = true };
        }

        if (isRelative && index is not null)
        {
            var number = InstanceBinder.Whole(Binder, subscript, "a subscript", int.MinValue, int.MaxValue);
            var isOutside = number < 1 || number > array.Members.Length;
            return new PathEnd(number is null || isOutside ? null : array.Members[number.Value - 1])
            {
                IsOutside = isOutside,
            };
        }

        var place = InstanceBinder.Whole(Binder, subscript, $"a subscript of `{array.Name}`", 1, array.Members.Length);
        return new PathEnd(place is null ? null : array.Members[place.Value - 1]);
    }

    private InstanceScope? Child(InstanceScope holder, Name name)
    {
        if (!holder.Children.TryGetValue(name.Text, out var child) && !home.System.MayBeLost(name))
        {
            Binder.Report(GraphErrors.NoSuchInstance(name, holder.Children.Keys.Concat(holder.Arrays.Keys)));
        }

        return child;
    }

    private Bound Unknown(MemberPath path, IEnumerable<string> known) =>
        home.System.MayBeLost(path.Parts[^1]) ? Bound.Error : Binder.Report(GraphErrors.NoSuchIndicator(path, known));

    /// <summary>How far a path could be followed.</summary>
    private readonly record struct PathEnd(InstanceScope? Holder)
    {
        /// <summary>The array at which it stopped, since no member is chosen.</summary>
        public InstanceArray? Open { get; init; }

        /// <summary>That array has a subscript, but one made from <c>index</c>.</summary>
        public bool AwaitsIndex { get; init; }

        public bool IsOutside { get; init; }
    }
}
