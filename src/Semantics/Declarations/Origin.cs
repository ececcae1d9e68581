namespace LangPipe.Semantics.Declarations;

/// <summary>
/// Where a thing came from. The rows of one file share <paramref name="Locate"/>, which runs only for a message.
/// </summary>
internal readonly record struct Origin(Func<int, Location> Locate, int Row = 0)
{
    public Location Location => Locate(Row);

    public static Origin At(TextSpan span) => new(_ => span);
}

/// <summary>The origins of all elements, with each file kept once for the run of elements that came from it.</summary>
internal sealed class Origins
{
    private readonly int[] rows;
    private readonly List<int> runStarts = [];
    private readonly List<Func<int, Location>> runs = [];

    public Origins(ElementDraft[] elements)
    {
        rows = new int[elements.Length];
        for (var element = 0; element < elements.Length; element++)
        {
            (var locate, rows[element]) = elements[element].Origin;
            if (element == 0 || !ReferenceEquals(locate, runs[^1]))
            {
                runStarts.Add(element);
                runs.Add(locate);
            }
        }
    }

    public Location Locate(int element)
    {
        var found = runStarts.BinarySearch(element);
        return runs[found < 0 ? ~found - 1 : found](rows[element]);
    }
}
