using LangPipe.Model.Graphs;
using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Graphs;

/// <summary>
/// An indicator, a port or a counter of one instance. Once wired, a port is only another name for its source.
/// </summary>
/// <param name="path">With the names of the instances that hold it.</param>
/// <param name="keyword">Null for a counter.</param>
/// <param name="owner">Among the system's instances; −1 at the root.</param>
internal sealed class Signal(string path, IndicatorKeyword? keyword, int owner)
{
    private readonly Term term = new(Operation.Variable);

    public string Path => path;

    public IndicatorKeyword? Keyword => keyword;

    public bool IsCounter => keyword is null;

    public int Owner => owner;

    /// <summary>Null where the model gives none, which is 0 or false.</summary>
    public int? Initial { get; set; }

    public int Max { get; set; }

    public (Signal From, TextSpan At)? Wire { get; set; }

    /// <summary>Its variable in the flat graph, once that is built.</summary>
    public int Index
    {
        get => term.Variable;
        set => term.Variable = value;
    }

    public Bound Reading => field ??= IsCounter ? Bound.OfState(DataType.PlainNumber, term) : Truth(term);

    public Signal Source
    {
        get
        {
            var source = this;
            while (source.Wire is var (from, _))
            {
                source = from;
            }

            return source;
        }
    }

    /// <summary>It is true or false, and 1 or 0 in arithmetic.</summary>
    public static Bound Truth(Term term) => Bound.OfState(DataType.Boolean, term) with
    {
        ReadAs = wanted =>
            Bound.OfState(wanted.Kind == DataKind.Number ? DataType.PlainNumber : DataType.Boolean, term),
    };
}
