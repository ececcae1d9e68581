using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Properties;

/// <summary>The values that a property may have, and how to say so.</summary>
internal sealed record ValueRange(string Description, Func<Value, bool> Contains, string? Hint = null)
{
    /// <summary>Far beyond any real quantity in base units, and small enough that products stay finite.</summary>
    private const double Huge = 1e30;

    public static ValueRange NotNegative { get; } =
        new("0 or more, and of a real size", value => value.Number is 0 or (>= 1 / Huge / Huge and <= Huge));

    public static ValueRange Positive { get; } =
        new("above 0, and of a real size", value => value.Number is >= 1 / Huge and <= Huge);

    public static ValueRange Fraction { get; } =
        new("from 0 to 1", value => value.Number is >= 0 and <= 1, "a percentage needs its sign, as in `99.9%`");

    public static ValueRange Year { get; } = Whole(1000, 9999) with { Description = "a year of four digits" };

    public static ValueRange Whole(int least, int most) => new(
        $"a whole number from {least:N0} to {most:N0}",
        value => double.IsInteger(value.Number) && value.Number >= least && value.Number <= most);
}

/// <summary>One property that a declaration may have. Specs are compared by identity.</summary>
internal sealed class PropertySpec(string name, string summary, params DataType[] types)
{
    private static int made;

    public string Name { get; } = name;

    /// <summary>One sentence, for an editor to show.</summary>
    public string Summary { get; } = summary;

    public DataType[] Types { get; } = types;

    /// <summary>The unit that hints offer, where it is not the base unit.</summary>
    public string? UsualUnit { get; init; }

    public ValueRange? Range { get; init; }

    /// <summary>The only values of a choice. They may be written without quotes.</summary>
    public string[]? Words { get; init; }

    /// <summary>It is text, and a pipe's name may be written without quotes. The caller looks the pipe up.</summary>
    public bool NamesPipe { get; init; }

    /// <summary>It reads the graph model, so it is kept as written until that is bound.</summary>
    public bool IsCondition { get; init; }

    /// <summary>
    /// Another way to say the same thing: a block has one of the two, and either overrides the other.
    /// </summary>
    public PropertySpec? InsteadOf
    {
        get;
        init
        {
            field = value;
            SlotBit = value?.SlotBit ?? SlotBit;
        }
    }

    public PropertySpec Slot => InsteadOf ?? this;

    /// <summary>One bit of 64 that stands for its slot, and for a few others.</summary>
    public ulong SlotBit { get; private init; } = 1UL << Interlocked.Increment(ref made);
}

/// <summary>The properties of one kind of declaration. <paramref name="Owner"/> reads "a segment".</summary>
internal sealed record Schema(string Owner, params PropertySpec[] Properties)
{
    public PropertySpec? Find(string name) => Array.Find(Properties, spec => spec.Name == name);
}
