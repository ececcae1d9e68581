namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>How surveys err. The default takes them at their word.</summary>
/// <param name="ByStep">The chance of a reading one grade out, half each way.</param>
/// <param name="AtEnds">The same in the best and the worst grade, from which there is only one way.</param>
/// <param name="AtRandom">The chance of a reading that says nothing, as of another sewer.</param>
internal readonly record struct Misreading(double ByStep, double AtEnds, double AtRandom)
{
    public double ChanceOf(int read, int actual, int grades)
    {
        var isEnd = actual == 0 || actual == grades - 1;
        var near = Math.Abs(read - actual) switch
        {
            0 => 1 - (isEnd ? AtEnds : ByStep),
            1 => isEnd ? AtEnds : ByStep / 2,
            _ => 0,
        };
        return ((1 - AtRandom) * near) + (AtRandom / grades);
    }

    /// <summary>The sum of a reading's chances over all true grades.</summary>
    public double WaysTo(int read, int grades)
    {
        var sum = 0.0;
        for (var actual = 0; actual < grades; actual++)
        {
            sum += ChanceOf(read, actual, grades);
        }

        return sum;
    }
}
