namespace LangPipe.Results;

/// <summary>One year's work at one place.</summary>
public sealed class Project
{
    internal Project(int year, Row row)
    {
        Year = year;
        Name = row.Text("name")!;
        Segments = row.Names("segments");
        LengthMetres = row.Number("length_m") ?? 0;
        Cost = row.Number("cost") ?? 0;
        FailuresAvoidedPerYear = row.Figure("failures_avoided_per_yr");
        Reason = row.Text("reason") ?? "";
    }

    /// <summary>The calendar year.</summary>
    public int Year { get; }

    /// <summary>Its site, or else what its segments are called.</summary>
    public string Name { get; }

    /// <summary>What it takes in.</summary>
    public IReadOnlyList<string> Segments { get; }

    /// <summary>Of them all.</summary>
    public double LengthMetres { get; }

    /// <summary>With the cost of the project itself.</summary>
    public double Cost { get; }

    /// <summary>Just after the work.</summary>
    public Figure? FailuresAvoidedPerYear { get; }

    /// <summary>Why it is in the plan, as a sentence.</summary>
    public string Reason { get; }

    internal static Project[] AllOf(Row year) =>
        year.List("projects", row => new Project((int)year.Number("year")!, row));
}
