namespace LangPipe.Model;

/// <summary>What a camera saw at a <see cref="Calendar"/> time. Grades are counted from 0, the best.</summary>
internal readonly record struct GradeReading(double Time, int Grade);

/// <summary>The surveys of one sewer, which the pieces of a split line share.</summary>
/// <param name="Row">Its row among the covariates.</param>
/// <param name="Pipe">What it was made of then, or −1.</param>
/// <param name="Laid">Null where that is not known.</param>
/// <param name="Readings">At least one, by time.</param>
internal sealed record SurveyRecord(int Row, int Pipe, double? Laid, GradeReading[] Readings)
{
    /// <summary>Its mean times are fitted, and no other record holds the same surveys.</summary>
    public bool TeachesFit { get; init; }

    /// <summary>The table gave no dates, so its last survey was put in the assumed year.</summary>
    public bool HasAssumedYears { get; init; }

    /// <summary>Null if no survey is that early.</summary>
    public SurveyRecord? Before(double time) => Readings[^1].Time < time ? this
        : Readings[0].Time < time ? this with { Readings = Array.FindAll(Readings, reading => reading.Time < time) }
        : null;

    /// <summary>The surveys after a year in which it was renewed, as those of the new sewer. Null for none.</summary>
    public SurveyRecord? After(int year, int pipe) =>
        Array.FindAll(Readings, reading => reading.Time >= year + 1) is [_, ..] later
            ? new(Row, pipe, year, later) : null;
}

/// <summary>A model's scheme of grades, and all its surveys.</summary>
/// <param name="Names">From the best to the worst.</param>
/// <param name="Bad">The first grade that counts as bad.</param>
/// <param name="Records">Of the sewers in the network, and of those that are gone.</param>
internal sealed record GradeBook(string[] Names, int Bad, SurveyRecord[] Records)
{
    /// <summary>The columns that may explain the pace: by segment, and then on through those that are gone.</summary>
    public KeptColumn[] Covariates { get; init; } = [];

    /// <summary>The metres that can be surveyed in a year; null where the model does not say.</summary>
    public double? InspectionLength { get; init; }
}
