namespace LangPipe.Backend.Connectivity.Diagrams;

/// <summary>
/// A probability, and how fast it would change if failures went on and repairs stopped. For the chance of being cut
/// off, that is the number of interruptions a year.
/// </summary>
internal readonly record struct Dual(double Value, double Slope)
{
    public static Dual One => new(1, 0);

    public static Dual operator +(Dual first, Dual second) =>
        new(first.Value + second.Value, first.Slope + second.Slope);

    public static Dual operator *(Dual first, Dual second) =>
        new(first.Value * second.Value, (first.Value * second.Slope) + (first.Slope * second.Value));
}
