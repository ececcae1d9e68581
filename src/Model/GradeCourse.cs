namespace LangPipe.Model;

/// <summary>
/// How one sewer goes down its ladder from the <paramref name="Chances"/> that it has at an <paramref name="Age"/>.
/// Before that age it is taken to have been the same. As a law, it gives the collapses of one metre.
/// </summary>
internal sealed record GradeCourse(GradeLadder Ladder, double[] Chances, double Age) : IDeterioration
{
    public Trend Trend =>
        Ladder.CollapseRates is [var best, .., var worst] && worst > best ? Trend.Rising : Trend.Level;

    /// <summary>The rate levels off at that of the worst grade.</summary>
    public double LimitingElasticity => 1;

    public IDeterioration Family => this;

    public static double SumFrom(int grade, ReadOnlySpan<double> chances)
    {
        var sum = 0.0;
        foreach (var chance in chances[grade..])
        {
            sum += chance;
        }

        return Math.Min(1, sum);
    }

    public double MultipleOf(IDeterioration relative) => 1;

    public double[] ChancesAt(double age)
    {
        double[] chances = [.. Chances];
        Ladder.Advance(chances, Math.Max(0, age - Age));
        return chances;
    }

    /// <summary>Of being in <paramref name="grade"/> or a worse one.</summary>
    public double ChanceFrom(int grade, double age) => SumFrom(grade, At(age, stackalloc double[Chances.Length]));

    public (IDeterioration Law, double Share)[] PartsFrom(double age) =>
        [.. ChancesAt(age).Select((chance, grade) => ((IDeterioration)Ladder.FromEachGrade[grade], chance))];

    public double InYear(double age, Ageing ageing)
    {
        var chances = At(age, stackalloc double[Chances.Length]);
        if (ageing == Ageing.YearMean)
        {
            return Ladder.CollapsesWithin(chances, 1);
        }

        var rate = 0.0;
        for (var grade = 0; grade < chances.Length; grade++)
        {
            rate += chances[grade] * Ladder.CollapseRates![grade];
        }

        return rate;
    }

    public double InFirstYears(double years, Ageing ageing) =>
        Enumerable.Range(0, (int)years).Sum(age => InYear(age, ageing));

    public double FailuresBy(double age) =>
        (Math.Min(age, Age) * InYear(Age, Ageing.YearStart)) + Ladder.CollapsesWithin(Chances, Math.Max(0, age - Age));

    public double AgeAfter(double failures)
    {
        var (low, high) = (0.0, 1e6);
        while (high - low > 1e-9)
        {
            var middle = (low + high) / 2;
            (low, high) = FailuresBy(middle) < failures ? (middle, high) : (low, middle);
        }

        return high;
    }

    public bool Equals(GradeCourse? other) =>
        Ladder == other?.Ladder && Age == other.Age && Chances.SequenceEqual(other.Chances);

    public override int GetHashCode() => HashCode.Combine(Ladder, Age, Chances[0], Chances[^2], Chances[^1]);

    private Span<double> At(double age, Span<double> room)
    {
        Chances.CopyTo(room);
        Ladder.Advance(room, Math.Max(0, age - Age));
        return room;
    }
}
