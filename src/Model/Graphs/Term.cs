namespace LangPipe.Model.Graphs;

internal enum Operation : byte
{
    Constant,
    Variable,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    SquareRoot,
    Exp,
    Ln,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Not,

    /// <summary>The second operand if the first is true, else the third.</summary>
    Choose,

    // The rest are statistics: each is one number for a whole run, and none has a value in a state.
    Mean,

    /// <summary>How often a year a condition comes to hold.</summary>
    Onsets,

    /// <summary>How often a year a rule fires.</summary>
    Firings,

    /// <summary>The mean years from the start until a condition first holds.</summary>
    TimeUntil,
}

/// <summary>
/// An expression of a graph model, in base units. Terms share their parts, so they form a directed acyclic graph. True
/// is 1, false is 0, and NaN is no value, as after a division by zero.
/// </summary>
internal sealed class Term
{
    /// <summary>Unit conversion rounds, and <c>1 ft == 12 in</c> should hold all the same.</summary>
    private const double SameQuantity = 1e-14;

    public Term(Operation operation, params Term[] operands)
    {
        Operation = operation;
        Operands = operands;
        ReadsState = operation == Operation.Variable || (!IsStatistic && operands.Any(part => part.ReadsState));
        ReadsStatistics = IsStatistic || operands.Any(part => part.ReadsStatistics);
    }

    public Operation Operation { get; }

    public Term[] Operands { get; }

    /// <summary>Of a constant.</summary>
    public double Number { get; private init; }

    /// <summary>Of a variable, its number in the flat graph. That is known only once all wires are laid.</summary>
    public int Variable { get; set; }

    /// <summary>The name of the rule whose firings are counted.</summary>
    public string? Rule { get; init; }

    public bool IsStatistic => Operation >= Operation.Mean;

    /// <summary>Whether it reads a variable, other than inside a statistic.</summary>
    public bool ReadsState { get; }

    public bool ReadsStatistics { get; }

    public static Term Of(double number) => new(Operation.Constant) { Number = number };

    /// <summary>How two numbers compare: below 0, 0 or above 0.</summary>
    public static int Order(double a, double b) =>
        Math.Abs(a - b) <= SameQuantity * Math.Abs(a) && !(double.IsInteger(a) && double.IsInteger(b))
            ? 0
            : a.CompareTo(b);

    /// <summary>Every part of some terms once, each after its operands.</summary>
    public static IEnumerable<Term> PartsOf(IEnumerable<Term> terms, bool insideStatistics)
    {
        var seen = new HashSet<Term>();
        var pending = new Stack<(Term Term, bool IsReady)>(terms.Reverse().Select(term => (term, false)));
        while (pending.TryPop(out var next))
        {
            if (next.IsReady)
            {
                yield return next.Term;
            }
            else if (seen.Add(next.Term))
            {
                pending.Push((next.Term, true));
                foreach (var operand in next.Term.IsStatistic && !insideStatistics ? [] : next.Term.Operands)
                {
                    pending.Push((operand, false));
                }
            }
        }
    }
}
