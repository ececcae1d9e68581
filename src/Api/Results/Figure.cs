namespace LangPipe.Results;

/// <summary>What may be claimed for a number, from the strongest claim to the weakest.</summary>
public enum Guarantee
{
    /// <summary>Exact for the model as stated.</summary>
    Exact,

    /// <summary>Not exact, but any range that is given is proven.</summary>
    Bounded,

    /// <summary>No bound is proven. A simulation's range is its 99% interval.</summary>
    Estimate,
}

/// <summary>A number, with what may be claimed for it.</summary>
public sealed class Figure
{
    internal Figure()
    {
    }

    /// <summary>In the unit that its property names. A share is a fraction.</summary>
    public double Value { get; internal init; }

    /// <summary>What may be claimed.</summary>
    public Guarantee Guarantee { get; internal init; }

    /// <summary>The lower end of its range, where one is known.</summary>
    public double? Low { get; internal init; }

    /// <summary>The upper end.</summary>
    public double? High { get; internal init; }
}
