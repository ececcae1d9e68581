using LangPipe.Model;

namespace LangPipe.Semantics.Expressions;

/// <summary>
/// What an expression comes to: a number in base units, a truth, a <see cref="Calendar"/> time, text, a law or a list.
/// A fault, such as a division by zero, is a value too, and is reported only if it is used.
/// </summary>
internal readonly record struct Value
{
    public Value(double number, object? content)
    {
        Number = number;
        Content = content;
    }

    public double Number { get; }

    /// <summary>Null for a number, a truth or a time.</summary>
    public object? Content { get; }

    public bool IsTrue => Number != 0;

    public string Text => (string)Content!;

    public FailureLaw Law => (FailureLaw)Content!;

    public double[] List => (double[])Content!;

    public string[] Texts => (string[])Content!;

    public Diagnostic? Fault => Content as Diagnostic;

    /// <summary>A kept cell is text, and a number too unless <paramref name="number"/> is NaN.</summary>
    public static Value OfCell(string text, double number) => new(number, text);

    public static implicit operator Value(double number) => new(number, null);

    public static implicit operator Value(bool truth) => new(truth ? 1 : 0, null);

    public static implicit operator Value(string text) => new(0, text);

    public static implicit operator Value(FailureLaw law) => new(0, law);

    public static implicit operator Value(double[] list) => new(0, list);

    public static implicit operator Value(string[] texts) => new(0, texts);

    public static implicit operator Value(Diagnostic fault) => new(0, fault);
}
