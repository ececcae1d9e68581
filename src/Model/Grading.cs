namespace LangPipe.Model;

/// <summary>How a pipe or a segment goes down the grades.</summary>
/// <param name="Stays">The mean years in each grade but the worst; null where they are to be fitted.</param>
/// <param name="CollapseRates">By grade, per metre and year; null where failures do not go by the grade.</param>
internal sealed record Grading(double[]? Stays, double[]? CollapseRates)
{
    /// <summary>Null for a segment that no camera has seen.</summary>
    public SurveyRecord? Record { get; init; }

    /// <summary>Null until the back end has weighed the surveys. A pipe's is that of a new one.</summary>
    public GradeCourse? Course { get; init; }

    /// <summary>How many times as fast as usual a fitted sewer goes down at this site.</summary>
    public double Pace { get; init; } = 1;

    /// <summary>Null unless its failures go by a course that is known.</summary>
    public FailureLaw? Law => CollapseRates is null || Course is null ? null : FailureLaw.ByAge(Course, per: 1);

    /// <summary>What takes its place: a new sewer of another <paramref name="pipe"/>, or else of the same.</summary>
    public Grading Renewed(Grading? pipe)
    {
        var ladder = pipe is null ? Course?.Ladder : pipe.Course?.Ladder.AtPace(pipe.Stays is null ? Pace : 1);
        return (pipe ?? this) with { Record = null, Course = ladder?.New, Pace = Pace };
    }

    public bool Equals(Grading? other) => other is not null
        && Stays.AsSpan().SequenceEqual(other.Stays) && CollapseRates.AsSpan().SequenceEqual(other.CollapseRates)
        && (Record, Course, Pace) == (other.Record, other.Course, other.Pace);

    public override int GetHashCode() => HashCode.Combine(Stays?.Sum(), CollapseRates?.Sum(), Record, Course);
}
