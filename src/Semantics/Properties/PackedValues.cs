using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Properties;

/// <summary>An array of values that takes half the room as long as all are numbers.</summary>
internal sealed class PackedValues(double[] numbers)
{
    private object?[]? contents;

    public static PackedValues None { get; } = new([]);

    public int Length => numbers.Length;

    public Value this[int index]
    {
        get => new(numbers[index], contents?[index]);
        set
        {
            numbers[index] = value.Number;
            if (value.Content is not null)
            {
                (contents ??= new object?[Length])[index] = value.Content;
            }
        }
    }
}
